package org.loopwright.ui.operate.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.loopwright.ui.Colours;

/** Picks one signal, by mouse or keyboard. */
final class SignalDialog extends Prompt {
    private final String question;
    private final Wiring wiring;
    private final List<String> signals;
    private final Consumer<String> picked;
    private Supplier<Optional<String>> selected = Optional::empty;

    SignalDialog(String question, String verb, Wiring wiring, List<String> signals, Consumer<String> picked) {
        super("Choose a Signal", verb, 96);
        this.question = question;
        this.wiring = wiring;
        this.signals = signals;
        this.picked = picked;
    }

    @Override
    void fill(Composite body) {
        Parts.heading(body, question);
        Text filter = Parts.filter(body, () -> {});
        CellTable<String> list = new CellTable<>(
                body,
                9,
                List.of(
                        new CellTable.Heading("Signal", 36),
                        new CellTable.Heading("Use", 10),
                        new CellTable.Heading("Unit", 12),
                        new CellTable.Heading("Tag now", 42)),
                this::cells);
        selected = list::selected;
        Runnable narrow = () -> {
            List<String> left = signals.stream()
                    .filter(signal -> Parts.matches(signal, filter))
                    .toList();
            list.show(left);
            left.stream().findFirst().ifPresent(list::select);
            update();
        };
        narrow.run();
        filter.addListener(SWT.Modify, event -> narrow.run());
        filter.addListener(SWT.DefaultSelection, event -> {
            if (event.detail != SWT.ICON_CANCEL) {
                okPressed();
            }
        });
        filter.addListener(SWT.KeyDown, event -> {
            if (event.keyCode == SWT.ARROW_DOWN) {
                list.table().setFocus();
            }
        });
        list.table().addListener(SWT.DefaultSelection, event -> okPressed());
    }

    private List<Cell> cells(String signal) {
        Optional<Catalogue.Entry> entry = wiring.catalogue().entry(signal);
        Cell tag = wiring.deployment()
                .flatMap(deployment -> Edits.tagOf(deployment, signal))
                .map(bound -> Cell.of(bound.getNode()))
                .orElse(Cell.of(entry.filter(Catalogue.Entry::needed).isPresent() ? "needs one" : "", Colours.WARNING));
        return List.of(
                Cell.of(signal),
                Cell.of(wiring.catalogue().use(signal)),
                Cell.of(entry.map(Catalogue.Entry::unit).orElse("")),
                tag);
    }

    @Override
    boolean refresh() {
        return selected.get().isPresent();
    }

    @Override
    void confirm() {
        String signal = selected.get().orElseThrow();
        close();
        picked.accept(signal);
    }
}
