package org.loopwright.study.internal;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.base.Quantity;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.study.Design;

/** Reads a {@link Law} as the user writes it, such as {@code uniform(2, 5)}. */
final class Laws {
    private static final Pattern FORM = Pattern.compile("(?s)(\\p{L}[\\p{L}-]*)\\s*\\((.*)\\)");
    private static final List<String> KINDS =
            List.of("uniform", "loguniform", "normal", "triangular", "steps", "choice", "outage");

    /** The ends of a normal distribution, for grids and corners, in standard deviations. */
    private static final double REACH = 3;

    private Laws() {}

    /** @throws InputException if it is none */
    static Law parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw new InputException(Names.quote(text.strip()) + " says nothing of how to vary it. Write, for example,"
                    + " uniform(2, 5), normal(3, 0.5) or choice(1, 2, 4).");
        }
        String kind = Objects.requireNonNull(form.group(1)).toLowerCase(Locale.ROOT);
        String inside = Objects.requireNonNull(form.group(2));
        List<String> words = Stream.of(inside.split(inside.contains(";") ? ";" : ",(?![^{]*})", -1))
                .map(String::strip)
                .toList();
        return switch (kind) {
            case "uniform" -> uniform(Amounts.of(words, "uniform(low, high)"));
            case "loguniform" -> logUniform(Amounts.of(words, "loguniform(low, high)"));
            case "normal" -> normal(words);
            case "triangular" -> triangular(Amounts.of(words, "triangular(low, likeliest, high)"));
            case "steps" -> steps(words);
            case "choice" -> choice(words);
            case "outage" -> outage(words);
            default ->
                throw new InputException(
                        "There is no distribution " + Names.quote(kind) + ". " + Names.suggest(kind, KINDS));
        };
    }

    static Law uniform(Range range) {
        return uniform(new Amounts(new double[] {Numbers.tidy(range.min()), Numbers.tidy(range.max())}, ""));
    }

    private static Law uniform(Amounts given) {
        Range range = given.range(0, 1);
        return new Continuous(range, given.unit, linear(range), linear(range));
    }

    private static DoubleUnaryOperator linear(Range range) {
        return share -> (1 - share) * range.min() + share * range.max();
    }

    private static Law logUniform(Amounts given) {
        Range range = given.range(0, 1);
        if (range.min() <= 0) {
            throw new InputException("loguniform needs limits above 0. Raise the lower one, or use uniform.");
        }
        DoubleUnaryOperator along =
                share -> StrictMath.pow(range.min(), 1 - share) * StrictMath.pow(range.max(), share);
        return new Continuous(range, given.unit, along, along);
    }

    private static Law triangular(Amounts given) {
        Range range = given.range(0, 2);
        double peak = given.values[1];
        if (!range.contains(peak)) {
            throw new InputException(
                    "The likeliest value lies outside the limits. Write triangular(low, likeliest, high).");
        }
        double width = range.max() - range.min();
        DoubleUnaryOperator quantile = share -> share * width < peak - range.min()
                ? range.min() + Math.sqrt(share * width * (peak - range.min()))
                : range.max() - Math.sqrt((1 - share) * width * (range.max() - peak));
        return new Continuous(range, given.unit, quantile, linear(range));
    }

    private static Law normal(List<String> words) {
        boolean cut = words.size() > 2;
        Amounts given = Amounts.of(words, cut ? "normal(mean, deviation, low, high)" : "normal(mean, deviation)", 1);
        double mean = given.values[0];
        double deviation = given.values[1];
        Range limits = cut ? given.range(2, 3) : Range.ALL;
        if (deviation <= 0 || !limits.contains(mean)) {
            throw new InputException(
                    deviation <= 0
                            ? "The standard deviation must be above 0. For a fixed value, use --set."
                            : "The mean lies outside the limits. Write normal(mean, deviation, low, high).");
        }
        double scale = deviation * Math.sqrt(2);
        Range shares = new Range(Erf.erf((limits.min() - mean) / scale), Erf.erf((limits.max() - mean) / scale));
        Range span = new Range(limits.clamp(mean - REACH * deviation), limits.clamp(mean + REACH * deviation));
        DoubleUnaryOperator quantile =
                share -> limits.clamp(mean + scale * Erf.erfInv(linear(shares).applyAsDouble(share)));
        return new Continuous(span, given.unit, quantile, linear(span));
    }

    private static Law steps(List<String> words) {
        Amounts.count(words, "steps(first, last, count)");
        Law range = uniform(Amounts.of(words.subList(0, 2), "steps(first, last)"));
        return new Listed(range.levels((int) Design.whole(words.get(2), 2, Design.MOST_RUNS)), range.unit());
    }

    private static Law choice(List<String> words) {
        if (words.contains("")) {
            throw new InputException(
                    "A value is missing. Write choice(1, 2, 4), with ; between values that hold commas.");
        }
        return new Listed(words, "");
    }

    private static Law outage(List<String> words) {
        Amounts.count(words, "outage(earliest, latest, length)");
        double[] starts = words.stream()
                .limit(2)
                .map(Durations::parse)
                .mapToDouble(Durations::seconds)
                .toArray();
        return new Outage(uniform(new Amounts(starts, "s")), Durations.parsePositive(words.get(2)));
    }

    /** The numbers between the brackets, all in the unit of the first that has one. */
    private record Amounts(double[] values, String unit) {
        static void count(List<String> words, String form) {
            int wanted = form.split(",").length;
            if (words.size() != wanted) {
                throw new InputException(
                        "There " + (words.size() == 1 ? "is " : "are ") + Numbers.count(words.size(), "value")
                                + " in place of " + wanted + ". Write " + form + ", with decimal points.");
            }
        }

        static Amounts of(List<String> words, String form) {
            return of(words, form, -1);
        }

        /** @param difference the place of a value that is a difference, and so has no offset */
        static Amounts of(List<String> words, String form, int difference) {
            count(words, form);
            List<Quantity> given = words.stream().map(Quantity::parse).toList();
            Optional<Unit> unit =
                    given.stream().flatMap(each -> each.unit().stream()).findFirst();
            if (unit.isPresent() && given.stream().anyMatch(each -> each.unit().isEmpty() && each.value() != 0)) {
                throw new InputException("Only some of the values have a unit. Give one to all of them, or to none.");
            }
            Unit common = unit.orElse(Unit.ABSENT);
            return new Amounts(
                    IntStream.range(0, given.size())
                            .mapToDouble(i -> given.get(i).in(i == difference ? common.difference() : common))
                            .toArray(),
                    common.toString());
        }

        Range range(int low, int high) {
            if (values[low] > values[high]) {
                throw new InputException("The lower limit " + Numbers.brief(values[low]) + " is above the upper one, "
                        + Numbers.brief(values[high]) + ". Give the lower one first.");
            }
            return new Range(values[low], values[high]);
        }
    }

    /** Values are rounded to about a millionth of the span, so that a row holds exactly what was run. */
    private record Continuous(Range span, String unit, DoubleUnaryOperator inverse, DoubleUnaryOperator along)
            implements Law {
        private static final int DIGITS = 7;
        private static final int ALL_DIGITS = 15;

        @Override
        public String quantile(double share) {
            return text(inverse.applyAsDouble(share));
        }

        @Override
        public String across(double share) {
            return share == 0 || share == 1
                    ? Numbers.format(share == 0 ? span.min() : span.max(), ALL_DIGITS)
                    : text(along.applyAsDouble(share));
        }

        private String text(double value) {
            double orders = StrictMath.log10(Math.abs(value) / (span.max() - span.min()));
            int extra = orders > 0 ? (int) Math.min(ALL_DIGITS - DIGITS, Math.ceil(orders)) : 0;
            String rounded = Numbers.format(value, DIGITS + extra);
            return span.contains(value) && !span.contains(Double.parseDouble(rounded))
                    ? Numbers.format(value, ALL_DIGITS)
                    : rounded;
        }
    }

    private record Listed(List<String> listed, String unit) implements Law {
        @Override
        public String quantile(double share) {
            return across(share);
        }

        @Override
        public String across(double share) {
            return listed.get(Math.min(listed.size() - 1, (int) (share * listed.size())));
        }
    }
}
