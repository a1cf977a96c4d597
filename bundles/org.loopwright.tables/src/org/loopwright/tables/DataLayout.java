package org.loopwright.tables;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;

/** Finds the rows of data in a sheet, and what the rows above them say of each column. */
final class DataLayout {
    enum Kind {
        NUMBER,
        DATE,
        CLOCK,
        DATE_AND_CLOCK,
        MISSING,
        TEXT;

        boolean isValue() {
            return this != MISSING && this != TEXT;
        }

        static Kind of(String text) {
            if (text.isEmpty() || NO_VALUE.matcher(text).matches()) {
                return MISSING;
            }
            if (Decimals.isNumber(text)) {
                return NUMBER;
            }
            return Stamp.parse(text)
                    .map(stamp -> !stamp.hasDate() ? CLOCK : stamp.hasClock() ? DATE_AND_CLOCK : DATE)
                    .orElse(Decimals.isNumber(beforeUnit(text)) ? NUMBER : TEXT);
        }
    }

    private static final Pattern NO_VALUE = Pattern.compile(
            "(?i)#[A-Z/0]+[!?]?|bad.*|[-+]?(?:nan|inf|infinity)|n/?a|null|none|error|[-?*]+|i/o timeout|shutdown|comm fail"
                    + "|no (?:good )?data|scan off|pt created|calc failed|intf shut|(?:over|under) range");
    private static final Pattern SUMMARY =
            Pattern.compile("(?i)(?:totals?|sum|summe|average|avg|mean|mittelwert|min|max|minimum|maximum|count):?");
    private static final Pattern WITH_UNIT = Pattern.compile("([-+\u2212]?\\d[\\d.,]*)\\h?([\\p{L}%°℃].{0,15})");
    private static final int SAMPLED_ROWS = 200;
    private static final int HEADER_ROWS = 4;
    private static final int MOST_COLUMNS = 2000;

    private final List<SheetRow> rows;
    private final List<Kind> kinds = new ArrayList<>();
    private final List<Heading> headings = new ArrayList<>();

    DataLayout(Sheet sheet) {
        List<SheetRow> all = sheet.rows();
        int width = all.stream().mapToInt(SheetRow::size).max().orElse(0);
        if (width > MOST_COLUMNS) {
            throw new InputException("The table has more than the limit of " + MOST_COLUMNS
                    + " columns. Give each signal a column and each time a row.");
        }
        int first = firstData(all, width);
        int end = all.size();
        while (end > first + 1 && all.get(end - 1).texts().stream().limit(1).anyMatch(SUMMARY.asMatchPredicate())) {
            end--;
        }
        List<SheetRow> data = all.subList(first, end);
        rows = data;
        for (int column = 0, used = data.stream().mapToInt(SheetRow::size).max().orElse(0); column < used; column++) {
            kinds.add(usualKind(data, column));
        }
        readHeadings(sheet, all.subList(Math.max(0, first - HEADER_ROWS), first));
    }

    /** The number of a cell such as "20.5 °C"; other text as it is. */
    static String beforeUnit(String text) {
        String unit = unitBeside(text);
        return SheetRow.strip(text.substring(0, text.length() - unit.length()));
    }

    static String unitBeside(String text) {
        Matcher cell = WITH_UNIT.matcher(text);
        return cell.matches()
                        && !Decimals.isNumber(text)
                        && !Heading.unitOf(cell.group(2)).isAbsent()
                ? cell.group(2)
                : "";
    }

    List<SheetRow> rows() {
        return rows;
    }

    List<Heading> headings() {
        return headings;
    }

    /** {@link Kind#MISSING} beyond the table. */
    Kind kind(int column) {
        return column >= 0 && column < kinds.size() ? kinds.get(column) : Kind.MISSING;
    }

    /** What tells the column from the others, in a list or a message. */
    String title(int column) {
        String title = headings.get(column).title();
        return title.isEmpty() ? Integer.toString(column + 1) : title;
    }

    /** By its header, with or without the unit, or by its number from 1. */
    int find(String wanted) {
        String text = wanted.strip();
        for (Predicate<Heading> way : text.isEmpty() ? List.<Predicate<Heading>>of() : Heading.matches(text)) {
            List<Integer> found = IntStream.range(0, headings.size())
                    .filter(i -> way.test(headings.get(i)))
                    .boxed()
                    .toList();
            if (found.size() > 1) {
                throw new InputException(Names.quote(text) + " names the columns "
                        + Names.list(
                                found.stream().map(i -> Integer.toString(i + 1)).toList())
                        + ". Give the number of the one you mean.");
            }
            if (found.size() == 1) {
                return found.get(0);
            }
        }
        int number = text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
        if (number >= 1 && number <= headings.size()) {
            return number - 1;
        }
        List<String> names = headings.stream()
                .map(Heading::name)
                .filter(name -> !name.isEmpty())
                .toList();
        throw new InputException("There is no column " + Names.quote(text) + ". "
                + (names.isEmpty() || text.matches("\\d+")
                        ? (names.isEmpty() ? "The file has no header. " : "") + "Give a number from 1 to "
                                + headings.size() + "."
                        : Names.suggest(text, names)));
    }

    /** The data begin where the fullest column starts a run of values, or at rows without text just above that. */
    private static int firstData(List<SheetRow> all, int width) {
        List<SheetRow> lower = sample(all.subList(all.size() / 2, all.size()));
        int anchor = 0;
        long most = 0;
        for (int column = 0; column < width; column++) {
            int place = column;
            long count = lower.stream().filter(row -> isValue(row, place)).count();
            if (count > most) {
                anchor = column;
                most = count;
            }
        }
        if (most == 0) {
            throw new InputException("The file has no rows of numbers. Check that the export is complete, and that"
                    + " commas, semicolons or tabs stand between its columns.");
        }
        int first = startOfRun(all, anchor, (int) Math.min(5, most));
        while (first > 0 && (isData(all.get(first - 1)) || interrupts(all, first - 1))) {
            first--;
        }
        return first;
    }

    /** Whether the row follows data, and is a repeated header or has values itself. */
    private static boolean interrupts(List<SheetRow> all, int row) {
        List<String> cells = all.get(row).texts();
        return row > 0
                && isData(all.get(row - 1))
                && (cells.stream().anyMatch(cell -> Kind.of(cell).isValue())
                        || all.stream()
                                .limit(row)
                                .anyMatch(above -> above.texts().equals(cells)));
    }

    private static int startOfRun(List<SheetRow> all, int column, int wanted) {
        int start = 0;
        int longest = 0;
        for (int i = 0, run = 0; i < all.size() && longest < wanted; i++) {
            run = isValue(all.get(i), column) ? run + 1 : 0;
            if (run > longest) {
                longest = run;
                start = i + 1 - run;
            }
        }
        return start;
    }

    private static boolean isValue(SheetRow row, int column) {
        return Kind.of(row.text(column)).isValue();
    }

    private static boolean isData(SheetRow row) {
        List<Kind> cells = row.texts().stream().map(Kind::of).toList();
        return cells.size() > 1 && !cells.contains(Kind.TEXT) && cells.stream().anyMatch(Kind::isValue);
    }

    private static List<SheetRow> sample(List<SheetRow> rows) {
        int step = Math.max(1, rows.size() / SAMPLED_ROWS);
        return IntStream.range(0, rows.size() / step)
                .mapToObj(i -> rows.get(i * step))
                .toList();
    }

    private static Kind usualKind(List<SheetRow> data, int column) {
        int[] counts = new int[Kind.values().length];
        sample(data.stream().filter(row -> !row.text(column).isEmpty()).toList())
                .forEach(row -> counts[
                        Kind.of(row.text(column).replace("T00:00:00", "")).ordinal()]++);
        counts[Kind.MISSING.ordinal()] = 0;
        Kind usual = Kind.MISSING;
        for (Kind kind : Kind.values()) {
            usual = counts[kind.ordinal()] > counts[usual.ordinal()] ? kind : usual;
        }
        return usual;
    }

    private void readHeadings(Sheet sheet, List<SheetRow> above) {
        List<SheetRow> header =
                new ArrayList<>(above.stream().filter(this::isHeader).toList());
        SheetRow blank = new SheetRow(0, List.of(), new BitSet());
        int count = header.size();
        SheetRow units =
                count > 1 && isUnits(header.get(count - 1), header.get(count - 2)) ? header.remove(count - 1) : blank;
        SheetRow names = header.isEmpty() ? blank : header.remove(header.size() - 1);
        for (int column = 0; column < Math.max(kinds.size(), names.size()); column++) {
            int place = column;
            headings.add(Heading.of(
                    names.text(column),
                    units.text(column),
                    header.stream().map(row -> row.text(place)).toList()));
        }
        if (names.size() > 0 && sheet.separator().equals(",")) {
            rows.stream()
                    .filter(row -> row.size() > names.size()
                            && row.text(row.size() - 1).matches("[\\d.]+"))
                    .findFirst()
                    .ifPresent(row -> {
                        throw new InputException(
                                sheet.locate(row),
                                "The row has " + Numbers.count(row.size(), "cell") + ", but the header has "
                                        + names.size()
                                        + ". If its numbers hold commas, save the"
                                        + " file with semicolons between the cells; otherwise give every column a name.");
                    });
        }
    }

    /** A title or a note on the export fills fewer cells, or gives a date or a value after a colon. */
    private boolean isHeader(SheetRow row) {
        long filled = row.texts().stream()
                .filter(cell -> !cell.isEmpty() && !cell.matches("[-=: ]{3,}"))
                .count();
        long needed = kinds.stream().filter(Kind::isValue).count();
        return filled >= Math.min(2, needed)
                && 2 * filled >= needed
                && !row.text(0).endsWith(":")
                && row.texts().stream().noneMatch(cell -> Stamp.parse(cell).isPresent());
    }

    private static boolean isUnits(SheetRow row, SheetRow above) {
        List<String> cells =
                row.texts().stream().filter(cell -> !cell.isEmpty()).toList();
        long known = cells.stream()
                .filter(cell -> cell.matches("[\\[(].*[\\])]|-+|(?i)units?|.*(?:yy|hh:|mm:).*")
                        || !Heading.unitOf(cell).isAbsent())
                .count();
        boolean named = IntStream.range(1, row.size())
                .allMatch(i -> row.text(i).isEmpty() || !above.text(i).isEmpty());
        return named && 2 * known >= cells.size();
    }
}
