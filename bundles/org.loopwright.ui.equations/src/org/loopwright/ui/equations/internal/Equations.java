package org.loopwright.ui.equations.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.ui.Colours;
import org.loopwright.ui.editors.ModelFiles;
import org.loopwright.ui.editors.ModelFiles.Place;
import org.loopwright.ui.editors.OpenLoop;

/** One of a loop's model files at a time. What is typed becomes a command at each pause, and is then checked. */
public final class Equations extends Composite {
    private static final int PAUSE_MILLIS = 400;
    private static final int MOST_PROBLEMS = 3;

    private final OpenLoop document;
    private final ModelFiles models;
    private final Combo chooser;
    private final CLabel users;
    private final Button copy;
    private final CodeText code;
    private final Label status;
    private final Runnable commit = this::commit;
    private final Runnable pause = this::paused;
    private List<Place> places = List.of();
    private Optional<Place> shown = Optional.empty();
    private boolean typing;

    Equations(Composite parent, OpenLoop document) {
        super(parent, SWT.NONE);
        this.document = document;
        models = document.models();
        GridLayoutFactory.fillDefaults()
                .numColumns(4)
                .margins(6, 4)
                .spacing(8, 4)
                .applyTo(this);
        chooser = new Combo(this, SWT.READ_ONLY);
        GridDataFactory.swtDefaults().hint(220, SWT.DEFAULT).applyTo(chooser);
        users = new CLabel(this, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, false).hint(1, SWT.DEFAULT).applyTo(users);
        copy = new Button(this, SWT.PUSH);
        Map<String, String> functions = new HashMap<>();
        document.library().functions().forEach(function -> functions.put(function.name(), function.description()));
        code = new CodeText(this, functions, this::imported, this::typed);
        GridDataFactory.fillDefaults().grab(true, true).span(4, 1).hint(1, 1).applyTo(code.control());
        addSearch();
        status = new Label(this, SWT.WRAP);
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .span(4, 1)
                .hint(1, SWT.DEFAULT)
                .applyTo(status);
        chooser.addListener(SWT.Selection, event -> {
            if (chooser.getSelectionIndex() >= 0) {
                show(places.get(chooser.getSelectionIndex()));
            }
        });
        copy.addListener(
                SWT.Selection,
                event -> blockToCopy().ifPresent(block -> {
                    document.commitTyping();
                    document.execute(models.editableCopy(block));
                    models.open(block);
                }));
        document.listen(this, this::changed);
    }

    private void addSearch() {
        Text search = new Text(this, SWT.SEARCH);
        search.moveBelow(copy);
        search.setMessage("Find (Ctrl+F)");
        GridDataFactory.swtDefaults().hint(130, SWT.DEFAULT).applyTo(search);
        search.addListener(SWT.Modify, event -> code.find(String.valueOf(search.getText()), false));
        search.addListener(SWT.DefaultSelection, event -> code.find(String.valueOf(search.getText()), true));
        search.addListener(SWT.Traverse, event -> {
            if (event.detail == SWT.TRAVERSE_ESCAPE) {
                setFocus();
            }
        });
        code.control().addListener(SWT.KeyDown, event -> {
            if (event.keyCode == 'f' && event.stateMask == SWT.MOD1) {
                search.selectAll();
                search.setFocus();
            }
        });
    }

    void showSelected() {
        if (document.selection() instanceof ConfiguredBlock block) {
            models.placeOf(block).ifPresent(this::show);
        }
        refresh();
    }

    void showWanted() {
        Place place = models.wanted().orElseThrow();
        show(new Place(place.type(), place.file(), 0, 0));
        if (place.line() > 0) {
            code.goTo(place.line(), place.column());
        }
        setFocus();
    }

    private void changed(OpenLoop.Change change) {
        if (!Set.of(OpenLoop.Change.RUN, OpenLoop.Change.LIVE, OpenLoop.Change.TYPING)
                        .contains(change)
                && getParent().getVisible()) {
            refresh();
        }
    }

    private Collection<String> imported() {
        return shown.map(
                        place -> models.filesOf(place).values().stream().skip(1).toList())
                .orElse(List.of());
    }

    private void typed() {
        typing = true;
        document.typing(commit);
        getDisplay().timerExec(PAUSE_MILLIS, pause);
    }

    private void paused() {
        if (typing && !isDisposed()) {
            document.commitTyping();
        }
    }

    private void commit() {
        typing = false;
        String text = code.control().getText();
        shown.filter(place -> !models.text(place).equals(Optional.of(text)))
                .ifPresent(place -> document.execute(models.edit(place.file(), text)));
    }

    private void show(Place place) {
        document.commitTyping();
        if (!shown.equals(Optional.of(place))) {
            shown = Optional.of(place);
            refresh();
            code.goTo(1, 1);
        }
        refresh();
    }

    private List<ConfiguredBlock> blocks() {
        return document.loop().getBlocks().stream()
                .filter(ConfiguredBlock.class::isInstance)
                .map(ConfiguredBlock.class::cast)
                .toList();
    }

    private List<ConfiguredBlock> blocksShown() {
        return blocks().stream()
                .filter(block -> shown.isPresent() && models.placeOf(block).equals(shown))
                .toList();
    }

    /** Of the compartments that share these equations with the library or with others, the selected one or else the first. */
    private Optional<Compartment> blockToCopy() {
        List<ConfiguredBlock> sharing = blocksShown();
        return sharing.stream()
                .filter(block -> block instanceof Compartment
                        && (sharing.size() > 1 || block.getModel().isEmpty()))
                .map(Compartment.class::cast)
                .min(Comparator.comparing(block -> block != document.selection()));
    }

    private void refresh() {
        Set<Place> all = new LinkedHashSet<>();
        models.names().forEach(name -> all.add(new Place(Optional.empty(), name, 0, 0)));
        blocks().forEach(block -> models.placeOf(block).ifPresent(all::add));
        if (!List.copyOf(all).equals(places)) {
            places = List.copyOf(all);
            chooser.setItems(places.stream()
                    .map(place -> place.file() + (place.type().isPresent() ? " (library)" : ""))
                    .toArray(String[]::new));
        }
        if (typing) {
            return;
        }
        shown = shown.filter(all::contains).or(() -> all.stream().findFirst());
        shown.ifPresent(place -> chooser.select(places.indexOf(place)));
        chooser.setEnabled(shown.isPresent());
        Optional<String> text = shown.flatMap(models::text);
        code.show(text.orElse(""));
        boolean library = shown.flatMap(Place::type).isPresent();
        code.control().setEditable(text.isPresent() && !library);
        code.control().setBackground(code.control().getEditable() ? Colours.PAPER : Colours.SHADE);
        List<String> names = blocksShown().stream().map(Block::getName).toList();
        users.setText(LegacyActionTools.escapeMnemonics(
                (library ? "Read-only. " : "") + (names.isEmpty() ? "" : "Used by " + Names.list(names))));
        copy.setVisible(text.isPresent() && blockToCopy().isPresent());
        blockToCopy()
                .ifPresent(block -> copy.setText(
                        LegacyActionTools.escapeMnemonics("Make an editable copy for " + block.getName())));
        report();
        layout(true);
    }

    private void report() {
        String label = shown.map(models::label).orElse("");
        List<Problem> problems = document.problems().stream()
                .filter(problem ->
                        shown.isPresent() && problem.location().file().equals(label))
                .sorted(Comparator.comparing(Problem::severity))
                .toList();
        code.mark(problems);
        String quiet = shown.isEmpty()
                ? "No block has equations yet. Place a New compartment or a library block on the diagram."
                : "Ctrl+Space completes a name. Each input and output is a port of the block.";
        String said = problems.stream()
                .map(problem -> (problem.location().line() > 0
                                ? "Line " + problem.location().line() + ": "
                                : "")
                        + problem.message())
                .distinct()
                .limit(MOST_PROBLEMS)
                .collect(Collectors.joining("\n"));
        status.setText(LegacyActionTools.escapeMnemonics(problems.isEmpty() ? quiet : said));
        status.setForeground(problems.isEmpty() ? null : Colours.of(problems.get(0)));
    }

    @Override
    public boolean setFocus() {
        return code.control().setFocus();
    }
}
