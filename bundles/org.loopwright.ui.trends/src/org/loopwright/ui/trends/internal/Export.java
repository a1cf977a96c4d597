package org.loopwright.ui.trends.internal;

import java.awt.Dimension;
import java.awt.RenderingHints;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.loopwright.base.AtomicFile;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Charts;
import org.loopwright.ui.Background;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.Recorded;

/** The files that trends are saved as. */
public enum Export {
    /** Every row and column of the newest run. */
    CSV,
    PNG,
    SVG;

    private static final int WIDTH = 1200;
    private static final int PANEL_HEIGHT = 170;
    private static final int LEAST_HEIGHT = 420;
    private static final int HEADING_HEIGHT = 60;

    /** Asks where, writes on another thread, and tells {@code done} on the UI thread. */
    void save(Shell shell, LoopDocument document, Recorded run, Chart chart, Consumer<String> done) {
        String ending = "." + name().toLowerCase(Locale.ROOT);
        FileDialog dialog = new FileDialog(shell, SWT.SAVE);
        dialog.setText("Export as " + name());
        dialog.setFilterExtensions(new String[] {"*" + ending});
        document.project()
                .file()
                .ifPresent(file -> dialog.setFilterPath(
                        String.valueOf(file.toAbsolutePath().getParent())));
        dialog.setFileName(document.name() + ending);
        String chosen = dialog.open();
        if (chosen == null) {
            return;
        }
        // The dialog does not ask about overwriting, since it would not know of the ending added here.
        Path file = Path.of(chosen.toLowerCase(Locale.ROOT).endsWith(ending) ? chosen : chosen + ending);
        if (Files.exists(file)
                && !MessageDialog.openQuestion(
                        shell, "Export", LegacyActionTools.escapeMnemonics(file + " exists. Replace it?"))) {
            return;
        }
        Display display = shell.getDisplay();
        ExecutorService worker = Background.worker("Export");
        done.accept("Writing " + file + "...");
        worker.execute(() -> {
            Optional<String> failure = attempt(file, run, chart);
            Background.post(display, () -> {
                done.accept(failure.isEmpty() ? "Wrote " + file + "." : "");
                failure.ifPresent(why -> MessageDialog.openError(
                        display.getActiveShell(),
                        "The trends were not exported",
                        LegacyActionTools.escapeMnemonics(why)));
            });
        });
        worker.shutdown();
    }

    private Optional<String> attempt(Path file, Recorded run, Chart chart) {
        try {
            write(file, run, chart);
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(AtomicFile.explain(file, e));
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            return Optional.of(Background.problems(e).get(0).message());
        }
    }

    /** The file is replaced whole or not at all. */
    public void write(Path file, Recorded run, Chart chart) throws IOException {
        Chart titled = new Chart(
                run.title(), chart.startSeconds(), chart.endSeconds(), chart.panels(), chart.runs(), chart.clock());
        int height = HEADING_HEIGHT + Math.max(LEAST_HEIGHT, chart.panels().size() * PANEL_HEIGHT);
        try (AtomicFile target = AtomicFile.create(file)) {
            OutputStream stream = new BufferedOutputStream(target.stream());
            if (this == CSV) {
                run.writeCsv(stream);
            } else if (this == PNG) {
                stream.write(Charts.png(Charts.stacked(titled, WIDTH, height).image()));
            } else {
                writeSvg(stream, titled, height);
            }
            stream.flush();
            target.commit();
        }
    }

    private static void writeSvg(OutputStream stream, Chart chart, int height) throws IOException {
        Charts.requireFonts();
        SVGGeneratorContext context;
        try {
            context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("Java has no XML document", e);
        }
        context.setComment(null);
        context.setPrecision(2);
        SVGGraphics2D graphics = new SVGGraphics2D(context, false);
        graphics.setSVGCanvasSize(new Dimension(WIDTH, height));
        // JFreeChart puts this hint back as it found it, and Batik starts without one.
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_DEFAULT);
        Charts.paint(graphics, chart, WIDTH, height);
        StringWriter text = new StringWriter();
        graphics.stream(text, false);
        // Batik names a document type on the web, which some readers would fetch and others refuse.
        stream.write(text.toString().replaceFirst("<!DOCTYPE[^>]*>", "").getBytes(StandardCharsets.UTF_8));
    }
}
