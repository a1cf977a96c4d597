package org.loopwright.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;

/** Signals over time, from a table that a historian, a logger or a spreadsheet wrote. Any thread may read it. */
public final class PlantData {
    private static final Pattern ON = Pattern.compile("(?i)true|on|open|running|wahr|ein");
    private static final Pattern OFF = Pattern.compile("(?i)false|off|closed|stopped|falsch|aus");
    private static final Pattern QUALITY = Pattern.compile("(?i).*(?:quality|status|qualität)");
    /** Enough to see how a file writes its numbers, unless all of these are ambiguous. */
    private static final int EVIDENT_ROWS = 2000;

    private final Sheet sheet;
    private final DataLayout layout;
    private final Decimals decimals;
    private final TimeColumn time;
    private final List<SheetRow> rows;
    private final double[] seconds;
    private final List<Problem> warnings;

    private PlantData(Sheet sheet, DataOptions options, List<Problem> noted) {
        this.sheet = sheet;
        var found = new DataLayout(sheet);
        Decimals marks = options.decimal().isEmpty()
                ? decimalsOf(sheet, found)
                : Decimals.valueOf(options.decimal().toUpperCase(Locale.ROOT));
        var times = new TimeColumn(
                sheet, found, options, marks, text -> noted.add(Problem.warning(Location.of(sheet.label()), text)));
        var timeline = new Timeline(sheet, found.rows(), times, options.zone(), noted);
        layout = found;
        decimals = marks;
        time = times;
        rows = timeline.rows();
        seconds = timeline.seconds();
        warnings = List.copyOf(noted);
    }

    /**
     * Reads the sheet that the options name, or else the longest.
     *
     * @throws InputException if it holds no data, or can be read in more than one way
     */
    public static PlantData of(List<Sheet> sheets, DataOptions options) {
        List<Problem> noted = new ArrayList<>();
        Sheet sheet = sheets.stream()
                .filter(candidate ->
                        options.sheet().isEmpty() || candidate.name().equalsIgnoreCase(options.sheet()))
                .max(Comparator.comparingInt(candidate -> candidate.rows().size()))
                .orElseThrow(() ->
                        new InputException("There is no sheet " + Names.quote(options.sheet()) + " with data. "
                                + Names.suggest(
                                        options.sheet(),
                                        sheets.stream()
                                                .map(Sheet::name)
                                                .filter(name -> !name.isEmpty())
                                                .toList())));
        if (sheets.size() > 1 && options.sheet().isEmpty()) {
            noted.add(Problem.warning(
                    Location.of(sheet.label()), "This is the longest sheet. For another, give the option sheet."));
        }
        return InputException.at(Location.of(sheet.label()), () -> new PlantData(sheet, options, noted));
    }

    private static Decimals decimalsOf(Sheet sheet, DataLayout layout) {
        var evidence = new Decimals.Evidence();
        int seen = 0;
        for (SheetRow row : layout.rows()) {
            for (int column = 0; column < row.size(); column++) {
                if (layout.kind(column) == DataLayout.Kind.NUMBER && !row.isNumeric(column)) {
                    evidence.add(DataLayout.beforeUnit(row.text(column)));
                }
            }
            if (++seen > EVIDENT_ROWS && evidence.isConclusive()) {
                break;
            }
        }
        return evidence.verdict(sheet);
    }

    /** How messages name the file. */
    public String label() {
        return sheet.label();
    }

    /** Rising from 0, one for each row. They must not be changed. */
    public double[] seconds() {
        return seconds;
    }

    /** The first row's time, as it is written. */
    public String start() {
        return time.text(rows.get(0));
    }

    /** What had to be assumed or left out. Those of single signals are in {@link DataColumn#warnings}. */
    public List<Problem> warnings() {
        return warnings;
    }

    /** The columns with values, but for the time, each in a form that {@link #column} takes. */
    public List<String> signals() {
        List<String> titles = IntStream.range(0, layout.headings().size())
                .mapToObj(layout::title)
                .toList();
        return IntStream.range(0, titles.size())
                .filter(i -> !time.takes(i)
                        && (layout.kind(i) == DataLayout.Kind.NUMBER
                                || !Double.isNaN(truth(rows.get(0).text(i)))))
                .mapToObj(
                        i -> Collections.frequency(titles, titles.get(i)) > 1 ? Integer.toString(i + 1) : titles.get(i))
                .toList();
    }

    /**
     * @param wanted a header, with or without its unit, or a number from 1
     * @throws InputException if there is no such column, or it has no numbers, or they can be read in two ways
     */
    public DataColumn column(String wanted) {
        return InputException.at(Location.of(label()), () -> read(layout.find(wanted)));
    }

    private DataColumn read(int column) {
        Heading heading = layout.headings().get(column);
        String name = heading.name().isEmpty() ? "column " + (column + 1) : heading.name();
        if (time.takes(column)) {
            throw new InputException(Names.quote(name) + " holds the time. Choose from " + Names.list(signals())
                    + ", or name another column with the option time.");
        }
        boolean hasQuality = column + 1 < layout.headings().size()
                && QUALITY.matcher(layout.headings().get(column + 1).name()).matches();
        String beside = rows.stream()
                .limit(100)
                .map(row -> DataLayout.unitBeside(row.text(column)))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
        String unit = heading.unit().isEmpty() ? beside : heading.unit();
        double[] values = new double[rows.size()];
        var bad = new BitSet();
        for (int i = 0; i < values.length; i++) {
            SheetRow row = rows.get(i);
            boolean isBad = hasQuality && row.text(column + 1).regionMatches(true, 0, "bad", 0, 3);
            values[i] = isBad ? Double.NaN : value(row, column, unit);
            bad.set(i, Double.isNaN(values[i]) && (isBad || !row.text(column).isEmpty()));
        }
        if (Arrays.stream(values).noneMatch(Double::isFinite)) {
            throw new InputException(
                    "The column " + Names.quote(name) + " holds no good number. Choose another, or export it again.");
        }
        return new DataColumn(name, Heading.unitOf(unit), values, bad, remarks(name, unit, column, bad));
    }

    private double value(SheetRow row, int column, String unit) {
        String beside = DataLayout.unitBeside(row.text(column));
        double number = number(sheet, row, column, decimals);
        if (!beside.isEmpty() && !Heading.unitOf(beside).equals(Heading.unitOf(unit))) {
            return Heading.unitOf(beside).converts(Heading.unitOf(unit))
                    ? Heading.unitOf(beside).convert(number, Heading.unitOf(unit))
                    : Double.NaN;
        }
        return Double.isNaN(number) ? truth(row.text(column)) : number;
    }

    private List<Problem> remarks(String name, String unit, int column, BitSet bad) {
        List<Problem> remarks = new ArrayList<>();
        if (!bad.isEmpty()) {
            SheetRow first = rows.get(bad.nextSetBit(0));
            remarks.add(Problem.warning(
                    sheet.locate(first),
                    Names.quote(first.text(column)) + " in " + Names.quote(name)
                            + " is no good number. Such cells are left out: " + bad.cardinality() + " in all."));
        }
        if (unit.length() > 1 && Heading.unitOf(unit).isAbsent()) {
            remarks.add(Problem.warning(
                    Location.of(label()),
                    "The unit " + Names.quote(unit) + " of " + Names.quote(name)
                            + " is unknown, so its numbers are never converted."));
        }
        return remarks;
    }

    private static double truth(String text) {
        return ON.matcher(text).matches() ? 1 : OFF.matcher(text).matches() ? 0 : Double.NaN;
    }

    /** NaN if the cell holds none. */
    static double number(Sheet sheet, SheetRow row, int column, Decimals decimals) {
        try {
            return (row.isNumeric(column) ? Decimals.POINT : decimals)
                    .read(DataLayout.beforeUnit(row.text(column)))
                    .map(Double::valueOf)
                    .filter(Double::isFinite)
                    .orElse(Double.NaN);
        } catch (InputException e) {
            throw new InputException(
                    sheet.locate(row), e.problems().get(0).message() + " Give the option decimal, as point or comma.");
        }
    }
}
