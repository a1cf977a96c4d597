package org.loopwright.ui;

import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.eclipse.core.runtime.ILog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Device;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Pattern;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Display;

/** Fast ways for large pictures. On GTK, SWT converts every pixel when it makes an image, and again each time that it draws one. */
public final class Images {
    private static final boolean GTK = "gtk".equals(SWT.getPlatform());

    private static final int CAIRO_FORMAT_RGB24 = 1;
    private static final String CAIRO = "org.eclipse.swt.internal.cairo.Cairo";
    private static volatile boolean direct = GTK;

    private Images() {}

    /**
     * An image that only {@link #draw} may draw, and that the caller disposes of. Any thread may call this.
     *
     * @param colours row by row, as 0xRRGGBB
     */
    public static Image of(Display display, int[] colours, int width, int height) {
        if (direct) {
            try {
                return copied(display, colours, width, height);
            } catch (ReflectiveOperationException e) {
                direct = false;
                ILog.of(Images.class)
                        .warn("This SWT does not give access to Cairo, so pictures are made more slowly", e);
            }
        }
        ByteBuffer bytes = ByteBuffer.allocate(width * height * Integer.BYTES);
        bytes.asIntBuffer().put(colours, 0, width * height);
        return new Image(
                display, new ImageData(width, height, 32, new PaletteData(0xff0000, 0xff00, 0xff), 4, bytes.array()));
    }

    /** Cairo's rows are the same ints as Java's, without padding. SWT's bindings are no API, and exist only on GTK. */
    private static Image copied(Display display, int[] colours, int width, int height)
            throws ReflectiveOperationException {
        Class<?> cairo = Class.forName(CAIRO, true, SWT.class.getClassLoader());
        Method move = Class.forName("org.eclipse.swt.internal.C", true, SWT.class.getClassLoader())
                .getMethod("memmove", long.class, int[].class, long.class);
        Method wrap = Image.class.getMethod("gtk_new", Device.class, int.class, long.class, long.class);
        Object surface = cairo.getMethod("cairo_image_surface_create", int.class, int.class, int.class)
                .invoke(null, CAIRO_FORMAT_RGB24, width, height);
        Image image = Objects.requireNonNull((Image) wrap.invoke(null, display, SWT.BITMAP, surface, 0L));
        long data = (Long)
                cairo.getMethod("cairo_image_surface_get_data", long.class).invoke(null, surface);
        if (data == 0 || colours.length < width * height) {
            image.dispose();
            throw new IllegalArgumentException("No picture of " + width + " by " + height + " pixels can be made");
        }
        move.invoke(null, data, colours, (long) width * height * Integer.BYTES);
        cairo.getMethod("cairo_surface_mark_dirty", long.class).invoke(null, surface);
        return image;
    }

    /** Draws an opaque image in an area of its own size, within the clipping of a context that has no transform. */
    public static void draw(GC gc, Image image, Rectangle area) {
        if (!GTK) {
            gc.drawImage(image, area.x, area.y);
            return;
        }
        Pattern pattern = new Pattern(gc.getDevice(), image);
        Transform moved = new Transform(gc.getDevice(), 1, 0, 0, 1, area.x, area.y);
        try {
            gc.setTransform(moved);
            gc.setBackgroundPattern(pattern);
            gc.fillRectangle(0, 0, area.width, area.height);
        } finally {
            gc.setBackgroundPattern(null);
            gc.setTransform(null);
            moved.dispose();
            pattern.dispose();
        }
    }
}
