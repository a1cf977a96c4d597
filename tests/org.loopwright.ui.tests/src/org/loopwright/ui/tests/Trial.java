package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Window.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.edit.command.SetCommand;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.handlers.IHandlerService;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Series;
import org.loopwright.charts.Trace;
import org.loopwright.engine.CsvWriter;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.Simulation;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.model.loop.Setting;
import org.loopwright.model.loop.Source;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;
import org.loopwright.ui.Run;
import org.loopwright.ui.internal.LoopEditor;
import org.loopwright.ui.internal.Loops;
import org.loopwright.ui.trends.internal.TrendCanvas;

/** An open loop whose runs, trends and analysis are tried. */
final class Trial {
    static final String TRENDS = "org.loopwright.ui.trends";

    final LoopDocument document;
    private final LoopEditor editor;

    Trial(String pathOrExample) {
        editor = Loops.open(Project.open(pathOrExample, Library.installed()));
        document = editor.document();
        await("the check", document::isChecked);
    }

    /** A copy of the heater, with each text that matches a pattern replaced by the one after it. */
    static Trial heater(Path folder, String... edits) throws IOException {
        Path file = folder.resolve("mine.loop");
        Project.open("heater", Library.installed()).saveAs(file);
        String text = Files.readString(file);
        for (int i = 0; i < edits.length; i += 2) {
            assertTrue(Pattern.compile(edits[i]).matcher(text).find(), edits[i]);
            text = text.replaceAll(edits[i], edits[i + 1]);
        }
        return new Trial(Files.writeString(file, text).toString());
    }

    static void closeAll() {
        IWorkbenchPage page = Loops.page();
        page.closeAllEditors(false);
        // Any of these would leave the next test half a canvas.
        List.of(TRENDS, "org.loopwright.ui.alarms", "org.loopwright.ui.history")
                .forEach(view -> page.hideView(page.findView(view)));
        // Without a window manager nobody else gives the keyboard back after a dialog.
        page.getWorkbenchWindow().getShell().forceActive();
    }

    Block block(String name) {
        return document.loop().getBlocks().stream()
                .filter(block -> block.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    void edit(EObject owner, EStructuralFeature feature, String value) {
        document.execute(new SetCommand(document.domain(), owner, feature, value));
    }

    void tune(String block, String name, String value) {
        Setting setting = ((ConfiguredBlock) block(block))
                .getSettings().stream()
                        .filter(each -> each.getName().equals(name))
                        .findFirst()
                        .orElseThrow();
        edit(setting, LoopPackage.Literals.SETTING__VALUE, value);
    }

    void schedule(String source, String schedule) {
        edit(((Source) block(source)).getChannels().get(0), LoopPackage.Literals.CHANNEL__SCHEDULE, schedule);
    }

    void command(String name) throws Exception {
        editor.getSite().getService(IHandlerService.class).executeCommand("org.loopwright.ui." + name, null);
    }

    Run run() throws Exception {
        command("run");
        return Window.awaitEnd(document);
    }

    Run step() throws Exception {
        command("step");
        Run run = document.run().orElseThrow();
        await("the step", () -> run.pace().isHeld() || run.isOver());
        return run;
    }

    /** The field in the run bar. */
    static Text duration() {
        return Window.find(Window.shell(), Text.class)
                .filter(text -> text.isVisible()
                        && String.valueOf(text.getToolTipText()).startsWith("How long"))
                .findFirst()
                .orElseThrow();
    }

    static <T> T inView(String id, Class<T> type) throws Exception {
        return Window.find(((LoopView) Loops.page().showView(id)).area(), type)
                .findFirst()
                .orElseThrow();
    }

    /** Waits until the trends show a chart that fits. */
    static Chart chart(Predicate<Chart> wanted) throws Exception {
        TrendCanvas canvas = inView(TRENDS, TrendCanvas.class);
        await("the chart", () -> canvas.shown().filter(wanted).isPresent());
        return canvas.shown().orElseThrow();
    }

    /** The time of the first trace's last point. */
    static double reached(Chart chart) {
        Series series = chart.panels().get(0).traces().get(0).series();
        return Arrays.stream(series.points(0, chart.endSeconds(), 1).seconds())
                .max()
                .orElse(0);
    }

    static List<List<String>> names(Chart chart) {
        return chart.panels().stream()
                .map(panel -> panel.traces().stream().map(Trace::name).toList())
                .toList();
    }

    /** The rows that the command line gives for a loop file. */
    static String csvOf(Path file) throws IOException {
        Simulation simulation = Simulation.prepare(
                Project.open(file.toString(), Library.installed()),
                Library.installed(),
                RunOptions.of(Optional.empty()));
        var bytes = new ByteArrayOutputStream();
        simulation.run(new CsvWriter(bytes, simulation.columns()), () -> false);
        return bytes.toString(StandardCharsets.UTF_8);
    }
}
