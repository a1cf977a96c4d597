package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class BadInputTest extends InFolder {
    @Test
    void aDamagedLoopFileIsRefusedWithItsPlace() throws Exception {
        String loop = copyHeater();
        write("broken.loop", loop.replace("</source>", "</sauce>"));
        shell.loopwright("check", "broken.loop").expectRefusal("^broken\\.loop:5:");
        write("cut.loop", loop.substring(0, loop.length() / 2));
        shell.loopwright("simulate", "cut.loop").expectRefusal("^cut\\.loop:\\d+");
        write("newer.loop", loop.replace("format=\"1\"", "format=\"99\""));
        shell.loopwright("simulate", "newer.loop").expectRefusal("^newer\\.loop", "99");
    }

    @Test
    void anOversizedFileIsRefusedUnread() throws Exception {
        shell.run("truncate", "--size=3G", "huge.loop").expect(0);
        shell.loopwright("check", "huge.loop").expectRefusal("huge\\.loop", "limit of 16 MiB");
    }

    @Test
    void entitiesAreNeverExpanded() throws Exception {
        String loop = copyHeater();
        Path name = write("name.txt", "expanded");
        write(
                "entity.loop",
                loop.replaceFirst("<loop ", "<!DOCTYPE loop [<!ENTITY e SYSTEM \"" + name.toUri() + "\">]>\n<loop ")
                        .replace("</loop>", "&e;</loop>"));
        Shell.Result result = shell.loopwright("check", "entity.loop");
        result.expectRefusal("^entity\\.loop:2", "DOCTYPE");
    }

    @Test
    void anUnknownNameGetsASuggestion() throws Exception {
        shell.loopwright("simulate", "heatr").expectRefusal("heatr", "heater");
        shell.loopwright("simulate", "heater", "--set", "heater.tua=1").expectRefusal("heater\\.tua|'tua'", "tau");
        shell.loopwright("simulate", "heater", "--scenario", "warmup").expectRefusal("warm-up");
        write("Decay.mo", DECAY.replace("-k * C", "-k * Cx"));
        shell.loopwright("check", "Decay.mo").expectRefusal("Decay\\.mo:5:", "Cx");
    }

    @Test
    void aWrongUnitIsRefused() throws Exception {
        shell.loopwright("simulate", "heater", "--set", "heater.tau=5 kg").expectRefusal("kg");
        write("Decay.mo", DECAY.replace("1/h", "kg"));
        shell.loopwright("simulate", "Decay.mo", "--duration", "1h").expectRefusal("Decay\\.mo:5:");
    }

    @Test
    void aBadDestinationIsRefusedBeforeTheRunAndNothingIsTouched() throws Exception {
        String loop = copyHeater();
        write("run.csv", "earlier");
        Files.createSymbolicLink(folder.resolve("link.csv"), Path.of("heater.loop"));
        List<String> before = shell.files();
        shell.loopwright("simulate", "heater", "--out", "run.csv", "--plot", "missing/run.png")
                .expectRefusal("^--plot", "does not exist");
        shell.loopwright("simulate", "heater.loop", "--out", "link.csv").expectRefusal("^--out", "input file");
        assertEquals(before, shell.files());
        assertEquals("earlier", Files.readString(folder.resolve("run.csv")));
        assertEquals(loop, Files.readString(folder.resolve("heater.loop")));
    }

    @Test
    void filesSavedOnWindowsReadLikeCleanOnes() throws Exception {
        String loop =
                copyHeater().replace("does not overheat", "überhitzt nicht").replace("\n", "\r\n");
        Shell.Result clean =
                shell.loopwright("simulate", "heater", "--out", "-").expect(0);
        String model = ("// Wärme in °C\n" + Files.readString(folder.resolve("Heater.mo"))).replace("\n", "\r\n");
        for (String encoding : List.of("UTF-8", "windows-1252")) {
            String mark = encoding.equals("UTF-8") ? "\uFEFF" : "";
            Files.writeString(folder.resolve("heater.loop"), mark + loop, Charset.forName(encoding));
            Files.writeString(folder.resolve("Heater.mo"), mark + model, Charset.forName(encoding));
            assertEquals(
                    clean.out(),
                    shell.loopwright("simulate", "heater.loop", "--out", "-")
                            .expect(0, "überhitzt nicht")
                            .out());
        }
    }
}
