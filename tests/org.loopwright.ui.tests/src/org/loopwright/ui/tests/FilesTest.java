package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Window.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.edit.command.SetCommand;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.handlers.IHandlerService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.api.Example;
import org.loopwright.base.InputException;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.ui.internal.LoopEditor;
import org.loopwright.ui.internal.Loops;
import org.loopwright.ui.internal.StateFolder;
import org.loopwright.ui.internal.files.Recovery;
import org.loopwright.ui.internal.files.Storage;

class FilesTest {
    private static final String EDITED = Desk.TANK.replace("= 8", "= 9");

    @TempDir
    Path folder;

    @AfterEach
    void closeAll() {
        Loops.page().closeAllEditors(false);
        Recovery.abandoned(StateFolder.recovery()).forEach(Recovery::discard);
    }

    private static Storage open(Path file) {
        return new Storage(Project.open(file.toString(), Library.installed()));
    }

    private static void edit(Storage storage, String text) {
        storage.overlay().text("Tank.mo");
        storage.overlay().put("Tank.mo", Optional.of(text));
    }

    private Path model() {
        return folder.resolve("Tank.mo");
    }

    private static List<Path> list(Path directory) {
        try (Stream<Path> files = Files.isDirectory(directory) ? Files.list(directory) : Stream.empty()) {
            return files.sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void savingKeepsEncodingAndLineEndsAndWritesOnlyWhatChanged() throws Exception {
        Path file = Desk.write(folder, Desk.PLANT);
        Files.setLastModifiedTime(file, FileTime.fromMillis(0));
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                String lead = (charset.startsWith("UTF") ? "\ufeff" : "") + "// 20 \u00b0C\n";
                Files.write(model(), (lead + Desk.TANK).replace("\n", end).getBytes(charset));
                Storage storage = open(file);
                edit(storage, storage.overlay().text("Tank.mo").replace("= 8", "= 9"));
                storage.save(file, List.of());
                assertArrayEquals(
                        (lead + EDITED).replace("\n", end).getBytes(charset), Files.readAllBytes(model()), charset);
                assertEquals(List.of(), storage.changedOnDisk().get());
            }
        }
        assertEquals(FileTime.fromMillis(0), Files.getLastModifiedTime(file));
    }

    @Test
    void ifOneFileCannotBeWrittenNoneIs() throws Exception {
        Path file = Desk.write(folder, Desk.PLANT);
        String before = Files.readString(file);
        Storage storage = open(file);
        edit(storage, EDITED);
        storage.project().loop().setDescription("Edited");
        for (Path locked : List.of(file, model())) {
            Files.setPosixFilePermissions(locked, PosixFilePermissions.fromString("r--r--r--"));
            assertTrue(assertThrows(InputException.class, () -> storage.save(file, List.of()))
                    .getMessage()
                    .contains("read-only"));
            assertEquals(List.of(before, Desk.TANK), List.of(Files.readString(file), Files.readString(model())));
            assertEquals(List.of(model(), file), list(folder));
            Files.setPosixFilePermissions(locked, PosixFilePermissions.fromString("rw-r--r--"));
        }
    }

    @Test
    void whatSomeoneElseWroteIsReplacedOnlyWithConsent() throws Exception {
        Path file = Desk.write(folder, Desk.PLANT);
        Storage storage = open(file);
        storage.overlay().text("Tank.mo");
        Files.writeString(model(), "// theirs");
        storage.save(file, List.of());
        assertEquals("// theirs", Files.readString(model()));

        edit(storage, EDITED);
        Files.writeString(file, "theirs too");
        assertEquals(List.of(model(), file), storage.conflicts(file));
        assertThrows(InputException.class, () -> storage.save(file, List.of(file)));
        assertEquals("theirs too", Files.readString(file));

        storage.save(file, List.of(model(), file));
        assertEquals(EDITED, Files.readString(model()));
        assertEquals(List.of(), storage.changedOnDisk().get());
    }

    @Test
    void saveAsTakesTheImportsOfABrokenModelAlongAndLeavesTheOriginals() throws Exception {
        Path file = Desk.write(folder, Desk.PLANT);
        Files.writeString(folder.resolve("Base.mo"), "model Base end Base;");
        Files.writeString(folder.resolve("Common.mo"), "package Common end Common;");
        Storage storage = open(file);
        edit(storage, "model Tank import Common.*; extends /* the */ Base; Real x = (");
        Path other = Files.createDirectory(folder.resolve("other"));
        storage.save(other.resolve("copy.loop"), List.of());
        assertEquals(
                Stream.of("Base.mo", "Common.mo", "Tank.mo", "copy.loop")
                        .map(other::resolve)
                        .toList(),
                list(other));
        assertEquals(Desk.TANK, Files.readString(model()));
        assertEquals(List.of(model()), storage.conflicts(folder.resolve("back.loop")));
    }

    @Test
    void everyExampleIsSavedWithTheFilesThatTheCommandLineCopies() throws Exception {
        for (Example example : Library.installed().examples()) {
            Path ours = Files.createDirectories(folder.resolve("ours").resolve(example.name()));
            Path theirs = Files.createDirectories(folder.resolve("theirs").resolve(example.name()));
            new Storage(Project.open(example.name(), Library.installed())).save(ours.resolve("a.loop"), List.of());
            Project.open(example.name(), Library.installed()).saveAs(theirs.resolve("a.loop"));
            assertEquals(
                    list(theirs).stream().map(Path::getFileName).toList(),
                    list(ours).stream().map(Path::getFileName).toList());
            for (Path file : list(theirs)) {
                assertEquals(-1, Files.mismatch(file, ours.resolve(file.getFileName())), file.toString());
            }
        }
    }

    @Test
    void aLoneModelIsSavedAsItselfUntilItsLoopIsEdited() throws Exception {
        Files.writeString(model(), Desk.TANK);
        Storage storage = open(model());
        edit(storage, EDITED);
        storage.save(storage.home().orElseThrow(), List.of());
        assertEquals(EDITED, Files.readString(model()));
        assertEquals(List.of(model()), list(folder));

        storage.project().loop().setDescription("Edited");
        assertEquals(Optional.empty(), storage.home());
    }

    @Test
    void aChangeOnDiskIsNoticedAndReloadedOrOverruled() throws Exception {
        Path file = Desk.write(folder, Desk.PLANT);
        Desk desk = new Desk(file);
        Control notice = Desk.button(desk.editor(), "Reload").getParent();
        Files.writeString(model(), EDITED);
        await("the notice", notice::getVisible);
        assertEquals("Tank.mo has changed on disk.", Window.words(notice));
        Desk.press(notice, "Reload");
        await("the notice to go", () -> !notice.getVisible());
        assertEquals(Optional.of(EDITED), desk.document.models().text("Tank.mo"));
        assertFalse(desk.document.isDirty());

        String mine = Files.readString(file);
        Files.delete(file);
        await("the notice", notice::getVisible);
        Desk.press(notice, "Keep mine");
        assertTrue(desk.document.isDirty() && !notice.getVisible());
        desk.window.menu("save");
        assertEquals(mine, Files.readString(file));

        Files.writeString(file, mine.replace("\"tank\"", "\"vat\""));
        await("the notice", notice::getVisible);
        Desk.press(notice, "Reload");
        await("the loop from disk", notice::isDisposed);
        assertEquals(
                "vat",
                ((LoopEditor) Loops.page().getActiveEditor())
                        .document()
                        .loop()
                        .getBlocks()
                        .get(0)
                        .getName());
    }

    @Test
    void unsavedWorkIsRecoveredFromTheWelcomePage() throws Exception {
        Path file = Desk.write(folder, Desk.PLANT);
        Desk desk = new Desk(file);
        desk.document.execute(desk.document.models().edit("Tank.mo", EDITED));
        desk.document.execute(
                new SetCommand(desk.document.domain(), desk.document.loop(), Literals.ELEMENT__DESCRIPTION, "Mine"));
        String edited = desk.text();
        Path copies = StateFolder.recovery();
        await(
                "the copy",
                () -> list(copies).stream().anyMatch(copy -> copy.toString().endsWith(".unsaved")));
        assertEquals(List.of(), Recovery.abandoned(copies));
        // A crash leaves the copy behind, under the name of a process that is gone.
        Path left = Files.copy(list(copies).get(0), copies.resolve("1-1-crashed.unsaved"));
        Loops.page().closeAllEditors(false);
        assertEquals(List.of(left), list(copies));

        Loops.welcome();
        Desk.press(Loops.page().getWorkbenchWindow().getShell(), "Recover");
        await("the loop", () -> Loops.page().getActiveEditor() instanceof LoopEditor);
        LoopEditor editor = (LoopEditor) Loops.page().getActiveEditor();
        assertTrue(editor.isDirty());
        editor.doSave(null);
        assertEquals(List.of(edited, EDITED), List.of(Files.readString(file), Files.readString(model())));
        assertEquals(List.of(), list(copies));
    }

    @Test
    void aLoopWithMissingBundlesAndErrorsOpensShowsThemAndSavesWithoutLoss() throws Exception {
        Path file = Desk.write(folder, """
            <!-- Kept -->
            <compartment name="column" type="acme.column"><set name="trays" value="12"/></compartment>
            <compartment name="gone" model="Gone.mo"/>
            <compartment name="tank" model="Tank.mo"/>
            <controller name="fuzzy" type="acme.fuzzy" period="soon">
              <row table="rule" name="hot" if="T &gt; 3" then='"cool"'/>
            </controller>
            <signal from="nowhere.x" to="fuzzy.T"/>
            """);
        Files.writeString(model(), "model Tank Real x = (");
        String before = Files.readString(file);
        Desk desk = new Desk(file);
        for (String name : List.of("acme.column", "acme.fuzzy", "Gone.mo", "Tank.mo")) {
            assertTrue(desk.window.text("problems").contains(name), desk.window.text("problems"));
        }
        List.of("Equations", "Scenarios", "Requirements", "Plots").forEach(desk::page);
        List.of("column", "gone", "tank", "fuzzy").forEach(desk::select);
        assertTrue(desk.window.beside("type").contains("not installed"));
        desk.window.enter("if", "T > 4");
        desk.window.menu("save");
        assertEquals(before.replace("T &gt; 3", "T > 4"), Files.readString(file).replace("&gt;", ">"));
        assertEquals("model Tank Real x = (", Files.readString(model()));
    }

    @Test
    void aMalformedLoopOpensAsTextAtItsMistakeAndThenAsALoop() throws Exception {
        Charset legacy = Charset.forName("ISO-8859-2");
        String sound = "<?xml version=\"1.0\" encoding=\"ISO-8859-2\"?>\r\n<loop format=\"1\" name=\"rig\">\r\n"
                + "  <!-- \u0141\u00f3d\u017a -->\r\n  <compartment name=\"gauge\" type=\"lag\"/>\r\n</loop>\r\n";
        Path file = Files.writeString(folder.resolve("rig.loop"), sound.replace("\"lag\"", "lag"), legacy);

        Loops.open(file.toString());
        IEditorPart editor = Loops.page().getActiveEditor();
        StyledText text = Window.find(Window.shell(), StyledText.class)
                .filter(StyledText::getEditable)
                .findFirst()
                .orElseThrow();
        assertTrue(Window.words(text.getParent()).contains("Line 4, column"), Window.words(text.getParent()));
        assertEquals(3, text.getLineAtOffset(text.getCaretOffset()));
        assertFalse(editor.isDirty()
                || Desk.button(text.getParent(), "Save and open").isEnabled());

        text.replaceTextRange(text.getText().indexOf("lag"), 3, "\"lag\"");
        IHandlerService menu = editor.getSite().getService(IHandlerService.class);
        menu.executeCommand("org.loopwright.ui.undo", null);
        assertFalse(editor.isDirty());
        menu.executeCommand("org.loopwright.ui.redo", null);
        assertTrue(editor.isDirty()
                && Desk.button(text.getParent(), "Save and open").isEnabled());
        Desk.press(text.getParent(), "Save and open");

        Window.await("the loop", () -> Loops.page().getActiveEditor() instanceof LoopEditor);
        assertEquals(1, Loops.page().getEditorReferences().length);
        assertEquals(sound, Files.readString(file, legacy));
    }
}
