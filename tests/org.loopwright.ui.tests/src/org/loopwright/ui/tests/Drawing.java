package org.loopwright.ui.tests;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Port;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Named;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.diagram.internal.Figures;
import org.loopwright.ui.diagram.internal.edit.Additions;
import org.loopwright.ui.diagram.internal.edit.Clip;
import org.loopwright.ui.diagram.internal.edit.Connections;
import org.loopwright.ui.diagram.internal.edit.Edits;
import org.loopwright.ui.diagram.internal.edit.Part;
import org.loopwright.ui.internal.files.Storage;

/** A loop that is edited through the diagram's commands, without a window. */
final class Drawing implements AutoCloseable {
    final LoopDocument document;
    final Loop loop;
    String group = "";

    Drawing(Project project) {
        document = new LoopDocument(project, Library.installed());
        loop = document.loop();
        check();
    }

    static Drawing of(String example) {
        return new Drawing(Project.open(example, Library.installed()));
    }

    static Drawing empty() {
        return new Drawing(Storage.untitled(1));
    }

    void check() {
        Window.await("the check", document::isChecked);
    }

    Sheet sheet() {
        return new Sheet(loop, document.outlines(), group, Figures.INSTALLED);
    }

    List<Node> nodes(String... names) {
        return sheet().nodes().stream()
                .filter(node -> List.of(names).contains(node.block().getName()))
                .toList();
    }

    Edits edits() {
        return new Edits(loop, sheet());
    }

    Connections connections() {
        return new Connections(loop, sheet(), document.outlines(), document.library());
    }

    Named place(String title, int y) {
        Part part = Part.of(document.library()).stream()
                .filter(each -> each.title().equals(title))
                .findFirst()
                .orElseThrow();
        Additions.Addition addition = new Additions(document, sheet())
                .place(part, new Spot(400 * loop.getBlocks().size(), y));
        document.execute(addition.command());
        check();
        return addition.elements().get(0);
    }

    Port port(String address, boolean input) {
        return Port.at(address, document.outlines(), input).orElseThrow();
    }

    void wire(String from, String to) {
        document.execute(connections().connect(port(from, false), port(to, true), Optional.empty()));
        check();
    }

    void paste(Clip clip) {
        document.execute(
                new Additions(document, sheet()).paste(clip, new Spot(0, 800)).command());
        check();
    }

    String text() {
        return new String(LoopFile.write(loop), StandardCharsets.UTF_8);
    }

    List<String> wires() {
        return loop.getWires().stream()
                .map(wire -> wire.getFrom() + " > " + wire.getTo())
                .toList();
    }

    @Override
    public void close() {
        document.close();
    }
}
