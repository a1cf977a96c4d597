package org.loopwright.model.file.internal;

import java.util.function.Consumer;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;

/**
 * Follows the parser through the text, and hands each node its own pieces. The parser tells neither where a tag starts
 * nor how it was spelled; as it has accepted each tag already, finding the ends is enough.
 */
final class TextCutter {
    private final String text;
    private final String label;
    private int position;
    /** Takes the rest of the line after the last tag. */
    private Consumer<String> restOfLine = rest -> {};

    private int counted;
    private int line = 1;
    private int lineStart;

    TextCutter(String text, String label) {
        this.text = text;
        this.label = label;
    }

    /** The offset just after the last tag. */
    int position() {
        return position;
    }

    void start(Node node) {
        node.lead = gap();
        node.location = locate(position);
        node.startTag = tag();
        restOfLine = rest -> node.head = rest;
    }

    void end(Node node) {
        if (!node.startTag.endsWith("/>")) {
            node.tail = gap();
            node.endTag = tag();
        }
        restOfLine = rest -> node.trail = rest;
    }

    /** Offsets must not decrease from call to call. */
    Location locate(int offset) {
        for (; counted < offset; counted++) {
            if (text.charAt(counted) == '\n') {
                line++;
                lineStart = counted + 1;
            }
        }
        return new Location(label, line, counted - lineStart + 1);
    }

    /** Moves over white space, comments and processing instructions to the next tag. */
    private String gap() {
        int from = position;
        boolean sameLine = position > 0;
        while (true) {
            char next = text.charAt(position);
            if (next == '\n' && sameLine) {
                restOfLine.accept(text.substring(from, position));
                from = position;
                sameLine = false;
            } else if (next <= ' ') {
                position++;
            } else if (text.startsWith("<!--", position)) {
                position = text.indexOf("-->", position + 4) + 3;
            } else if (text.startsWith("<?", position)) {
                position = text.indexOf("?>", position + 2) + 2;
            } else if (next == '<' && !text.startsWith("<!", position)) {
                return text.substring(from, position);
            } else {
                throw strayText();
            }
        }
    }

    private InputException strayText() {
        String stray = text.substring(position, text.indexOf('<', position + 1))
                .lines()
                .findFirst()
                .orElse("");
        return new InputException(
                locate(position),
                "The text " + Names.quote(stray.strip())
                        + " stands outside any tag. Remove it, or make it a comment: <!-- like this -->.");
    }

    private String tag() {
        int from = position;
        for (char next = text.charAt(position); next != '>'; next = text.charAt(position)) {
            position = (next == '"' || next == '\'' ? text.indexOf(next, position + 1) : position) + 1;
        }
        return text.substring(from, ++position);
    }
}
