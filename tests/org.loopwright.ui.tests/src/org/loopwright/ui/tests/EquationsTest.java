package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Window.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.emf.edit.command.AddCommand;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.api.CompartmentType;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.Library;
import org.loopwright.engine.Outline;
import org.loopwright.engine.Project;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.editors.ModelFiles;
import org.loopwright.ui.equations.internal.Syntax;
import org.loopwright.ui.internal.Loops;
import org.loopwright.ui.internal.Recent;

class EquationsTest {
    @TempDir
    Path folder;

    @AfterEach
    void closeAll() {
        Loops.page().closeAllEditors(false);
    }

    private static StyledText code(Desk desk) {
        return Window.find(desk.page("Equations"), StyledText.class).findFirst().orElseThrow();
    }

    private static void replace(StyledText code, String from, String to) {
        code.replaceTextRange(code.getText().indexOf(from), from.length(), to);
    }

    @Test
    void portsFollowTypingWhichSharesUndoAndSaving() throws Exception {
        Desk desk = new Desk(Desk.write(folder, Desk.PLANT));
        Block tank = desk.select("tank");
        Supplier<Integer> outputs =
                () -> desk.document.outline(tank).orElseThrow().outputs().size();
        StyledText code = code(desk);
        replace(code, "equation", "  output Real held(unit = \"L\") = level * V;\r\nequation");
        assertTrue(desk.window.editor.isDirty());
        await("the new port", () -> outputs.get() == 2);
        assertEquals(Desk.TANK, Files.readString(folder.resolve("Tank.mo")));

        desk.window.menu("save");
        assertEquals(code.getText(), Files.readString(folder.resolve("Tank.mo")));
        assertFalse(code.getText().contains("\r"));

        desk.window.menu("undo");
        assertEquals(Desk.TANK, code.getText());
        await("the port to go", () -> outputs.get() == 1);
        desk.window.menu("save");
        assertEquals(Desk.TANK, Files.readString(folder.resolve("Tank.mo")));
    }

    @Test
    void anErrorIsShownWhileTypingAndADoubleClickLeadsToItsLine() throws Exception {
        Desk desk = new Desk(Desk.write(folder, Desk.PLANT));
        StyledText code = code(desk);
        replace(code, "- outflow", "- outflw");
        await("the error", () -> Window.words(desk.page("Equations")).contains("Line 7: "));
        desk.page("Diagram");
        desk.followFirstProblem();
        assertEquals("Equations", desk.frontPage());
        assertEquals(code.getText().indexOf("outflw"), code.getCaretOffset());
    }

    @Test
    void findGoesFromMatchToMatchAndRound() throws Exception {
        Desk desk = new Desk(Desk.write(folder, Desk.PLANT));
        StyledText code = code(desk);
        Text search =
                Window.find(desk.page("Equations"), Text.class).findFirst().orElseThrow();
        search.setText("LEVEL");
        for (int start :
                new int[] {Desk.TANK.indexOf("level"), Desk.TANK.lastIndexOf("level"), Desk.TANK.indexOf("level")}) {
            assertEquals(new Point(start, start + "level".length()), code.getSelection());
            search.notifyListeners(SWT.DefaultSelection, new Event());
        }
    }

    @Test
    void everyLibraryBlockBecomesAnEditableCopyWithTheSamePortsAndSettings() throws Exception {
        List<CompartmentType> types = Library.installed().compartments();
        Desk desk = new Desk(Desk.write(
                folder,
                IntStream.range(0, types.size())
                        .mapToObj(i -> "<compartment name=\"b" + i + "\" type=\""
                                + types.get(i).id() + "\"/>\n")
                        .collect(Collectors.joining())));
        Map<String, BlockOutline> before = Map.copyOf(desk.document.outlines());
        assertEquals(types.size(), before.size());
        desk.document.models().open((Compartment) desk.select("b0"));
        assertFalse(code(desk).getEditable());
        Desk.press(desk.page("Equations"), "Make an editable copy for b0");
        assertTrue(code(desk).getEditable());
        for (Block block : desk.document.loop().getBlocks().subList(1, types.size())) {
            desk.document.execute(desk.document.models().editableCopy((Compartment) block));
        }
        desk.window.menu("save");
        assertFalse(desk.text().contains("type="));
        assertEquals(
                before,
                Outline.of(
                                Project.open(folder.resolve("rig.loop").toString(), Library.installed()),
                                Library.installed())
                        .blocks());
        assertEquals(Desk.TANK, Files.readString(folder.resolve("Tank.mo")));
    }

    @Test
    void aNewLoopGetsACompartmentWithoutAFileAndIsSavedWithIt() throws Exception {
        LoopDocument document = Loops.create().document();
        assertEquals("untitled2", Loops.create().document().name());
        Compartment oven = LoopFactory.eINSTANCE.createCompartment();
        oven.setName("oven");
        document.execute(document.models()
                .newCompartment(oven)
                .chain(new AddCommand(document.domain(), document.loop(), Literals.LOOP__BLOCKS, oven)));
        await("the check", document::isChecked);
        assertEquals(List.of(), document.problems());

        document.saveTo(folder.resolve("bakery.loop"));
        Project saved = Project.open(folder.resolve("bakery.loop").toString(), Library.installed());
        assertEquals("bakery", saved.loop().getName());
        assertEquals(document.outlines(), Outline.of(saved, Library.installed()).blocks());
        assertEquals(folder.resolve("bakery.loop"), Recent.files().get(0));
    }

    @Test
    void aPastedModelSharesAnEqualFileAndReplacesNoOther() throws Exception {
        Desk desk = new Desk(Desk.write(folder, Desk.PLANT));
        ModelFiles models = desk.document.models();
        Compartment pasted = LoopFactory.eINSTANCE.createCompartment();
        pasted.setName("twin");
        pasted.setModel("../parts/Tank.mo");
        desk.document.execute(models.adopt(pasted, Map.of("../parts/Tank.mo", Desk.TANK)));
        assertEquals("Tank.mo", pasted.getModel());

        desk.document.execute(models.adopt(pasted, Map.of("Tank.mo", "// other")));
        assertEquals(Map.of("twin/Tank.mo", "// other"), models.filesOf(pasted));
        assertEquals(Optional.of(Desk.TANK), models.text("Tank.mo"));
    }

    @Test
    void halfTypedTextIsColouredAndCompleted() {
        String text = "parameter Real rate = 1e-3 \"a \\\" model\"; /* end\n*/ der(x) = max + ra // if";
        Syntax syntax = new Syntax(text, Map.of("light", "From a bundle"));
        assertEquals(
                "KEYWORD KEYWORD NAME NUMBER STRING COMMENT FUNCTION NAME NAME NAME COMMENT",
                syntax.tokens(0, text.length()).stream()
                        .map(token -> token.kind().name())
                        .collect(Collectors.joining(" ")));
        Set<String> words = syntax.words(text.indexOf(" //"), List.of("constant Real R = 8.3;"))
                .keySet();
        assertTrue(words.containsAll(List.of("rate", "R", "light", "sqrt", "equation", "nominal")));
        assertFalse(words.contains("ra"));
        assertEquals(Map.of(), syntax.words(text.length(), List.of()));
    }

    @Test
    void theLoopFollowsANameThatIsRetypedInTheEquations() throws Exception {
        Desk desk = new Desk(Desk.write(folder, """
    <compartment name="tank" model="Tank.mo">
      <set name="V" value="9 L"/>
      <set name="level.start" value="40"/>
      <set name="outflow" value="tank.V * 2 '1/h'"/>
    </compartment>
    <compartment name="other" type="tank"/>
    <signal from="tank.level" to="gauge.u"/>
    <compartment name="gauge" type="lag"/>
    <requirement signal="tank.level" high="100"/>
    <plot name="levels" signals="tank.level, other.level"/>
    <scenario name="large"><set name="tank.V" value="20"/></scenario>
    """));
        String before = desk.text();
        List<String> problems =
                desk.check().stream().map(problem -> problem.message()).toList();
        StyledText code = code(desk);

        // It passes through no name at all, and through that of another variable.
        for (String name : List.of("lev", "", "outflow", "height")) {
            code.setText(Desk.TANK.replace("Real level", "Real " + name));
            desk.check();
        }
        code.setText(Desk.TANK.replace("level", "height").replaceAll("\\bV\\b", "L"));
        assertEquals(
                problems,
                desk.check().stream().map(problem -> problem.message()).toList());
        assertEquals(
                before.replace("tank.level", "tank.height")
                        .replace("level.start", "height.start")
                        .replaceAll("\\bV\\b", "L"),
                desk.text());

        // The unit of "9 L" is no name, and a declaration that is only taken out renames nothing.
        code.setText(Desk.TANK.replace("level", "height").replaceAll("\\bV\\b", "volume"));
        desk.check();
        desk.assertHas("name=\"volume\" value=\"9 L\"");
        code.setText(code.getText().replaceFirst(".*parameter Real volume.*", ""));
        desk.check();
        desk.assertHas("name=\"volume\" value=\"9 L\"");

        while (desk.document.isDirty()) {
            desk.window.menu("undo");
        }
        assertEquals(before, desk.text());
    }
}
