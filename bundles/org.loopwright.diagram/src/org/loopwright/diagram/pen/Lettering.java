package org.loopwright.diagram.pen;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Room for text. It is estimated from a wide sans-serif font, so that a loop is laid out alike on every machine. */
public final class Lettering {
    /** The height of ordinary text. */
    public static final int SIZE = 13;

    private static final int LONGEST = 44;

    private static final Pattern SPACES = Pattern.compile("\\s+");

    private Lettering() {}

    public static int width(String text) {
        double sum = 0;
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            sum += advance(text.codePointAt(i));
        }
        // The slack keeps a whole number of pixels from being rounded up.
        return (int) Math.ceil(sum * SIZE - 1e-9);
    }

    /** The width of a block's name, which is larger and bold. */
    public static int nameWidth(String name) {
        return width(brief(name)) * 4 / 3;
    }

    private static double advance(int letter) {
        if ("ijl.,' :;".indexOf(letter) >= 0) {
            return 0.31;
        }
        if ("ftr()[]/-".indexOf(letter) >= 0) {
            return 0.4;
        }
        if ("mwMW%".indexOf(letter) >= 0 || letter > 0x2000) {
            return 0.95;
        }
        return Character.isUpperCase(letter) ? 0.73 : 0.62;
    }

    /** Cuts a long text short; the hover and the properties show it whole. */
    public static String brief(String text) {
        return text.length() <= LONGEST ? text : text.substring(0, LONGEST - 1) + "\u2026";
    }

    /** Breaks at spaces and line ends, and within a word that is longer than a line. Nothing is left out. */
    public static List<String> paragraphs(String text, int room) {
        List<String> lines = new ArrayList<>();
        for (String paragraph : text.strip().lines().toList()) {
            String line = "";
            for (String word : paragraph.strip().split("\\s+|(?<=\\G\\S{" + LONGEST + "})")) {
                if (!line.isEmpty() && width(line + " " + word) > room) {
                    lines.add(line);
                    line = "";
                }
                line = (line + " " + word).strip();
            }
            lines.add(line);
        }
        return lines;
    }

    /** Breaks at spaces into at most {@code most} lines. */
    public static List<String> wrap(String text, int room, int most) {
        List<String> lines = new ArrayList<>();
        for (String word : SPACES.split(text.strip())) {
            int last = lines.size() - 1;
            if (last >= 0 && (lines.size() == most || width(lines.get(last) + " " + word) <= room)) {
                lines.set(last, brief(lines.get(last) + " " + word));
            } else if (!word.isEmpty()) {
                lines.add(brief(word));
            }
        }
        return lines;
    }
}
