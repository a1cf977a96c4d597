package org.loopwright.tables;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Unit;

/**
 * What a data file may leave open. Each is as the user typed it, and empty to let the file decide.
 *
 * @param time the column of times
 * @param timeUnit of times that are plain numbers
 * @param zone of dates that carry none, such as {@code Europe/Berlin}
 * @param decimal {@code point} or {@code comma}
 * @param dates {@code dmy}, {@code mdy} or {@code ymd}
 * @param sheet the name of a workbook's sheet
 */
public record DataOptions(String time, String timeUnit, String zone, String decimal, String dates, String sheet) {
    public static final DataOptions NONE = new DataOptions("", "", "", "", "", "");

    /** How the command line and a loop file name them, in the order of the components. */
    public static final List<String> NAMES = List.of("time", "time-unit", "zone", "decimal", "dates", "sheet");

    /** @throws InputException if a value is none of those allowed */
    public DataOptions {
        require(decimal, "decimal", List.of("point", "comma"));
        require(dates, "dates", List.of("dmy", "mdy", "ymd"));
        if (!timeUnit.isEmpty() && !Heading.unitOf(timeUnit).converts(Unit.SECOND)) {
            throw new InputException(Names.quote(timeUnit) + " is no unit of time. Give ms, s, min, h or d.");
        }
        try {
            ZoneId.of(zone.isEmpty() ? "UTC" : zone);
        } catch (DateTimeException e) {
            throw new InputException(Names.quote(zone) + " is no time zone. "
                    + Names.nearest(zone, ZoneId.getAvailableZoneIds())
                            .map(near -> "Did you mean " + near + "?")
                            .orElse("Give one such as Europe/Berlin or UTC."));
        }
    }

    /** From values by their {@link #NAMES}. */
    public static DataOptions of(Map<String, String> values) {
        List<String> all = NAMES.stream()
                .map(name -> values.getOrDefault(name, "").strip())
                .toList();
        return new DataOptions(all.get(0), all.get(1), all.get(2), all.get(3), all.get(4), all.get(5));
    }

    private static void require(String value, String name, List<String> allowed) {
        if (!value.isEmpty() && !allowed.contains(value)) {
            throw new InputException(
                    Names.quote(value) + " is no choice for the option " + name + ". " + Names.suggest(value, allowed));
        }
    }
}
