package org.loopwright.ui.history.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.loopwright.ui.Latest;
import org.loopwright.ui.LoopView;
import org.loopwright.ui.operate.internal.Station;
import org.loopwright.ui.operate.internal.Target;

/** Chooses among the nodes that an editor is online to, and the stores that have been opened. */
final class Sources {
    static final String OPENING = "Opening...";

    private final Combo combo;
    private final Latest opening;
    private final Consumer<Optional<Archive>> chosen;
    private final Consumer<String> status;
    private final List<Archive> archives = new ArrayList<>();
    private final Map<Station, Target> online = new HashMap<>();
    private Optional<Archive> current = Optional.empty();
    private String typed = "";

    /** Makes two controls. */
    Sources(Composite parent, Consumer<Optional<Archive>> chosen, Consumer<String> status) {
        this.chosen = chosen;
        this.status = status;
        Combo list = Widgets.sized(new Combo(parent, SWT.READ_ONLY), 170, "The node whose history is shown");
        combo = list;
        list.addListener(
                SWT.Selection,
                event -> choose(archives.stream()
                        .skip(Math.max(0, list.getSelectionIndex()))
                        .findFirst()));
        Widgets.button(parent, SWT.PUSH, "Open...", "Open a history's file or database, without its node", this::ask);
        opening = new Latest(parent);
    }

    /** Takes up a plant that the active editor has gone online to, and lets go of those that editors have left. */
    void follow() {
        boolean left =
                online.entrySet().removeIf(entry -> !entry.getKey().target().equals(Optional.of(entry.getValue())));
        if (left) {
            archives.removeIf(archive -> archive.target()
                    .filter(target -> !online.containsValue(target))
                    .isPresent());
            choose(current.filter(archives::contains).or(() -> archives.stream().findFirst()));
        }
        LoopView.activeLoop()
                .flatMap(Station::of)
                .filter(station -> !online.containsKey(station))
                .ifPresent(station -> station.target().ifPresent(target -> {
                    online.put(station, target);
                    List<Archive> nodes = Archive.of(target, station.histories());
                    archives.addAll(nodes);
                    choose(current.or(() -> nodes.stream().findFirst()));
                }));
    }

    private void choose(Optional<Archive> archive) {
        combo.setItems(archives.stream().map(Archive::title).toArray(String[]::new));
        archive.ifPresent(known -> combo.select(archives.indexOf(known)));
        if (!archive.equals(current)) {
            current = archive;
            chosen.accept(archive);
        }
    }

    private void open(String where) {
        status.accept(OPENING);
        opening.start(
                stale -> {
                    List<Archive> opened = Archive.open(where);
                    return () -> {
                        typed = where;
                        status.accept("");
                        archives.removeIf(old -> old.target().isEmpty()
                                && opened.stream().anyMatch(next -> next.title().equals(old.title())));
                        archives.addAll(opened);
                        choose(opened.stream().findFirst());
                    };
                },
                problems -> status.accept(problems.get(0).message()));
    }

    private void ask() {
        InputDialog dialog =
                new InputDialog(
                        combo.getShell(),
                        "Open a History",
                        "A node's history.db, its data folder, or a database as jdbc:postgresql://HOST:5432/DATABASE?user=NAME.\n"
                                + "A password comes from ~/.pgpass or LOOPWRIGHT_HISTORY_PASSWORD. Nothing is written.",
                        typed,
                        text -> text.isBlank() ? "" : null) {
                    @Override
                    @NonNullByDefault({})
                    protected Control createDialogArea(Composite parent) {
                        Composite area = (Composite) Objects.requireNonNull(super.createDialogArea(parent));
                        GridDataFactory.swtDefaults()
                                .applyTo(Widgets.button(
                                        area,
                                        SWT.PUSH,
                                        "Browse...",
                                        "Choose a history.db",
                                        () -> new FileDialog(getShell(), SWT.OPEN)
                                                .openDialog()
                                                .ifPresent(getText()::setText)));
                        return area;
                    }

                    @Override
                    protected void okPressed() {
                        Sources.this.open(getText().getText().strip());
                        super.okPressed();
                    }
                };
        dialog.setBlockOnOpen(false);
        dialog.open();
    }
}
