package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Window.await;
import static org.loopwright.ui.tests.Window.find;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PartInitException;
import org.loopwright.base.Problem;
import org.loopwright.engine.RunReport;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Block;
import org.loopwright.ui.LoopDocument;

/** Works the editor's pages and tables through their widgets. */
final class Desk {
    static final String TANK = """
        model Tank
          parameter Real V(unit = "L", min = 1) = 8 "Volume";
          parameter Real outflow(unit = "mL/min") = 20;
          input Real inflow(unit = "mL/min", min = 0, max = 500) = 20;
          output Real level(unit = "%", start = 50);
        equation
          der(level) = (inflow - outflow) / V;
        end Tank;
        """;
    static final String PLANT = "<compartment name=\"tank\" model=\"Tank.mo\"/>\n";

    final Window window;
    final LoopDocument document;

    Desk(Path file) {
        window = new Window(file.toString());
        document = window.document;
    }

    /** Writes a loop of these elements, with Tank.mo beside it. */
    static Path write(Path folder, String elements) throws IOException {
        Files.writeString(folder.resolve("Tank.mo"), TANK);
        return Files.writeString(
                folder.resolve("rig.loop"), "<loop format=\"1\" name=\"rig\">\n" + elements + "</loop>\n");
    }

    String text() {
        return new String(LoopFile.write(document.loop()), StandardCharsets.UTF_8);
    }

    void assertHas(String part) {
        assertTrue(text().contains(part), text());
    }

    Block select(String name) {
        Block block = document.loop().getBlocks().stream()
                .filter(b -> b.getName().equals(name))
                .findFirst()
                .orElseThrow();
        document.select(block);
        return block;
    }

    List<Problem> check() {
        document.commitTyping();
        await("the check", document::isChecked);
        return document.problems();
    }

    private CTabFolder pages() {
        Control at = window.diagram;
        while (!(at instanceof CTabFolder)) {
            at = at.getParent();
        }
        return (CTabFolder) at;
    }

    /** The editor's own controls: its bars and pages. */
    Composite editor() {
        return pages().getParent();
    }

    String frontPage() {
        return pages().getSelection().getText();
    }

    Control page(String name) {
        CTabItem tab = Stream.of(pages().getItems())
                .filter(item -> item.getText().equals(name))
                .findFirst()
                .orElseThrow();
        pages().setSelection(tab);
        return tab.getControl();
    }

    /** The table under this heading, with its buttons and fields. */
    static Composite section(Control form, String heading) {
        return find(form, Label.class)
                .filter(label -> label.getText().startsWith(heading))
                .findFirst()
                .orElseThrow()
                .getParent()
                .getParent();
    }

    static Table table(Control section) {
        return find(section, Table.class).findFirst().orElseThrow();
    }

    static Button button(Control within, String label) {
        return find(within, Button.class)
                .filter(button -> button.getText().startsWith(label) && button.getVisible())
                .findFirst()
                .orElseThrow();
    }

    static void press(Control within, String label) {
        button(within, label).notifyListeners(SWT.Selection, new Event());
    }

    static Text openCell(Control section) {
        return find(table(section), Text.class).findFirst().orElseThrow();
    }

    /** Types into the open cell and those after it, as with Tab. An empty text leaves a cell as it is. */
    void fill(Control section, String... cells) {
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                openCell(section).setText(cell);
            }
            Event tab = new Event();
            tab.detail = SWT.TRAVERSE_TAB_NEXT;
            openCell(section).notifyListeners(SWT.Traverse, tab);
        }
        check();
    }

    /** Double-clicks the first line of Problems. */
    void followFirstProblem() throws PartInitException {
        List<LoopDocument.Change> seen = new ArrayList<>();
        StyledText list = window.inView("problems", StyledText.class);
        document.listen(list, seen::add);
        list.setSelection(0);
        list.notifyListeners(SWT.MouseDoubleClick, new Event());
        await(
                "the cause",
                () -> seen.contains(LoopDocument.Change.REVEAL) || seen.contains(LoopDocument.Change.EQUATIONS));
    }

    List<RunReport.Result> run() throws Exception {
        assertEquals(List.of(), check());
        window.menu("run");
        Window.awaitEnd(document);
        return document.run().orElseThrow().report().orElseThrow().verdicts().stream()
                .map(RunReport.Verdict::result)
                .toList();
    }
}
