package org.loopwright.tables;

import java.text.Normalizer;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;

/** How a file writes its numbers. The other mark, a space or an apostrophe may group thousands. */
enum Decimals {
    POINT,
    COMMA,
    /** Nothing tells, or the file has both. Only numbers that can be read in one way are read. */
    UNKNOWN;

    private static final Pattern PLAIN = Pattern.compile("(?>" + Numbers.PATTERN + ")");
    private static final Pattern WITH_POINT = form("\\.", ",");
    private static final Pattern WITH_COMMA = form(",", "\\.");
    private static final int LONGEST = 64;

    private static Pattern form(String mark, String group) {
        String grouped = "[1-9]\\d{0,2}(?:[ '’" + group + "]\\d{3})+|[1-9]\\d?(?:,\\d\\d)+,\\d{3}(?=\\.|$)";
        return Pattern.compile(
                "([-+]?)(?=" + mark + "?\\d)(" + grouped + "|\\d*)(?:" + mark + "(\\d*))?([eE][-+]?\\d{1,3})?");
    }

    /** Gathers what the numbers of one file tell about its decimal mark. */
    static final class Evidence {
        private boolean point;
        private boolean comma;
        private boolean anyComma;

        void add(SheetRow row, int column) {
            if (!row.isNumeric(column)) {
                add(row.text(column));
            }
        }

        void add(String text) {
            if (text.indexOf('.') >= 0 || text.indexOf(',') >= 0 || !isAscii(text)) {
                boolean asPoint = POINT.only(text).isPresent();
                boolean asComma = COMMA.only(text).isPresent();
                point |= asPoint && !asComma;
                comma |= asComma && !asPoint;
                anyComma |= asComma && text.indexOf(',') >= 0;
            }
        }

        void add(Decimals known) {
            point |= known == POINT;
            comma |= known == COMMA;
        }

        boolean isConclusive() {
            return point || comma;
        }

        Decimals verdict(Sheet sheet) {
            if (point != comma) {
                return point ? POINT : COMMA;
            }
            // Whoever separates cells with commas writes points, unless a number itself holds a comma.
            return !anyComma && !point && sheet.separator().equals(",") ? POINT : UNKNOWN;
        }
    }

    /**
     * The cell's number with a decimal point and no grouping, or empty if it holds none. One that can only be read with
     * the other mark is read so.
     *
     * @throws InputException if the mark is unknown and matters
     */
    Optional<String> read(SheetRow row, int column) {
        return (row.isNumeric(column) ? POINT : this).read(row.text(column));
    }

    Optional<String> read(String text) {
        if (this == POINT && isPlain(text)) {
            return Optional.of(text);
        }
        Optional<String> asPoint = POINT.only(text);
        Optional<String> asComma = COMMA.only(text);
        if (asPoint.isEmpty() || asComma.isEmpty()) {
            return asPoint.isEmpty() ? asComma : asPoint;
        }
        if (this == UNKNOWN && !asPoint.equals(asComma)) {
            throw new InputException(Names.quote(text) + " may mean " + asPoint.get() + " or " + asComma.get()
                    + ", and the file's other numbers do not settle it.");
        }
        return this == COMMA ? asComma : asPoint;
    }

    static boolean isNumber(String text) {
        return POINT.read(text).isPresent();
    }

    static boolean isPlain(String text) {
        return text.length() <= LONGEST && PLAIN.matcher(text).matches();
    }

    /** The number as it reads with this mark. */
    Optional<String> only(String text) {
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        Matcher form = (this == COMMA ? WITH_COMMA : WITH_POINT).matcher(signInFront(text));
        if (!form.matches() || this == COMMA && form.group(2).contains(",")) {
            return Optional.empty();
        }
        var number = new StringBuilder(form.group(1).equals("-") ? "-" : "");
        form.group(2).chars().filter(Character::isDigit).forEach(number::appendCodePoint);
        String fraction = Objects.toString(form.group(3), "");
        return Optional.of(number
                + (form.group(2).isEmpty() ? "0" : "")
                + (fraction.isEmpty() ? "" : "." + fraction)
                + Objects.toString(form.group(4), ""));
    }

    /** Also turns wide digits, narrow spaces and typographic minus signs into plain ones. */
    private static String signInFront(String text) {
        String plain = isAscii(text) || text.matches(".*\\p{No}.*")
                ? text
                : Normalizer.normalize(text, Normalizer.Form.NFKC)
                        .replace('\u2212', '-')
                        .replace('\u2013', '-');
        if (plain.startsWith("(") && plain.endsWith(")")) {
            return "-" + plain.substring(1, plain.length() - 1);
        }
        return plain.endsWith("-") ? "-" + plain.substring(0, plain.length() - 1) : plain;
    }

    private static boolean isAscii(String text) {
        return text.chars().allMatch(c -> c < 128);
    }
}
