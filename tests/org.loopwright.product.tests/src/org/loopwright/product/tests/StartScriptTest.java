package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StartScriptTest extends InFolder {
    @ParameterizedTest
    @ValueSource(strings = {"-data", "-vmargs", "", "@arguments", "two  words *"})
    void argumentsArriveIntact(String argument) throws Exception {
        write("arguments", "1d");
        shell.loopwright("simulate", "heater", "--duration", argument)
                .expectRefusal(Pattern.quote("'" + argument + "' is not a time"));
    }

    @ParameterizedTest
    @CsvSource({"C, ''", "de_DE.UTF-8, -Duser.language=de -Duser.country=DE"})
    void namesAndNumbersAreTheSameInEveryLocale(String locale, String options) throws Exception {
        Files.createDirectory(folder.resolve("Kläranlage 2"));
        write("Kläranlage 2/Rühr.mo", "model M output Real c(unit = \"µg/L\") = 1234.5; end M;");
        shell.with("LC_ALL", locale).with("LOOPWRIGHT_JAVA_OPTS", options);
        shell.loopwright(
                        "simulate",
                        "Kläranlage 2/Rühr.mo",
                        "--duration",
                        "0.5s",
                        "--every",
                        "0.5s",
                        "--out",
                        "größe.csv")
                .expect(0, "completed 0\\.5 s");
        assertEquals("time [s],c [µg/L]\n0,1234.5\n0.5,1234.5\n", Files.readString(folder.resolve("größe.csv")));
        shell.loopwright("check", "fehlt ä.loop").expectRefusal("fehlt ä\\.loop");
    }

    @Test
    void aMistypedCommandOpensNoWindow() throws Exception {
        shell.loopwright("simulat", "melissa").expectRefusal("Did you mean simulate\\?");
        shell.loopwright("lst").expectRefusal("Did you mean list\\?");
    }

    @Test
    void withoutADisplayTheWorkbenchSaysWhatToDo() throws Exception {
        write("my.loop", "");
        for (String[] arguments : new String[][] {{}, {"ide"}, {"melissa"}, {"my.loop"}, {"ide", "heater"}}) {
            shell.loopwright(arguments).expectRefusal("needs a display", "loopwright simulate");
        }
    }

    @Test
    void theScriptForTheWindowWorksThroughALink() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("a link"), Shell.PRODUCT.resolve("bin/loopwright-ide"));
        shell.run(link.toString(), "heater").expectRefusal("needs a display");
    }

    @Test
    void theJvmPrintsNothingToStandardOutput() throws Exception {
        Shell.Result result = shell.with("LOOPWRIGHT_JAVA_OPTS", "-XX:+PrintCommandLineFlags -XX:+UseParallelGC")
                .loopwright("--version")
                .expect(0, "UseParallelGC");
        assertTrue(result.out().matches("Loopwright \\d+\\.\\d+\\.\\d+\\S*\n"), result.out());
    }

    @Test
    void severalProcessesStartANewReadOnlyInstallationAtOnceThroughALink() throws Exception {
        Path home = Files.createDirectory(folder.resolve("Pläne (2)"));
        shell.run("sh", "-c", """
                set -e
                mkdir "$1/configuration"
                cp -R "$0/bin" "$0/plugins" "$1"
                cp -R "$0/configuration/config.ini" "$0/configuration/org.eclipse.equinox.simpleconfigurator" "$1/configuration"
                # The superuser can write anywhere, so a file also stands where the cache would go.
                touch "$1/configuration/cache-$(id -u)"
                chmod -R a-w "$1"
                """, Shell.PRODUCT.toString(), home.toString()).expect(0);
        Path link = Files.createSymbolicLink(folder.resolve("link"), folder.relativize(home.resolve("bin/loopwright")));
        String before = shell.run("find", home.toString()).out();
        shell.with("XDG_CACHE_HOME", folder.resolve("my cache").toString());
        try (var a = shell.start(link.toString(), "list");
                var b = shell.start(link.toString(), "list");
                var c = shell.start(link.toString(), "list")) {
            for (Shell.Running run : List.of(a, b, c)) {
                Shell.Result result = run.finish().expect(0);
                assertTrue(result.out().contains("melissa"), result.out());
                assertEquals("", result.err());
            }
        }
        assertEquals(before, shell.run("find", home.toString()).out());
        assertEquals(1, new Shell(folder.resolve("my cache/loopwright")).files().size());
    }
}
