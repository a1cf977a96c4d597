package org.loopwright.ui.operate.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.util.LocalSelectionTransfer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.InputException;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.Endpoint;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.model.loop.Tag;
import org.loopwright.tables.TagList;
import org.loopwright.ui.Colours;

/** The tags of a deployment, with a row for each signal that needs one. Signals keep their rows as they are bound. */
final class TagTable {
    private static final String[] FILES = {"*.csv;*.xlsx;*.txt;*.tsv", "*"};

    /** @param occurrence tells apart the tags of a signal that has several */
    private record Key(String signal, int occurrence) {}

    private final Station station;
    private final Wiring wiring;
    private final Supplier<Optional<Endpoint>> preferred;
    private final Label title;
    private final Text filter;
    private final List<Button> buttons;
    private final Button remove;
    private final CellTable<Key> table;
    private Map<Key, Optional<Tag>> rows = Map.of();
    private Set<EObject> wrong = Set.of();

    /** @param preferred the endpoint that gets new tags */
    TagTable(Composite parent, Station station, Supplier<Optional<Endpoint>> preferred) {
        this.station = station;
        this.preferred = preferred;
        wiring = station.wiring();
        Composite bar = Parts.row(parent, 6);
        title = Parts.heading(bar, "Tags");
        filter = Parts.filter(bar, this::refresh);
        GridDataFactory.swtDefaults().hint(150, SWT.DEFAULT).applyTo(filter);
        Button add = Parts.button(
                bar, "Add Signal...", "Give a tag to a signal that needs none, or to the heartbeat", this::add);
        remove = Parts.button(bar, "Unbind", "Remove the selected row's tag (Delete)", this::remove);
        buttons = List.of(
                add,
                Parts.button(
                        bar,
                        "Import...",
                        "Read a tag list (CSV or xlsx) into the selected endpoint",
                        () -> ask(SWT.OPEN, this::read)),
                Parts.button(
                        bar,
                        "Export...",
                        "Write the selected endpoint's tags as CSV or xlsx",
                        () -> ask(SWT.SAVE, this::write)));
        table = new CellTable<>(
                parent,
                3,
                List.of(
                        new CellTable.Heading("Signal", 18),
                        new CellTable.Heading("Use", 6),
                        new CellTable.Heading("Unit", 7),
                        new CellTable.Heading("Endpoint", 9),
                        new CellTable.Heading("Address", 31),
                        new CellTable.Heading("Raw low", 8),
                        new CellTable.Heading("Raw high", 9),
                        new CellTable.Heading("Low", 6),
                        new CellTable.Heading("High", 6),
                        new CellTable.Heading("Frozen", 7)),
                this::cells);
        table.announceTo(station.document());
        table.onSelection(this::refresh);
        table.onDelete(this::remove);
        acceptDrops();
    }

    private void acceptDrops() {
        DropTarget target = new DropTarget(table.table(), DND.DROP_COPY | DND.DROP_DEFAULT);
        target.setTransfer(LocalSelectionTransfer.getTransfer());
        for (int type : new int[] {DND.DragEnter, DND.DragOver, DND.DropAccept}) {
            target.addListener(type, event -> event.detail = dragged().isPresent() ? DND.DROP_COPY : DND.DROP_NONE);
        }
        target.addListener(
                DND.Drop,
                event -> dragged()
                        .ifPresent(tag -> table.at(event.x, event.y)
                                .ifPresentOrElse(
                                        key -> tag.bind(key.signal), () -> event.display.asyncExec(tag::choose))));
    }

    private Optional<FoundTag> dragged() {
        return FoundTag.dragged().filter(tag -> tag.station() == station);
    }

    void refresh() {
        rows = new LinkedHashMap<>();
        wiring.deployment().ifPresent(deployment -> {
            wiring.catalogue().needed(wiring.bound()).forEach(signal -> rows.put(new Key(signal, 0), Optional.empty()));
            Map<String, Integer> seen = new HashMap<>();
            Edits.tags(deployment)
                    .forEach(tag -> rows.put(
                            new Key(Edits.signalOf(tag), seen.merge(Edits.signalOf(tag), 1, Integer::sum) - 1),
                            Optional.of(tag)));
        });
        wrong = wiring.problems().values().stream().flatMap(Optional::stream).collect(Collectors.toSet());
        table.show(rows.keySet().stream()
                .filter(key -> Parts.matches(key.signal, filter))
                .toList());
        long open = rows.values().stream().filter(Optional::isEmpty).count();
        Parts.write(
                title,
                "Tags" + (open == 0 ? "" : open == 1 ? ": 1 signal needs one" : ": " + open + " signals need one"));
        buttons.forEach(button -> button.setEnabled(preferred.get().isPresent()));
        remove.setEnabled(table.selected().flatMap(this::tag).isPresent());
    }

    private Optional<Tag> tag(Key key) {
        return rows.getOrDefault(key, Optional.empty());
    }

    private List<Cell> cells(Key key) {
        Optional<Tag> tag = tag(key);
        Catalogue catalogue = wiring.catalogue();
        boolean known = !catalogue.use(key.signal).isEmpty() && !Catalogue.isHeartbeat(key.signal);
        List<Cell> cells = new ArrayList<>(List.of(
                known ? Cell.of(key.signal) : cell(key, Literals.TAG__SIGNAL, ""),
                Cell.of(catalogue.use(key.signal), Colours.FAINT),
                Cell.of(catalogue.entry(key.signal).map(Catalogue.Entry::unit).orElse(""), Colours.FAINT),
                tag.map(this::endpointCell).orElse(Cell.of("")),
                cell(key, Literals.TAG__NODE, "drop a tag here, or type its address")));
        Edits.DETAILS.forEach(attribute -> cells.add(cell(key, attribute, "")));
        return cells.stream()
                .map(cell -> cell.marked(tag.filter(wrong::contains).isPresent()))
                .toList();
    }

    private Cell endpointCell(Tag tag) {
        List<Endpoint> all = wiring.deployment()
                .<List<Endpoint>>map(Deployment::getEndpoints)
                .orElse(List.of());
        List<String> names = all.stream().map(Endpoint::getName).toList();
        String now = tag.eContainer() instanceof Endpoint endpoint ? endpoint.getName() : "";
        return all.size() < 2
                ? Cell.of(now)
                : Cell.chosen(now, names, Colours.INK, name -> station.edits().move(tag, all.get(names.indexOf(name))));
    }

    private Cell cell(Key key, EAttribute attribute, String hint) {
        return Cell.typed(
                tag(key).map(tag -> String.valueOf(tag.eGet(attribute))).orElse(""),
                hint,
                text -> tag(key).ifPresentOrElse(tag -> station.edits().set(tag, attribute, text), () -> {
                    Tag tag = Edits.newTag(key.signal);
                    tag.eSet(attribute, text);
                    station.edits()
                            .add(
                                    preferred
                                            .get()
                                            .orElseThrow(() ->
                                                    new InputException("A tag belongs to an endpoint. Add one first.")),
                                    tag);
                }));
    }

    void reveal(Tag tag) {
        filter.setText("");
        rows.forEach((key, own) -> {
            if (own.equals(Optional.of(tag))) {
                table.select(key);
            }
        });
    }

    private void add() {
        wiring.withSignals(catalogue -> {
            List<String> free = catalogue.all(wiring.bound()).stream()
                    .filter(signal -> Catalogue.isHeartbeat(signal) || !rows.containsKey(new Key(signal, 0)))
                    .toList();
            new SignalDialog(
                            "Add a row for",
                            "Add",
                            wiring,
                            free,
                            signal -> preferred.get().ifPresent(endpoint -> {
                                Tag tag = Edits.newTag(signal);
                                station.edits().add(endpoint, tag);
                                reveal(tag);
                                table.table().setFocus();
                            }))
                    .open();
        });
    }

    private void remove() {
        station.document().commitTyping();
        table.selected().flatMap(this::tag).ifPresent(station.edits()::remove);
    }

    private void ask(int style, BiConsumer<Endpoint, Path> work) {
        station.document().commitTyping();
        preferred.get().ifPresent(endpoint -> {
            FileDialog dialog = new FileDialog(Parts.window(), style);
            dialog.setText((style == SWT.OPEN ? "Import Tags into " : "Export the Tags of ") + endpoint.getName());
            dialog.setFilterExtensions(FILES);
            dialog.setOverwrite(true);
            dialog.setFileName(style == SWT.OPEN ? "" : endpoint.getName() + ".csv");
            station.document()
                    .project()
                    .file()
                    .ifPresent(file -> dialog.setFilterPath(
                            String.valueOf(file.toAbsolutePath().getParent())));
            Optional.ofNullable(dialog.open()).ifPresent(file -> work.accept(endpoint, Path.of(file)));
        });
    }

    private void read(Endpoint endpoint, Path file) {
        Work.run(
                Work.APART,
                () -> TagList.read(file),
                tags -> {
                    if (station.isOpen()
                            && EcoreUtil.isAncestor(station.document().loop(), endpoint)) {
                        station.edits().merge(endpoint, tags);
                    }
                },
                cause -> Parts.complain("No tag was imported", cause));
    }

    /** An endpoint without tags gives a list to fill in. */
    private void write(Endpoint endpoint, Path file) {
        List<Tag> tags = endpoint.getTags().isEmpty()
                ? rows.keySet().stream()
                        .filter(key -> tag(key).isEmpty())
                        .map(key -> Edits.newTag(key.signal))
                        .toList()
                : List.copyOf(EcoreUtil.copyAll(endpoint.getTags()));
        Work.run(
                Work.APART,
                () -> {
                    TagList.write(tags, file);
                    return file;
                },
                written -> {},
                cause -> Parts.complain("The tags were not exported", cause));
    }
}
