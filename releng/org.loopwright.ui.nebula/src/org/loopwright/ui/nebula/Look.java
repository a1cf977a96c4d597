package org.loopwright.ui.nebula;

import java.util.Objects;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;

/** Colours and the font. */
final class Look {
    static final Color PAPER = new Color(255, 255, 255);
    static final Color INK = new Color(28, 35, 44);
    static final Color GRID = new Color(226, 226, 226);
    static final Color LIMIT = new Color(176, 32, 32);

    /** Okabe and Ito's palette, as in the standard renderer and in exported pictures. */
    private static final int[] TRACES = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000};

    private Look() {}

    static Color trace(int place) {
        int colour = TRACES[place % TRACES.length];
        return new Color(colour >> 16, colour >> 8 & 0xff, colour & 0xff);
    }

    static Font small() {
        String key = Look.class.getName();
        if (!JFaceResources.getFontRegistry().hasValueFor(key)) {
            JFaceResources.getFontRegistry()
                    .put(
                            key,
                            JFaceResources.getDefaultFontDescriptor()
                                    .setHeight(8)
                                    .getFontData());
        }
        return Objects.requireNonNull(JFaceResources.getFontRegistry().get(key));
    }
}
