package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.IHandlerService;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Pin;
import org.loopwright.diagram.sheet.Port;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;
import org.loopwright.ui.Run;
import org.loopwright.ui.diagram.internal.Diagram;
import org.loopwright.ui.internal.LoopEditor;
import org.loopwright.ui.internal.Loops;

/** Works the workbench through its widgets and commands, as a user does. */
final class Window {
    private static final int POLL_MILLIS = 20;
    private static final int MOST_POLLS = 2000;

    final LoopEditor editor;
    final LoopDocument document;
    final Diagram diagram;

    Window(String pathOrExample) {
        this(Loops.open(Project.open(pathOrExample, Library.installed())));
    }

    Window(LoopEditor editor) {
        this.editor = editor;
        document = editor.document();
        diagram = editor.getAdapter(Diagram.class);
        await(
                "the diagram",
                () -> document.isChecked()
                        && diagram.canvas().isVisible()
                        && diagram.stage().getSize().width > 300);
    }

    /** Handles events until the condition holds. The bound only ends a test that has failed. */
    static void await(String what, BooleanSupplier condition) {
        Display display = Display.getCurrent();
        for (int poll = 0; !condition.getAsBoolean(); poll++) {
            assertTrue(poll < MOST_POLLS, "Waited in vain for " + what);
            AtomicBoolean elapsed = new AtomicBoolean();
            display.timerExec(POLL_MILLIS, () -> elapsed.set(true));
            while (!elapsed.get()) {
                if (!display.readAndDispatch()) {
                    display.sleep();
                }
            }
        }
    }

    static Shell shell() {
        return Loops.page().getWorkbenchWindow().getShell();
    }

    Node node(String name) {
        return diagram.sheet().nodes().stream()
                .filter(node -> node.block().getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    Spot pixel(String block) {
        return diagram.stage().onCanvas(node(block).box().centre());
    }

    /** The pixel just in front of a port. */
    Spot port(String address) {
        Pin pin = node(Port.blockOf(address)).pins().stream()
                .filter(each -> each.port().address().equals(address))
                .findFirst()
                .orElseThrow();
        return diagram.stage().onCanvas(pin.spot().toward(pin.side(), 6));
    }

    void mouse(int type, Spot pixel) {
        Event event = new Event();
        event.x = pixel.x();
        event.y = pixel.y();
        event.button = type == SWT.MouseMove ? 0 : 1;
        diagram.canvas().notifyListeners(type, event);
    }

    void click(Spot pixel) {
        mouse(SWT.MouseDown, pixel);
        mouse(SWT.MouseUp, pixel);
    }

    /** Chooses a menu item; fails if it is disabled. */
    void menu(String command) throws Exception {
        editor.getSite().getService(IHandlerService.class).executeCommand("org.loopwright.ui." + command, null);
    }

    static <T> Stream<T> find(Control control, Class<T> type) {
        Stream<T> below = control instanceof Composite parent
                ? Stream.of(parent.getChildren()).flatMap(child -> find(child, type))
                : Stream.empty();
        return type.isInstance(control) ? Stream.concat(Stream.of(type.cast(control)), below) : below;
    }

    <T> T inView(String view, Class<T> type) throws PartInitException {
        LoopView part = (LoopView) Loops.page().showView("org.loopwright.ui." + view);
        return find(part.area(), type).reduce((first, last) -> last).orElseThrow();
    }

    String text(String view) throws PartInitException {
        return inView(view, StyledText.class).getText();
    }

    Composite properties() throws PartInitException {
        return ((LoopView) Loops.page().showView("org.loopwright.ui.properties")).area();
    }

    /** The field of Properties that has this label. */
    Text property(String name) throws PartInitException {
        Composite form = properties();
        Supplier<Optional<Text>> field = () -> find(form, Text.class)
                .filter(text -> text.getParent().getChildren()[0] instanceof Label label
                        && label.getText().strip().equals(name))
                .findFirst();
        await("the field " + name, () -> field.get().isPresent());
        return field.get().orElseThrow();
    }

    /** The unit after a field, and the remark under it. */
    String beside(String name) throws PartInitException {
        return words(property(name).getParent())
                .replace("\u25be", "")
                .strip()
                .substring(name.length())
                .strip()
                .replaceAll("\\s+", " ");
    }

    static String words(Control control) {
        return find(control, Label.class).map(Label::getText).collect(Collectors.joining("\n"));
    }

    /** Types into a field, without pressing Enter. */
    Text type(String name, String value) throws PartInitException {
        Text field = property(name);
        field.setText(value);
        return field;
    }

    /** Chooses an item from the menu that pops up. */
    static void choose(Runnable popUp, String label) {
        List<Menu> shown = new ArrayList<>();
        Listener watch = event -> {
            if (event.widget instanceof Menu menu) {
                shown.add(menu);
            }
        };
        Display.getCurrent().addFilter(SWT.Show, watch);
        try {
            popUp.run();
            await("the menu", () -> !shown.isEmpty());
        } finally {
            Display.getCurrent().removeFilter(SWT.Show, watch);
        }
        Menu menu = shown.get(0);
        List<String> labels = Stream.of(menu.getItems()).map(MenuItem::getText).toList();
        if (labels.contains(label)) {
            menu.getItem(labels.indexOf(label)).notifyListeners(SWT.Selection, new Event());
        }
        if (!menu.isDisposed()) {
            menu.setVisible(false);
        }
        assertTrue(labels.contains(label), labels.toString());
    }

    /** Chooses from a field's menu. */
    void choose(String name, String label) throws PartInitException {
        Text field = property(name);
        Event altDown = new Event();
        altDown.keyCode = SWT.ARROW_DOWN;
        altDown.stateMask = SWT.ALT;
        choose(() -> field.notifyListeners(SWT.KeyDown, altDown), label);
        await("the check", document::isChecked);
    }

    void enter(String name, String value) throws PartInitException {
        type(name, value).notifyListeners(SWT.DefaultSelection, new Event());
        await("the check", document::isChecked);
    }

    Run finish() {
        return awaitEnd(document);
    }

    /** The views hear of the end at the run's next tick, a tenth of a second later. A longer timer fires after that one. */
    static Run awaitEnd(LoopDocument document) {
        await("the end of the run", () -> !document.isRunning());
        AtomicBoolean told = new AtomicBoolean();
        Display.getCurrent().timerExec(150, () -> told.set(true));
        await("the last tick", told::get);
        return document.run().orElseThrow();
    }

    Button button(String label) {
        return find(diagram.getParent().getParent(), Button.class)
                .filter(button -> button.getText().endsWith(label))
                .findFirst()
                .orElseThrow();
    }
}
