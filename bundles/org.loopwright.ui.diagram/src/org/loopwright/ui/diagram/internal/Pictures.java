package org.loopwright.ui.diagram.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.SWTGraphics;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.loopwright.base.AtomicFile;
import org.loopwright.diagram.figure.Picture;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.model.loop.Scenario;
import org.loopwright.ui.Colours;

/** A sheet as a file, without selection, problems or live values. */
public final class Pictures {
    private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    /** Twice the screen's resolution prints well. */
    private static final double SCALE = 2;

    private static final double MOST_PIXELS = 6000;

    private Pictures() {}

    public static byte[] svg(Sheet sheet, Set<Carries> hidden, Optional<Scenario> scenario) {
        return (DECLARATION + new Picture(sheet, hidden, scenario).svg()).getBytes(StandardCharsets.UTF_8);
    }

    public static byte[] png(Sheet sheet, Set<Carries> hidden, Optional<Scenario> scenario) {
        Picture picture = new Picture(sheet, hidden, scenario);
        Box page = picture.page();
        double scale = Math.min(SCALE, MOST_PIXELS / Math.max(page.width(), page.height()));
        Image image = image((int) Math.ceil(page.width() * scale), (int) Math.ceil(page.height() * scale), graphics -> {
            graphics.scale(scale);
            graphics.translate(-page.x(), -page.y());
            picture.draw(new ScreenPen(graphics, 2 * scale));
        });
        try {
            ImageLoader loader = new ImageLoader();
            loader.data = new ImageData[] {image.getImageData()};
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            loader.save(bytes, SWT.IMAGE_PNG);
            return bytes.toByteArray();
        } finally {
            image.dispose();
        }
    }

    /** A drawing on white paper, which the caller disposes. */
    static Image image(int width, int height, Consumer<Graphics> drawing) {
        Image image = new Image(Display.getCurrent(), width, height);
        GC gc = new GC(image);
        SWTGraphics graphics = new SWTGraphics(gc);
        try {
            graphics.setBackgroundColor(Colours.PAPER);
            graphics.fillRectangle(0, 0, width, height);
            graphics.setAntialias(SWT.ON);
            graphics.setTextAntialias(SWT.ON);
            drawing.accept(graphics);
        } finally {
            graphics.dispose();
            gc.dispose();
        }
        return image;
    }

    /** Asks for a file, and writes the picture to it. */
    static void export(Diagram diagram, String ending) {
        FileDialog dialog = new FileDialog(diagram.getShell(), SWT.SAVE);
        dialog.setText("Export Diagram");
        dialog.setFilterExtensions(new String[] {"*" + ending});
        diagram.document()
                .project()
                .file()
                .ifPresent(file -> dialog.setFilterPath(
                        String.valueOf(file.toAbsolutePath().getParent())));
        dialog.setFileName(diagram.document().name() + "-diagram" + ending);
        String chosen = dialog.open();
        if (chosen == null) {
            return;
        }
        Path file = Path.of(chosen.toLowerCase(Locale.ROOT).endsWith(ending) ? chosen : chosen + ending);
        String question = LegacyActionTools.escapeMnemonics(file + " exists. Replace it?");
        if (Files.exists(file) && !MessageDialog.openQuestion(diagram.getShell(), "Export Diagram", question)) {
            return;
        }
        try {
            Sheet sheet = diagram.sheet();
            Optional<Scenario> scenario = diagram.document().scenario();
            AtomicFile.write(
                    file,
                    ending.equals(".svg")
                            ? svg(sheet, diagram.hidden(), scenario)
                            : png(sheet, diagram.hidden(), scenario));
        } catch (IOException e) {
            MessageDialog.openError(
                    diagram.getShell(),
                    "The diagram was not exported",
                    LegacyActionTools.escapeMnemonics(AtomicFile.explain(file, e)));
        }
    }
}
