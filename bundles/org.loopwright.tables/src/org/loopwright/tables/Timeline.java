package org.loopwright.tables;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;

/** Puts the rows that have a time in its order, one for each instant. */
final class Timeline {
    /** Rows that were logged out of turn are sorted if they are at most this many usual steps late. */
    private static final int MOST_STEPS_BACK = 10;

    private record Entry(SheetRow row, double written, double offset, double seconds) {}

    private final Sheet sheet;
    private final TimeColumn column;
    private final List<Problem> warnings;
    private final ClockChanges changes = new ClockChanges();
    private final List<Entry> entries = new ArrayList<>();

    Timeline(Sheet sheet, List<SheetRow> rows, TimeColumn column, String zone, List<Problem> warnings) {
        this.sheet = sheet;
        this.column = column;
        this.warnings = warnings;
        double[] written = column.read();
        List<SheetRow> untimed = new ArrayList<>();
        for (int i = 0; i < written.length; i++) {
            if (Double.isFinite(written[i])) {
                entries.add(new Entry(rows.get(i), written[i], column.offset(i), written[i]));
            } else {
                untimed.add(rows.get(i));
            }
        }
        if (!untimed.isEmpty()) {
            String cause = Names.quote(column.text(untimed.get(0))) + " in column " + Names.quote(column.title())
                    + " is no time";
            if (entries.isEmpty() || untimed.size() > Math.max(5, rows.size() / 5)) {
                throw new InputException(
                        sheet.locate(untimed.get(0)),
                        cause + ". Write times as seconds or as"
                                + " 2024-01-31 10:00:00, or check the options time and dates.");
            }
            warn(untimed.get(0), cause + ". Such rows are left out: " + untimed.size() + " in all.");
        }
        double step = usualStep(written);
        if (step < 0) {
            Collections.reverse(entries);
        }
        removeOffsets(zone, Math.abs(step));
        sort(Math.abs(step));
        removeRepeats();
    }

    static DoubleStream steps(double[] times) {
        double[] known = Arrays.stream(times).filter(Double::isFinite).toArray();
        return IntStream.range(1, known.length).mapToDouble(i -> known[i] - known[i - 1]);
    }

    /** The median of those that are not 0. */
    static double usualStep(double[] times) {
        double[] steps = steps(times).filter(step -> step != 0).sorted().toArray();
        return steps.length == 0 ? 0 : steps[steps.length / 2];
    }

    List<SheetRow> rows() {
        return entries.stream().map(Entry::row).toList();
    }

    /** From the first row. Dates are rounded to a microsecond, below which their doubles hold only rounding error. */
    double[] seconds() {
        double start = entries.get(0).seconds;
        double perSecond = Math.abs(start) > 1e8 ? 1e6 : 1e9;
        return entries.stream()
                .mapToDouble(entry -> Math.rint((entry.seconds - start) * perSecond) / perSecond)
                .toArray();
    }

    private void removeOffsets(String zone, double step) {
        Optional<ZoneId> known = Optional.of(zone)
                .filter(id -> !id.isEmpty() && column.isDated())
                .map(ZoneId::of);
        double offset = 0;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            Entry before = entries.get(Math.max(0, i - 1));
            double previous = i == 0 ? Double.NEGATIVE_INFINITY : before.seconds;
            if (!Double.isNaN(entry.offset)) {
                offset = entry.offset;
            } else if (known.isPresent()) {
                offset = InputException.at(
                        sheet.locate(entry.row), () -> ClockChanges.offset(entry.written, previous, known.get()));
            } else if (column.isDated() && i > 0) {
                int change = changes.change(before.written, entry.written, step);
                offset += change;
                if (change != 0) {
                    warn(
                            entry.row,
                            "The clock seems to have been put " + (change > 0 ? "forward" : "back")
                                    + " by an hour here, which is allowed for. To be sure, give the option zone.");
                }
            }
            entries.set(i, new Entry(entry.row, entry.written, entry.offset, entry.written - offset));
        }
    }

    private void sort(double step) {
        double latest = Double.NEGATIVE_INFINITY;
        Optional<Entry> late = Optional.empty();
        for (Entry entry : entries) {
            if (entry.seconds < latest - MOST_STEPS_BACK * step) {
                throw new InputException(
                        sheet.locate(entry.row),
                        "The time goes back by " + Durations.format(latest - entry.seconds)
                                + " to " + Names.quote(column.text(entry.row))
                                + ". Keep one recording in a file, with a column for each"
                                + " signal and its rows sorted by time. If the clock was changed, give the option zone.");
            }
            late = late.isEmpty() && entry.seconds < latest ? Optional.of(entry) : late;
            latest = Math.max(latest, entry.seconds);
        }
        late.ifPresent(entry -> warn(entry.row, "The row is out of turn. The rows are sorted by their time."));
        entries.sort(Comparator.comparingDouble(Entry::seconds));
    }

    private void removeRepeats() {
        List<Entry> kept = new ArrayList<>();
        List<Entry> rivals = new ArrayList<>();
        for (Entry entry : entries) {
            if (!kept.isEmpty()
                    && kept.get(kept.size() - 1).seconds == entry.seconds
                    && !kept.remove(kept.size() - 1).row.texts().equals(entry.row.texts())) {
                rivals.add(entry);
            }
            kept.add(entry);
        }
        if (!rivals.isEmpty()) {
            Entry first = rivals.get(0);
            String cause =
                    "The time " + Names.quote(column.text(first.row)) + " comes more than once, with other values";
            if (rivals.size() > 2 && column.isDated() && changes.isRepeated(first.written)) {
                throw sortedHour(first, cause);
            }
            if (rivals.size() > Math.max(2, entries.size() / 4)) {
                throw new InputException(
                        sheet.locate(first.row),
                        cause + ", as do many others. Export the times with"
                                + " their seconds and fractions, and with one column for each signal.");
            }
            warn(first.row, cause + ". The last such row counts, and " + rivals.size() + " in all are left out.");
        }
        entries.clear();
        entries.addAll(kept);
    }

    private InputException sortedHour(Entry entry, String cause) {
        return new InputException(
                sheet.locate(entry.row),
                cause + ", in the hour that is repeated when summer time ends."
                        + " Export the rows in the order in which they were recorded, or with times in UTC.");
    }

    private void warn(SheetRow row, String message) {
        warnings.add(Problem.warning(sheet.locate(row), message));
    }
}
