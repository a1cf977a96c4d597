package org.loopwright.product.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty folder to work in. */
abstract class InFolder {
    /** C(t) = 2 exp(-t / 1 h), in g/L. */
    static final String DECAY = """
            model Decay "Abbau im Rührkessel"
              parameter Real k(unit = "1/h") = 1;
              output Real C(unit = "g/L", start = 2);
            equation
              der(C) = -k * C;
            end Decay;
            """;

    @TempDir
    Path folder;

    Shell shell;

    @BeforeEach
    void openShell() {
        shell = new Shell(folder);
    }

    Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** Copies the product to "my product", without the caches that other tests are making. */
    Path copyProduct() throws Exception {
        shell.run("sh", "-c", """
                set -e
                mkdir -p "$1/configuration"
                cp -R "$0/bin" "$0/plugins" "$1"
                cp -R "$0/configuration/config.ini" "$0/configuration/org.eclipse.equinox.simpleconfigurator" "$1/configuration"
                """, Shell.PRODUCT.toString(), "my product").expect(0);
        return folder.resolve("my product");
    }

    /** Copies the heater example into the folder, and gives the text of its loop file. */
    String copyHeater() throws Exception {
        shell.loopwright("new", "heater", ".").expect(0);
        return Files.readString(folder.resolve("heater.loop"));
    }
}
