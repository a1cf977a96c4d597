package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.engine.Consent;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.diagram.internal.edit.Additions;
import org.loopwright.ui.diagram.internal.edit.Part;

/** FMUs in the workbench. The binary here is no program, so whatever loads it fails. */
class FmuTest {
    private static final String DESCRIPTION = """
            <fmiModelDescription fmiVersion="3.0" modelName="Oven"><CoSimulation modelIdentifier="m"/><ModelVariables>
              <Float64 name="mass" valueReference="0" causality="parameter" start="2" unit="kg"/>
              <Float64 name="wall.T" valueReference="1" causality="output" unit="K"/>
            </ModelVariables></fmiModelDescription>""";

    @TempDir
    Path folder;

    @AfterEach
    void closeAll() {
        Trial.closeAll();
    }

    private Path fmu() throws IOException {
        Path file = Files.createDirectory(folder.resolve("downloads")).resolve("Oven.fmu");
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("modelDescription.xml"));
            zip.write(DESCRIPTION.getBytes(StandardCharsets.UTF_8));
            for (String processor : List.of("x86_64", "aarch64")) {
                zip.putNextEntry(new ZipEntry("binaries/" + processor + "-linux/m.so"));
                zip.write(folder.toString().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    @Test
    void oneFromThePaletteIsDrawnAtOnceAndSavedBesideTheLoop() throws IOException {
        Path file = fmu();
        try (Drawing drawing = Drawing.empty()) {
            Part part = Part.of(drawing.document.library()).stream()
                    .filter(each -> each.filter().equals(Optional.of("*.fmu")))
                    .findFirst()
                    .orElseThrow();
            for (int copy = 0; copy < 2; copy++) {
                drawing.document.execute(new Additions(drawing.document, drawing.sheet())
                        .place(part.from(file), new Spot(400 * copy, 0))
                        .command());
                drawing.check();
            }
            assertEquals(List.of(), drawing.document.problems());
            assertEquals(
                    "wall.T",
                    drawing.document.outlines().get("oven2").outputs().get(0).name());
            assertFalse(drawing.text().contains("downloads"), drawing.text());

            for (String place : List.of("first", "second")) {
                drawing.document.saveTo(folder.resolve(place + "/a.loop"));
                assertEquals(
                        Set.of("a.loop", "Oven.fmu"),
                        Set.of(folder.resolve(place).toFile().list()));
                assertEquals(-1, Files.mismatch(file, folder.resolve(place + "/Oven.fmu")));
            }
        }
    }

    @Test
    void aRunAsksFirstAndItsFailureLeavesTheEditsAlone() throws Exception {
        Window window = new Window(fmu().toString());
        LoopDocument document = window.document;
        document.select(document.loop().getBlocks().get(0));
        window.enter("mass", "3 kg");

        runAndAnswer(document, "Do Not Run");
        assertEquals(Optional.empty(), document.lastRun());

        runAndAnswer(document, "Allow Until Exit");
        assertTrue(window.finish()
                .report()
                .orElseThrow()
                .failure()
                .orElseThrow()
                .message()
                .contains("cannot be loaded"));
        assertEquals("3 kg", window.property("mass").getText());
        assertEquals(
                List.of(),
                Consent.ofUser().remembered().stream()
                        .filter(file -> file.label().startsWith(folder.toString()))
                        .toList());
    }

    private static void runAndAnswer(LoopDocument document, String button) {
        Display.getCurrent().timerExec(1, () -> {
            Shell dialog = Dialogs.titled("Run Native Code?");
            Desk.press(dialog, button);
        });
        document.runs().run();
    }
}
