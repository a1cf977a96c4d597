package org.loopwright.ui.operate.internal;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.InputException;
import org.loopwright.runtime.NodeClient;
import org.loopwright.ui.Colours;

/** Confirms one change to a running loop, with the value that it has now and the one that it will get. */
final class ChangeDialog extends Prompt {
    interface Order {
        void send(NodeClient node, String value) throws IOException;
    }

    /**
     * @param present the value, or empty while its node does not answer
     * @param preview turns what was typed or chosen into the new value, or refuses it with an {@link InputException}
     * @param choices empty if the value is typed; with one there is nothing to choose
     */
    record Change(
            String verb,
            String name,
            String node,
            String consequence,
            Function<Picture, Optional<String>> present,
            UnaryOperator<String> preview,
            List<String> choices,
            Order order) {}

    private final Online online;
    private final Change change;
    private Supplier<String> given = () -> "";
    private BiConsumer<String, Color> summary = (text, ink) -> {};

    ChangeDialog(Online online, Change change) {
        super(change.verb + " " + change.name, change.verb, 72);
        this.online = online;
        this.change = change;
    }

    @Override
    void fill(Composite body) {
        Parts.heading(body, change.name + " on " + online.target().title());
        Parts.paragraph(body, change.consequence);
        if (change.choices.isEmpty()) {
            Composite row = Parts.row(body, 2);
            Parts.label(row, "New value");
            Text text = field(row, SWT.NONE);
            given = () -> text.getText().strip();
        } else if (change.choices.size() == 1) {
            given = () -> change.choices.get(0);
        } else {
            choices(Parts.row(body, change.choices.size()));
        }
        Label arrow = Parts.heading(body, "");
        summary = (text, ink) -> {
            if (Parts.write(arrow, text)) {
                arrow.setForeground(ink);
                grow();
            }
        };
    }

    private void choices(Composite row) {
        for (String choice : change.choices) {
            Button button = new Button(row, SWT.RADIO);
            button.setText(choice);
            if (change.present.apply(online.picture()).equals(Optional.of(choice))) {
                button.setSelection(true);
            }
            button.addListener(SWT.Selection, event -> {
                if (button.getSelection()) {
                    given = () -> choice;
                    update();
                }
            });
        }
    }

    @Override
    boolean refresh() {
        Optional<String> now = change.present.apply(online.picture()).filter(value -> !online.isClosed());
        if (now.isEmpty()) {
            summary.accept("The node " + change.node + " gives no value for it now.", Colours.ERROR);
            return false;
        }
        try {
            summary.accept(
                    now.get() + "  \u2192  " + (given.get().isEmpty() ? "\u2026" : change.preview.apply(given.get())),
                    Colours.INK);
            return !given.get().isEmpty();
        } catch (InputException e) {
            summary.accept(Work.explain(e), Colours.ERROR);
            return false;
        }
    }

    @Override
    void confirm() {
        String value = given.get();
        perform(() -> send(online, change.node, change.order, value), done -> {}, cause -> {});
    }

    /** Not on the UI thread. */
    static boolean send(Online online, String node, Order order, String value) throws IOException {
        try {
            order.send(online.client(node), value);
            return true;
        } catch (IOException e) {
            throw new IOException(
                    "No answer came, so the change may or may not have been made. Look at the value before you try again. "
                            + e.getMessage(),
                    e);
        }
    }
}
