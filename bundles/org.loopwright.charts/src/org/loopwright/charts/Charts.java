package org.loopwright.charts;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.StringJoiner;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.charts.internal.Page;

/** Draws charts. It needs no display, and may be called from any thread. */
public final class Charts {
    private static final int MOST_STACKED = 8;

    static {
        // AWT would otherwise connect to the display, and fail if that is gone or belongs to SWT.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
    }

    private Charts() {}

    /**
     * @return an image of {@link BufferedImage#TYPE_INT_RGB}, at least one pixel each way
     * @throws InputException as {@link #requireFonts}
     */
    public static BufferedImage draw(Chart chart, int width, int height) {
        return picture(chart, width, height, Page.MOST_COLUMNS).image();
    }

    /**
     * As {@link #draw}, but with all panels in one column however low they become.
     *
     * @hidden
     */
    public static Picture stacked(Chart chart, int width, int height) {
        return picture(chart, width, height, 1);
    }

    /**
     * Paints what {@link #stacked} shows, as for a vector format.
     *
     * @hidden
     */
    public static void paint(Graphics2D graphics, Chart chart, int width, int height) {
        requireFonts();
        Page.draw(graphics, chart, width, height, 1, Optional.empty());
    }

    private static Picture picture(Chart chart, int width, int height, int mostColumns) {
        requireFonts();
        BufferedImage image = new BufferedImage(Math.max(1, width), Math.max(1, height), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        try {
            return new Picture(
                    image,
                    Page.draw(graphics, chart, image.getWidth(), image.getHeight(), mostColumns, Optional.of(image)));
        } finally {
            graphics.dispose();
        }
    }

    /** A PNG file whose size suits the number of panels. */
    public static byte[] png(Chart chart) {
        requireFonts();
        int panels = Math.max(1, chart.panels().size());
        int columns = Math.min(Page.MOST_COLUMNS, (panels - 1) / MOST_STACKED + 1);
        int rows = (panels - 1) / columns + 1;
        // In several columns, rows are low enough for the page not to choose fewer.
        int rowHeight = columns == 1 ? Math.max(170, 420 / rows) : 150;
        return png(draw(chart, 800 + 400 * columns, 60 + Math.min(rows * rowHeight, 8000)));
    }

    /** The bytes of a PNG file. */
    public static byte[] png(BufferedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** A time from 0 on, to the microsecond, such as {@code 100 d 2 h 5.5 s}. */
    public static String time(double seconds) {
        long rest = Math.round(seconds * 1e6);
        StringJoiner parts = new StringJoiner(" ").setEmptyValue("0 s");
        long[] sizes = {86_400_000_000L, 3_600_000_000L, 60_000_000L};
        String[] units = {" d", " h", " min"};
        for (int i = 0; i < sizes.length; i++) {
            if (rest >= sizes[i]) {
                parts.add(rest / sizes[i] + units[i]);
                rest %= sizes[i];
            }
        }
        return (rest > 0 ? parts.add(Numbers.format(rest / 1e6, 8) + " s") : parts).toString();
    }

    /**
     * Lets a caller find out before a long run that its chart could not be drawn.
     *
     * @throws InputException saying what to install, if this machine cannot draw text
     * @hidden
     */
    public static void requireFonts() {
        try {
            Graphics2D graphics = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
            graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
            graphics.drawString("0", 0, 0);
            graphics.dispose();
        } catch (LinkageError | InternalError | AWTError | RuntimeException e) {
            // Which of these the JDK throws depends on what is missing, and on whether it has tried before.
            InputException missing = new InputException("Charts cannot be drawn, because Java finds no font or no font"
                    + " library. On Debian or Ubuntu, run: sudo apt-get install fontconfig libfreetype6 libharfbuzz0b"
                    + " fonts-dejavu-core. On Fedora or RHEL, run: sudo dnf install fontconfig freetype harfbuzz"
                    + " dejavu-sans-fonts.");
            missing.initCause(e);
            throw missing;
        }
    }
}
