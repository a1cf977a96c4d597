package org.loopwright.tables;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.base.Unit;
import org.loopwright.tables.DataLayout.Kind;

/** Finds the time of each row as the file writes it, in seconds. */
final class TimeColumn {
    static final int DAY = 86_400;

    private static final Pattern TIME_NAME = Pattern.compile(
            "(?:t|(?i:(?:elapsed|run|test|unix|epoch)?[ _]?(?:time(?:[ _]?stamp)?|date(?:[ _]?time)?|elapsed|epoch|zeit|temps|tiempo|tempo)))"
                    + "(?:[ _/]+(\\p{L}+))?|(?i:(seconds|secs?|minutes|hours|days))");
    private static final Pattern COUNTER =
            Pattern.compile("(?i)#|(?:index|idx|sample|row|record|n|no|nr|i|k|id|unnamed: 0)\\.?");
    private static final Pattern MINUTES_AND_SECONDS = Pattern.compile("(?i)(?<![h:m])m(?:m|in)?:s");

    private final Sheet sheet;
    private final DataLayout layout;
    private final DataOptions options;
    private final Decimals decimals;
    private final Consumer<String> warn;
    private int column;
    /** The column that has the time of day, if that stands apart from the date. */
    private int clockColumn = -1;

    private double[] offsets = {};
    private boolean dated;

    TimeColumn(Sheet sheet, DataLayout layout, DataOptions options, Decimals decimals, Consumer<String> warn) {
        this.sheet = sheet;
        this.layout = layout;
        this.options = options;
        this.decimals = decimals;
        this.warn = warn;
        column = options.time().isEmpty() ? choose() : layout.find(options.time());
        for (int beside : new int[] {column + 1, column - 1}) {
            if (clockColumn < 0 && layout.kind(column) == Kind.DATE && layout.kind(beside) == Kind.CLOCK) {
                clockColumn = beside;
            } else if (layout.kind(column) == Kind.CLOCK && layout.kind(beside) == Kind.DATE) {
                clockColumn = column;
                column = beside;
            }
        }
    }

    boolean takes(int other) {
        return other == column || other == clockColumn;
    }

    String title() {
        return layout.title(column);
    }

    String text(SheetRow row) {
        return clockColumn < 0
                ? row.text(column)
                : row.text(column).replace("T00:00:00", "") + " " + row.text(clockColumn);
    }

    /** Whether {@link #read} gave dates. */
    boolean isDated() {
        return dated;
    }

    /** Seconds ahead of UTC, or NaN if the row does not say. */
    double offset(int row) {
        return offsets.length == 0 ? Double.NaN : offsets[row];
    }

    /** NaN for a row without a time. */
    double[] read() {
        return layout.kind(column) == Kind.NUMBER ? numbers() : stamps();
    }

    private int choose() {
        List<Integer> all = IntStream.range(0, layout.headings().size()).boxed().toList();
        List<Integer> numeric =
                all.stream().filter(i -> layout.kind(i) == Kind.NUMBER).toList();
        Optional<Integer> named =
                numeric.stream().filter(i -> timeName(i).matches()).findFirst();
        if (named.isPresent()) {
            return named.get();
        }
        for (Kind kind : List.of(Kind.DATE_AND_CLOCK, Kind.CLOCK, Kind.DATE)) {
            List<Integer> stamped =
                    all.stream().filter(i -> layout.kind(i) == kind).toList();
            if (!stamped.isEmpty()) {
                requireSameTimes(stamped);
                return stamped.get(0);
            }
        }
        List<Integer> steady =
                numeric.stream().filter(i -> !isCounter(i) && runsOneWay(i)).toList();
        Optional<Integer> timed = steady.stream()
                .filter(i -> Heading.unitOf(layout.headings().get(i).unit()).converts(Unit.SECOND))
                .findFirst();
        if (timed.isPresent()) {
            return timed.get();
        }
        int guess = steady.stream()
                .filter(i -> layout.headings().get(i).unit().isEmpty())
                .findFirst()
                .orElseThrow(() -> new InputException("No column holds dates, is named time, or rises from row to row."
                        + " Name the column of times with the option time."));
        warn.accept("Column " + Names.quote(layout.title(guess)) + " is taken for the time"
                + (options.timeUnit().isEmpty() ? ", in seconds" : "")
                + ". If it is not, give the options time and time-unit.");
        return guess;
    }

    private void requireSameTimes(List<Integer> stamped) {
        for (SheetRow row : layout.rows()) {
            if (stamped.size() > 1
                    && stamped.stream()
                                    .map(row::text)
                                    .filter(text -> !text.isEmpty())
                                    .distinct()
                                    .count()
                            > 1) {
                throw new InputException(
                        sheet.locate(row),
                        "Several columns hold times, and they differ. Export all"
                                + " signals with one time in each row, or name the column that holds for all with the option time.");
            }
        }
    }

    private Matcher timeName(int place) {
        Heading heading = layout.headings().get(place);
        return TIME_NAME.matcher(Stream.concat(Stream.of(heading.name()), heading.others().stream())
                .filter(TIME_NAME.asMatchPredicate())
                .findFirst()
                .orElse(""));
    }

    private boolean isCounter(int place) {
        String title = layout.headings().get(place).title();
        return title.isEmpty()
                ? layout.headings().stream().anyMatch(other -> !other.title().isEmpty())
                : COUNTER.matcher(title).matches();
    }

    private boolean runsOneWay(int place) {
        double[] values = layout.rows().stream()
                .limit(1000)
                .flatMap(row -> (decimals == Decimals.UNKNOWN ? Decimals.POINT : decimals).read(row, place).stream())
                .mapToDouble(Double::parseDouble)
                .toArray();
        double trend = IntStream.range(1, values.length)
                .mapToDouble(i -> Math.signum(values[i] - values[i - 1]))
                .sum();
        return values.length > 1 && Math.abs(trend) >= 0.95 * (values.length - 1);
    }

    private double[] numbers() {
        double[] values = layout.rows().stream()
                .mapToDouble(row -> PlantData.number(sheet, row, column, decimals))
                .toArray();
        Heading heading = layout.headings().get(column);
        Matcher name = timeName(column);
        String suffix = name.matches() ? Objects.toString(name.group(1), Objects.toString(name.group(2), "")) : "";
        String unit = Stream.of(
                        options.timeUnit(),
                        heading.unit().replaceAll("(?i)^(?:-|utc|local)$", ""),
                        Heading.unitOf(suffix).converts(Unit.SECOND) ? suffix : "",
                        DataLayout.unitBeside(layout.rows().get(0).text(column)))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
        if (unit.isEmpty()) {
            return bareNumbers(values);
        }
        if (!Heading.unitOf(unit).converts(Unit.SECOND)) {
            throw new InputException(
                    "The times in column " + Names.quote(title()) + " are in " + Names.quote(unit)
                            + ", which is no known unit of time. Give the option time-unit, or name another column with the option time.");
        }
        double factor = Heading.unitOf(unit).factorTo(Unit.SECOND);
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    /** Seconds, unless their size marks them as a spreadsheet's dates or as a computer's finer count since 1970. */
    private double[] bareNumbers(double[] values) {
        double first =
                Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(0);
        double step = Math.abs(Timeline.usualStep(values));
        boolean round = Math.abs(step * 1e3 - Math.rint(step * 1e3)) < 1e-4;
        if (first > 30_000 && first < 60_000 && step < 0.05 && !round) {
            warn.accept(
                    "The times are taken for a spreadsheet's dates, in days. If they are not, give the option time-unit.");
            dated = true;
            return Arrays.stream(values)
                    .map(days -> Math.rint((days + Workbook.DAY_ZERO.toEpochDay()) * DAY * 1e3) / 1e3)
                    .toArray();
        }
        for (double perSecond : new double[] {1e3, 1e6, 1e9}) {
            if (first > 5e8 * perSecond && first < 5e9 * perSecond) {
                warn.accept("The times are taken for steps of " + Numbers.brief(1 / perSecond)
                        + " s since 1970. If they are not, give the option time-unit.");
                return Arrays.stream(values)
                        .map(count -> (count - first) / perSecond)
                        .toArray();
            }
        }
        return values;
    }

    private double[] stamps() {
        List<Optional<Stamp>> stamps =
                layout.rows().stream().map(row -> Stamp.parse(text(row))).toList();
        offsets = stamps.stream()
                .mapToDouble(stamp -> stamp.stream()
                        .flatMapToInt(s -> s.offset().stream())
                        .asDoubleStream()
                        .findFirst()
                        .orElse(Double.NaN))
                .toArray();
        dated = layout.kind(column) != Kind.CLOCK;
        if (!dated) {
            return clocks(stamps);
        }
        if (!options.dates().isEmpty()
                || stamps.stream()
                        .flatMap(Optional::stream)
                        .noneMatch(stamp -> stamp.order().isEmpty())) {
            return dates(stamps, options.dates().isEmpty() ? "ymd" : options.dates());
        }
        return likeliest(Stream.of("dmy", "mdy", "ymd")
                .map(order -> dates(stamps, order))
                .toList());
    }

    private static double[] dates(List<Optional<Stamp>> stamps, String order) {
        return stamps.stream()
                .mapToDouble(stamp -> stamp.filter(Stamp::hasDate)
                        .map(known -> known.day(order) * DAY + (known.hasClock() ? known.clock() : 0))
                        .orElse(Double.NaN))
                .toArray();
    }

    /** Of the orders in which most dates exist, the one that runs on through midnight where the others leap by months. */
    private double[] likeliest(List<double[]> readings) {
        long most = readings.stream().mapToLong(TimeColumn::known).max().orElse(0);
        List<double[]> possible = readings.stream()
                .filter(times -> known(times) == most)
                .sorted(Comparator.comparingDouble(TimeColumn::longestStep))
                .toList();
        double[] best = possible.get(0);
        boolean differ = possible.stream().anyMatch(times -> longestStep(times) > longestStep(best) + 1);
        if (differ && longestStep(best) >= DAY) {
            SheetRow first = layout.rows().get(0);
            throw new InputException(
                    sheet.locate(first),
                    "The dates, such as " + Names.quote(text(first))
                            + ", can be read with the day or the month first. Give the option dates, as dmy or mdy.");
        }
        if (!differ
                && possible.stream().anyMatch(times -> !Arrays.equals(times, best))
                && !options.zone().isEmpty()) {
            warn.accept("The day is taken to stand before the month. If it does not, give the option dates.");
        }
        return best;
    }

    private static long known(double[] times) {
        return Arrays.stream(times).filter(Double::isFinite).count();
    }

    private static double longestStep(double[] times) {
        return Timeline.steps(times).map(Math::abs).max().orElse(0);
    }

    /** Times of day run on past midnight, and minutes and seconds past the hour. */
    private double[] clocks(List<Optional<Stamp>> stamps) {
        String first = text(layout.rows().get(0));
        Heading heading = layout.headings().get(column);
        boolean twoParts = first.matches("\\d+:\\d\\d");
        boolean minutes = twoParts
                && (options.timeUnit().equals("min")
                        || MINUTES_AND_SECONDS
                                .matcher(heading.title() + " " + heading.unit())
                                .find());
        if (twoParts && !minutes && options.timeUnit().isEmpty()) {
            warn.accept("Times such as " + first
                    + " are taken for hours and minutes. For minutes and seconds give the option time-unit as min.");
        }
        double round = minutes || first.matches("\\d+:\\d\\d[.,]\\d+") ? 3600 : DAY;
        double[] times = new double[stamps.size()];
        double last = Double.NaN;
        for (int i = 0; i < times.length; i++) {
            double clock = stamps.get(i).map(Stamp::clock).orElse(Double.NaN) / (minutes ? 60 : 1);
            times[i] = Double.isNaN(last) || clock > round ? clock : clock + round * Math.rint((last - clock) / round);
            last = Double.isNaN(clock) ? last : times[i];
        }
        return times;
    }
}
