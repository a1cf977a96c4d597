package org.loopwright.tables;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;

/**
 * Cuts text into cells as RFC 4180 says, and forgives what is typed by hand: blanks around quotes, quotes inside a cell
 * that is not quoted, and OPC UA node ids, which hold semicolons and quotes of their own.
 */
final class CsvReader {
    private static final Pattern DECLARED = Pattern.compile("\\s*\"?sep=(.)\"?[,;\\t ]*\\n", Pattern.CASE_INSENSITIVE);
    private static final Pattern NAMESPACE =
            Pattern.compile("(?:svr=\\d{1,10};)?(?:ns=\\d{1,5}|nsu=[^;\\n]{1,500});(?=[sigb]=)");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<=\\d),(?=\\d)");
    private static final Pattern GUARDED = Pattern.compile("'\\s*[-=+@]");
    private static final BitSet NO_NUMBERS = new BitSet();
    private static final int SAMPLE_LENGTH = 1 << 16;
    private static final int LONGEST_ID = 4096;

    private final String text;
    private final char separator;
    private final Matcher namespace;
    private int at;
    private int line = 1;
    private int unclosedLine;

    private CsvReader(String text, char separator) {
        this.text = text;
        this.separator = separator;
        namespace = NAMESPACE.matcher(text);
    }

    static Sheet read(String text, String label) {
        Matcher declared = DECLARED.matcher(text);
        boolean isDeclared = declared.lookingAt();
        var reader = new CsvReader(text, isDeclared ? declared.group(1).charAt(0) : separatorOf(text));
        if (isDeclared) {
            reader.moveTo(declared.end());
        }
        List<SheetRow> rows = reader.rows();
        if (reader.unclosedLine > 0) {
            throw new InputException(
                    new Location(label, reader.unclosedLine, 0),
                    "A quote opens a cell and is never closed. Close it, or check that the file is complete.");
        }
        return new Sheet(label, "", String.valueOf(reader.separator), rows);
    }

    /** The one that divides most rows. A comma between digits may be a decimal comma, and so counts for less. */
    private static char separatorOf(String text) {
        String sample = NAMESPACE
                .matcher(text.substring(0, Math.min(text.length(), SAMPLE_LENGTH)))
                .replaceAll("");
        char best = '\t';
        long most = 0;
        for (char candidate : new char[] {'\t', ';', '|'}) {
            long divided = divided(sample, candidate);
            if (divided > most) {
                best = candidate;
                most = divided;
            }
        }
        long byCommas = divided(sample, ',');
        // The last line tells a short table from a long title above it.
        String last = sample.strip().substring(sample.strip().lastIndexOf('\n') + 1);
        boolean endsDivided = last.indexOf(best) >= 0;
        if (!endsDivided && !last.contains(",") && 2 * Math.max(most, byCommas) < divided(sample, ' ')) {
            return ' ';
        }
        long byOtherCommas = divided(DECIMAL_COMMA.matcher(sample).replaceAll(""), ',');
        return (endsDivided || 2 * most > byCommas) && most >= byOtherCommas ? best : ',';
    }

    private static long divided(String sample, char separator) {
        return new CsvReader(sample, separator)
                .rows().stream().filter(row -> row.size() > 1).count();
    }

    private List<SheetRow> rows() {
        List<SheetRow> rows = new ArrayList<>();
        List<String> cells = new ArrayList<>();
        long count = 0;
        while (at < text.length()) {
            int first = line;
            cells.clear();
            do {
                cells.add(cell());
                if (count + cells.size() > Sheet.MOST_CELLS) {
                    throw Sheet.tooManyCells();
                }
            } while (at < text.length() && text.charAt(at++) != '\n');
            line++;
            var row = new SheetRow(first, cells, NO_NUMBERS);
            count += row.size();
            // A fence comes with a table that was copied from a chat or a web page.
            if (row.size() > 1 || row.size() == 1 && !row.text(0).startsWith("```")) {
                rows.add(row);
            }
        }
        return rows;
    }

    /** Leaves the position at the separator or line end that follows. */
    private String cell() {
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        String cell = SheetRow.strip(at < text.length() && text.charAt(at) == '"' ? quoted() : plain());
        return cell.startsWith("'") && GUARDED.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }

    private String quoted() {
        int close = text.indexOf('"', at + 1);
        while (close >= 0 && text.startsWith("\"", close + 1)) {
            close = text.indexOf('"', close + 2);
        }
        if (close < 0) {
            unclosedLine = unclosedLine == 0 ? line : unclosedLine;
            return plain();
        }
        int end = close + 1;
        while (!endsCell(end) && text.charAt(end) == ' ') {
            end++;
        }
        if (endsCell(end)) {
            String cell = text.substring(at + 1, close).replace("\"\"", "\"");
            moveTo(end);
            return cell;
        }
        if (!startsId(at + 1)) {
            return plain();
        }
        // An id was put in quotes, but those inside it were not doubled.
        at++;
        String id = plain().strip();
        return id.endsWith("\"") ? id.substring(0, id.length() - 1) : id;
    }

    private String plain() {
        int from = at;
        boolean isId = startsId(at);
        at = isId ? namespace.end() : at;
        while (!endsCell(at)) {
            at = isId && at - from < LONGEST_ID ? afterPair(at) : at + 1;
        }
        return text.substring(from, at);
    }

    private boolean startsId(int from) {
        return (text.startsWith("ns", from) || text.startsWith("svr=", from))
                && namespace.region(from, text.length()).lookingAt();
    }

    /** Inside an id, a quoted name or an index such as [1,2] may hold the separator. */
    private int afterPair(int from) {
        char open = text.charAt(from);
        if (open == '[' || open == '"' && "=.".indexOf(text.charAt(from - 1)) >= 0) {
            int limit = Math.min(text.length(), from + LONGEST_ID);
            for (int i = from + 1; i < limit && text.charAt(i) != '\n'; i++) {
                if (text.charAt(i) == (open == '[' ? ']' : '"')) {
                    return i + 1;
                }
            }
        }
        return from + 1;
    }

    private boolean endsCell(int position) {
        return position >= text.length() || text.charAt(position) == separator || text.charAt(position) == '\n';
    }

    private void moveTo(int position) {
        for (; at < position; at++) {
            line += text.charAt(at) == '\n' ? 1 : 0;
        }
    }
}
