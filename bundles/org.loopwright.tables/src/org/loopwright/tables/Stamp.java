package org.loopwright.tables;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A date, a time of day or both, as written. Which of a date's numbers is the day may still be open.
 *
 * @param date its three numbers; none if there is no date
 * @param order of those numbers, such as {@code ymd}; empty if the text does not tell
 * @param clock seconds since midnight; NaN if there is no time
 * @param offset seconds ahead of UTC
 */
record Stamp(int[] date, String order, double clock, OptionalInt offset) {
    private static final Pattern CLOCK = Pattern.compile(
            "(?:^|(?<=\\d)t|[ ,_]+|(?<=\\d{4})[:-])(\\d{1,5}):(\\d\\d)(?::(\\d\\d)(?:[.,:](\\d{1,9}))?|[.,](\\d{1,9}))?"
                    + " ?(?:([ap])\\.?m\\.?)? ?([a-z]{1,4})? ?(?:([-+])(\\d\\d?):?(\\d\\d)?)?(?:\\[[^\\]]*])?$");
    private static final Pattern COMPACT =
            Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)[t _](\\d\\d):?(\\d\\d):?(\\d\\d)");
    private static final Pattern DOTTED_CLOCK = Pattern.compile(" (\\d\\d?)\\.(\\d\\d)\\.(\\d\\d)(?=$|[,.])");
    private static final Pattern DATE = Pattern.compile(
            "(?:\\p{L}{2,10}\\.?,? )??(\\d{1,4}|\\p{L}{3,10})([-/. 年]) ?(\\d\\d?|\\p{L}{3,10})[-/., 月]{1,2}(\\d{1,4})[日.]?");
    private static final List<Pattern> MONTHS = Stream.of(
                    "jan|jän|ene",
                    "feb|fév",
                    "mar|mär|mrz",
                    "apr|avr|abr",
                    "may|mai",
                    "jun|juin",
                    "jul|juil",
                    "aug|aoû|ago",
                    "sep",
                    "oct|okt",
                    "nov",
                    "dec|dez|déc|dic")
            .map(Pattern::compile)
            .toList();
    /** Hours ahead of UTC. A name that several countries share, such as IST, is not among them. */
    private static final Map<String, Integer> ZONES =
            zones("z 0 utc 0 gmt 0 wet 0 west 1 bst 1 cet 1 mez 1 cest 2 mesz 2 eet 2 eest 3 jst 9 aest 10 aedt 11"
                    + " est -5 edt -4 cst -6 cdt -5 mst -7 mdt -6 pst -8 pdt -7");

    private static final int LONGEST = 80;

    private static Map<String, Integer> zones(String list) {
        String[] words = list.split(" ");
        Map<String, Integer> zones = new HashMap<>();
        for (int i = 0; i < words.length; i += 2) {
            zones.put(words[i], Integer.valueOf(words[i + 1]));
        }
        return zones;
    }

    static Optional<Stamp> parse(String cell) {
        if (cell.length() > LONGEST || cell.length() < 4) {
            return Optional.empty();
        }
        String text = cell.toLowerCase(Locale.ROOT).replace('\u00a0', ' ').replace('\u202f', ' ');
        text = COMPACT.matcher(text).replaceFirst("$1-$2-$3 $4:$5:$6");
        text = text.contains(":") ? text : DOTTED_CLOCK.matcher(text).replaceFirst(" $1:$2:$3");
        Matcher clock = CLOCK.matcher(text);
        if (!clock.find()) {
            return dated(text, Double.NaN, OptionalInt.empty());
        }
        String zone = part(clock, 7);
        if (!zone.isEmpty() && !ZONES.containsKey(zone) || number(clock, 2) > 59 || number(clock, 3) > 60) {
            return Optional.empty();
        }
        int shift = (part(clock, 8).equals("-") ? -60 : 60) * (60 * number(clock, 9) + number(clock, 10));
        OptionalInt offset = zone.isEmpty() && part(clock, 8).isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(3600 * ZONES.getOrDefault(zone, 0) + shift);
        return clock.start() == 0
                ? Optional.of(new Stamp(new int[0], "", seconds(clock), offset))
                : dated(text.substring(0, clock.start()), seconds(clock), offset);
    }

    private static double seconds(Matcher clock) {
        if (!part(clock, 5).isEmpty()) {
            // Minutes and seconds, as a spreadsheet shows a time that has a fraction.
            return 60 * number(clock, 1) + Double.parseDouble(part(clock, 2) + "." + part(clock, 5));
        }
        String half = part(clock, 6);
        int hours = half.isEmpty() ? number(clock, 1) : number(clock, 1) % 12 + (half.equals("p") ? 12 : 0);
        return 3600.0 * hours + 60 * number(clock, 2) + Double.parseDouble("0" + part(clock, 3) + "." + part(clock, 4));
    }

    private static Optional<Stamp> dated(String text, double clock, OptionalInt offset) {
        Matcher date = DATE.matcher(text);
        if (!date.matches()) {
            return Optional.empty();
        }
        int[] numbers = {monthOrNumber(date.group(1)), monthOrNumber(date.group(3)), number(date, 4)};
        String order = "";
        if (Character.isLetter(date.group(1).charAt(0))) {
            order = "mdy";
        } else if (date.group(1).length() == 4) {
            order = "ymd";
        } else if (Character.isLetter(date.group(3).charAt(0)) || date.group(2).equals(".")) {
            order = "dmy";
        }
        boolean isDate = numbers[0] > 0
                && numbers[1] > 0
                && date.group(1).length() + date.group(4).length() > 2
                && (order.equals("ymd") || date.group(4).length() % 2 == 0);
        return isDate ? Optional.of(new Stamp(numbers, order, clock, offset)) : Optional.empty();
    }

    private static int monthOrNumber(String text) {
        return Character.isLetter(text.charAt(0))
                ? 1
                        + IntStream.range(0, 12)
                                .filter(i -> MONTHS.get(i).matcher(text).lookingAt())
                                .findFirst()
                                .orElse(-1)
                : Integer.parseInt(text);
    }

    private static String part(Matcher matcher, int group) {
        return Objects.toString(matcher.group(group), "");
    }

    private static int number(Matcher matcher, int group) {
        return Integer.parseInt("0" + part(matcher, group));
    }

    boolean hasDate() {
        return date.length > 0;
    }

    boolean hasClock() {
        return !Double.isNaN(clock);
    }

    /** Days since 1970; NaN if there is no such date in this order, which counts only where the text has none. */
    double day(String assumed) {
        String known = order.isEmpty() ? assumed : order;
        int year = date[known.indexOf('y')];
        try {
            return LocalDate.of(
                            year >= 100 ? year : year + (year < 70 ? 2000 : 1900),
                            date[known.indexOf('m')],
                            date[known.indexOf('d')])
                    .toEpochDay();
        } catch (DateTimeException impossible) {
            return Double.NaN;
        }
    }
}
