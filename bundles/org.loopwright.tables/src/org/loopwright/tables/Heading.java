package org.loopwright.tables;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Unit;

/**
 * What the rows above the data say of one column.
 *
 * @param title as it is written; empty if the column has none
 * @param name the title without its unit
 * @param others what further header rows say, such as a tag's name above its description
 */
record Heading(String title, String name, String unit, List<String> others) {
    /** An index such as y[1] is no unit. */
    private static final Pattern BRACKETED = Pattern.compile(
            "(.*?\\S)\\s*(?:(?:(?<=\\s)|(?!\\[[\\d,]+]))\\[([^\\[\\]]*)]|\\(((?:[^()]|\\([^()]*\\))*)\\))");

    private static final Pattern TRAILING = Pattern.compile("(.*?\\S)(?: in | / |, | (?=[%°]))(\\S+)");
    private static final int LONGEST = 200;
    private static final Map<String, String> SPELLINGS = Map.of(
            "s", "sec|secs|seconds?|sek|sekunden",
            "ms", "msec|millis|milliseconds?",
            "min", "mins?|minutes?|minuten",
            "h", "hrs?|hours?|std|stunden",
            "d", "days?|tage",
            "degC", "(?:deg|grad|°|º)? ?c|℃",
            "degF", "(?:deg|°|º)? ?f",
            "%", "pct|percent");

    static Heading of(String cell, String unitCell, List<String> others) {
        String title = cell.replace('（', '(')
                .replace('）', ')')
                .replaceFirst("^#\\s*(?=\\p{L})", "")
                .replaceAll("[\\h\\s]+", " ");
        String unit = unitCell.replaceFirst("^[\\[(](.*)[\\])]$", "$1");
        if (title.length() <= LONGEST) {
            Matcher bracketed = BRACKETED.matcher(title);
            if (bracketed.matches()) {
                String inside = Objects.toString(bracketed.group(2), "") + Objects.toString(bracketed.group(3), "");
                return new Heading(title, bracketed.group(1), unit.isEmpty() ? inside.strip() : unit, others);
            }
            Matcher trailing = TRAILING.matcher(title);
            if (unit.isEmpty()
                    && trailing.matches()
                    && !unitOf(trailing.group(2)).isAbsent()) {
                return new Heading(title, trailing.group(1), trailing.group(2), others);
            }
        }
        return new Heading(title, title, unit, others);
    }

    /** Absent if it is unknown. */
    static Unit unitOf(String text) {
        String lower = text.strip().toLowerCase(Locale.ROOT);
        String usual = SPELLINGS.entrySet().stream()
                .filter(spelling -> lower.matches(spelling.getValue()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(text);
        try {
            return usual.equals("-") ? Unit.ABSENT : Unit.parse(usual);
        } catch (InputException unknown) {
            return Unit.ABSENT;
        }
    }

    /** Ways to be named, the most exact first. */
    static List<Predicate<Heading>> matches(String wanted) {
        String key = key(wanted);
        String bare = key(of(wanted, "", List.of()).name);
        return List.of(
                heading -> heading.title.equals(wanted),
                heading -> heading.name.equals(wanted),
                heading -> key(heading.title).equals(key),
                heading -> key(heading.name).equals(key),
                heading -> heading.others.stream()
                        .anyMatch(other -> key(other).equals(key)
                                || key(of(other, "", List.of()).name).equals(key)),
                heading -> Stream.concat(Stream.of(heading.name), heading.others.stream())
                                .anyMatch(name -> key(name).equals(bare))
                        && heading.hasUnit(of(wanted, "", List.of()).unit));
    }

    private boolean hasUnit(String other) {
        return unit.isEmpty()
                || unit.equalsIgnoreCase(other)
                || !unitOf(unit).isAbsent() && unitOf(unit).equals(unitOf(other));
    }

    private static String key(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s_]", "");
    }
}
