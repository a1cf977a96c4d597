package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.InputException;
import org.loopwright.runtime.Setup;

/** Gives each test a heater's PLC, and a site without nodes. */
abstract class OnSite {
    @TempDir
    static Path home;

    Plc plc;
    Site site;

    @BeforeAll
    static void furnish() {
        Site.furnish(home);
    }

    @BeforeEach
    void open(@TempDir Path data) {
        plc = Plc.heater(home).start();
        site = new Site(home, data);
    }

    @AfterEach
    void close() {
        site.close();
        plc.close();
    }

    Setup setup(String body, String nodes, String... sets) {
        return Loops.setup(body, Loops.endpoint(plc) + nodes, sets);
    }

    static String refusal(org.junit.jupiter.api.function.Executable work) {
        return assertThrows(InputException.class, work).getMessage();
    }
}
