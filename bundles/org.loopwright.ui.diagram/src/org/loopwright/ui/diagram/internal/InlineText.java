package org.loopwright.ui.diagram.internal;

import java.util.Optional;
import org.eclipse.emf.edit.command.SetCommand;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Text;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.model.edit.Rename;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.model.loop.Note;
import org.loopwright.ui.editors.OpenLoop;

/** Edits a name, or a note's text, where it stands. Enter takes it and Esc leaves it as it was. */
final class InlineText {
    private final Diagram diagram;
    private final Node node;
    private final boolean note;
    private final Text text;
    private final Runnable commit = () -> commit(false);
    private boolean over;

    private InlineText(Diagram diagram, Node node) {
        this.diagram = diagram;
        this.node = node;
        note = node.block() instanceof Note;
        text = new Text(diagram.canvas(), SWT.BORDER | (note ? SWT.MULTI | SWT.WRAP : SWT.SINGLE));
    }

    static void edit(Diagram diagram, Node node) {
        diagram.document().commitTyping();
        diagram.stage().hold();
        diagram.stage().reveal(node.box());
        new InlineText(diagram, node).show();
    }

    private String before() {
        return note ? node.block().getDescription() : node.block().getName();
    }

    private void show() {
        Spot corner = diagram.stage().onCanvas(node.box().corner());
        int width = Math.max(
                note ? 280 : 140, (int) (node.box().width() * diagram.stage().scale()));
        text.setText(before());
        text.setBounds(corner.x(), corner.y(), width, note ? 110 : text.computeSize(width, SWT.DEFAULT).y);
        text.selectAll();
        text.setFocus();
        text.addListener(SWT.Modify, event -> diagram.document().typing(commit));
        text.addListener(SWT.FocusOut, event -> commit(false));
        text.addListener(SWT.Traverse, event -> {
            boolean enter = event.detail == SWT.TRAVERSE_RETURN && (event.stateMask & SWT.SHIFT) == 0;
            if (enter || event.detail == SWT.TRAVERSE_ESCAPE) {
                event.detail = SWT.TRAVERSE_NONE;
                event.doit = true;
                if (!enter) {
                    text.setText(before());
                }
                commit(true);
            }
        });
    }

    /** @param byKey a refused name then stays to be corrected */
    private void commit(boolean byKey) {
        if (over || text.isDisposed()) {
            return;
        }
        String typed = text.getText().strip().replace("\r\n", "\n");
        boolean changed = !typed.equals(before());
        Optional<String> refusal = note || !changed ? Optional.empty() : Rename.refusal(node.block(), typed);
        diagram.overlay().say(refusal.orElse(""), node.box().corner(), true);
        if (refusal.isPresent() && byKey) {
            return;
        }
        over = true;
        if (byKey) {
            diagram.setFocus();
        }
        text.dispose();
        OpenLoop document = diagram.document();
        document.commitTyping();
        if (changed && refusal.isEmpty()) {
            diagram.execute(
                    note
                            ? new SetCommand(
                                    document.domain(), node.block(), LoopPackage.Literals.ELEMENT__DESCRIPTION, typed)
                            : Rename.command(document.domain(), node.block(), typed));
        }
    }
}
