package org.loopwright.ui.operate.internal.faces;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.ui.Background;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.editors.LoopPage;
import org.loopwright.ui.editors.OpenLoop;
import org.loopwright.ui.operate.internal.PlantReadings;

/** Faceplates, gauges and tanks. It is made when it is first shown, and follows the loop only while it is. */
public final class OperatorPage implements LoopPage {
    @Override
    public Control createControl(Composite parent, OpenLoop loop) {
        Composite page = new Composite(parent, SWT.NONE) {
            /** The keys scroll the wall, and the filter goes on saying what it is. */
            @Override
            public boolean setFocus() {
                Control[] parts = getChildren();
                return parts.length > 0 && parts[parts.length - 1].forceFocus();
            }
        };
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(page);
        page.addListener(SWT.Show, event -> {
            if (page.getChildren().length == 0) {
                new Pane(page, (LoopDocument) loop).start();
            }
        });
        return page;
    }

    private static final class Pane {
        private static final int FILTER_WIDTH = 170;
        private static final int REST_MILLIS = 150;

        /** What the instruments are found for. */
        private record Edition(int check, Optional<String> scenario) {}

        private final Composite page;
        private final Text filter;
        private final Button abnormal;
        private final Label caption;
        private final Desk desk;
        private final ExecutorService finder = Background.worker("Faceplates");
        /** Those that have been abnormal since the box was ticked. None moves or leaves under the operator's hand. */
        private final Set<Tile> noticed = new LinkedHashSet<>();

        private Instruments instruments = Instruments.NONE;
        private List<Tile> tiles = List.of();
        private List<Tile> matching = List.of();
        private volatile Edition asked = new Edition(-1, Optional.empty());
        private String lack = "Reading the loop\u2026";
        private int checks;
        private boolean due;

        Pane(Composite page, LoopDocument document) {
            this.page = page;
            Composite bar = new Composite(page, SWT.NONE);
            GridLayoutFactory.fillDefaults()
                    .numColumns(3)
                    .margins(8, 3)
                    .spacing(10, 0)
                    .applyTo(bar);
            GridDataFactory.fillDefaults().grab(true, false).applyTo(bar);
            filter = new Text(bar, SWT.SEARCH | SWT.ICON_CANCEL);
            filter.setMessage("Filter by name");
            GridDataFactory.swtDefaults().hint(FILTER_WIDTH, SWT.DEFAULT).applyTo(filter);
            abnormal = new Button(bar, SWT.CHECK);
            abnormal.setToolTipText("What returns to normal stays until you untick this");
            caption = new Label(bar, SWT.RIGHT);
            GridDataFactory.fillDefaults()
                    .align(SWT.FILL, SWT.CENTER)
                    .grab(true, false)
                    .hint(1, SWT.DEFAULT)
                    .applyTo(caption);
            Wall wall = new Wall(page);
            GridDataFactory.fillDefaults().grab(true, true).applyTo(wall.control());
            desk = new Desk(document, wall);
        }

        void start() {
            filter.addListener(SWT.Modify, event -> match());
            abnormal.addListener(SWT.Selection, event -> match());
            page.addListener(SWT.Dispose, event -> finder.shutdown());
            page.addListener(SWT.Show, event -> refresh());
            desk.document.listen(page, change -> {
                checks += change == OpenLoop.Change.OUTLINE ? 1 : 0;
                if (page.getVisible() && !desk.readings().isPlant()) {
                    refreshSoon();
                }
            });
            PlantReadings.watch(desk.document, page, () -> {
                if (page.getVisible()) {
                    refresh();
                }
            });
            refresh();
            page.layout(true, true);
        }

        private void match() {
            String wanted = filter.getText().strip().toLowerCase(Locale.ROOT);
            matching = tiles.stream()
                    .filter(tile -> tile.words().toLowerCase(Locale.ROOT).contains(wanted))
                    .toList();
            noticed.clear();
            refresh();
        }

        /** A run tells of its progress from a timer, which comes before all else. Drawing there would starve other views. */
        private void refreshSoon() {
            if (!due) {
                due = true;
                Display display = Objects.requireNonNull(page.getDisplay());
                display.timerExec(
                        REST_MILLIS,
                        () -> display.asyncExec(() -> {
                            due = false;
                            if (!page.isDisposed()) {
                                refresh();
                            }
                        }));
            }
        }

        private void refresh() {
            desk.read();
            find(new Edition(checks, desk.readings().scenario()));
            Set<Tile> alerts =
                    tiles.stream().filter(tile -> tile.alert().isPresent()).collect(Collectors.toSet());
            matching.stream().filter(alerts::contains).forEach(noticed::add);
            String count = "Only abnormal (" + alerts.size() + " of " + tiles.size() + ")";
            if (!count.equals(abnormal.getText())) {
                abnormal.setText(count);
                abnormal.requestLayout();
            }
            String text = LegacyActionTools.escapeMnemonics(desk.readings().caption());
            if (!text.equals(caption.getText())) {
                caption.setText(text);
                caption.setToolTipText(text);
            }
            desk.wall.show(
                    abnormal.getSelection() ? List.copyOf(noticed) : matching,
                    tiles.isEmpty()
                            ? lack
                            : matching.isEmpty() ? "Nothing has that name." : "None of these is abnormal.");
        }

        private void find(Edition edition) {
            if (edition.equals(asked)) {
                return;
            }
            asked = edition;
            Supplier<Project> copy = desk.document.snapshot();
            Library library = desk.document.library();
            Display display = Objects.requireNonNull(page.getDisplay());
            finder.execute(() -> {
                try {
                    if (edition.equals(asked)) {
                        Instruments found = Instruments.of(copy.get(), library, edition.scenario);
                        Background.post(
                                display, () -> take(found, "The loop has no controller or measurement to show."));
                    }
                } catch (RuntimeException | VirtualMachineError | LinkageError e) {
                    String cause = Background.problems(e).get(0).message();
                    Background.post(display, () -> take(Instruments.NONE, cause));
                }
            });
        }

        private void take(Instruments found, String whyEmpty) {
            if (page.isDisposed()) {
                return;
            }
            lack = whyEmpty;
            if (found.equals(instruments)) {
                refresh();
                return;
            }
            instruments = found;
            desk.scales.forget();
            tiles = Stream.<Tile>concat(
                            found.faces().stream().map(face -> new Faceplate(desk, face)),
                            found.gauges().stream().map(gauge -> new GaugeTile(desk, gauge)))
                    .toList();
            match();
        }
    }
}
