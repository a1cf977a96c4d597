package org.loopwright.study.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.base.Quantity;
import org.loopwright.base.Unit;
import org.loopwright.engine.Column;

/** A weighted sum of measures of a run, such as {@code iae(tank.level, 0.5) + 0.1 * moves(pi.output)}. */
public final class Cost {
    private static final Pattern TERM = Pattern.compile("\\s*([-+])?\\s*(?:((?>" + Numbers.PATTERN
            + "))\\s*\\*\\s*)?(\\p{L}+)\\s*\\(((?:[^()]|\\([^()]*+\\))*+)\\)\\s*");

    private enum Measure {
        IAE,
        ISE,
        ITAE,
        OVERSHOOT,
        MOVES,
        MEAN,
        MIN,
        MAX,
        FINAL;

        boolean hasTarget() {
            return compareTo(MOVES) < 0;
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** @param target a signal, a number, or empty */
    private record Term(double weight, Measure measure, String signal, String target) {
        boolean targetIsSignal() {
            return !target.isEmpty() && !target.matches("(?s)[-+.\\d].*");
        }
    }

    private final List<Term> terms;

    private Cost(List<Term> terms) {
        this.terms = terms;
    }

    /**
     * @param text empty for no cost
     * @throws InputException if it is no such sum
     */
    public static Cost parse(String text) {
        List<Term> terms = new ArrayList<>();
        Matcher found = TERM.matcher(text);
        for (int at = 0; at < text.length(); at = found.end()) {
            if (!found.region(at, text.length()).lookingAt() || at > 0 && found.group(1) == null) {
                throw new InputException(Names.quote(text.substring(at).strip()) + " is no term of a cost. Write a"
                        + " sum such as iae(tank.level, 0.5) + 0.1 * moves(pi.output).");
            }
            String factor = found.group(2);
            double weight =
                    (factor == null ? 1 : Quantity.parse(factor).value()) * ("-".equals(found.group(1)) ? -1 : 1);
            terms.add(term(
                    weight,
                    Objects.requireNonNull(found.group(3)),
                    Names.split(Objects.requireNonNull(found.group(4)))));
        }
        return new Cost(terms);
    }

    private static Term term(double weight, String word, List<String> arguments) {
        List<String> words = Stream.of(Measure.values()).map(Measure::word).toList();
        int index = words.indexOf(word.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new InputException(
                    "There is no measure " + Names.quote(word) + ". Choose from " + Names.list(words) + ".");
        }
        Measure measure = Measure.values()[index];
        if (arguments.size() != (measure.hasTarget() ? 2 : 1)) {
            throw new InputException(word + " takes " + (measure.hasTarget() ? "a signal and its target" : "one signal")
                    + ". Write " + word + (measure.hasTarget() ? "(tank.level, 0.5)." : "(pi.output)."));
        }
        return new Term(weight, measure, arguments.get(0), measure.hasTarget() ? arguments.get(1) : "");
    }

    /** Those that must be recorded. */
    public List<String> signals() {
        return terms.stream()
                .flatMap(term -> term.targetIsSignal() ? Stream.of(term.signal, term.target) : Stream.of(term.signal))
                .distinct()
                .toList();
    }

    /** @throws InputException if a signal is an array, or has a target of another kind */
    public Meter meter(List<Column> columns) {
        return new Meter(terms.stream().map(term -> new Gauge(term, columns)).toList());
    }

    /** Measures one run, from its rows. */
    public static final class Meter {
        private final List<Gauge> gauges;

        private Meter(List<Gauge> gauges) {
            this.gauges = gauges;
        }

        public void row(double seconds, double[] values) {
            for (Gauge gauge : gauges) {
                gauge.row(seconds, values);
            }
        }

        /** NaN if there is no cost. */
        public double value() {
            return gauges.isEmpty()
                    ? Double.NaN
                    : gauges.stream().mapToDouble(Gauge::value).sum();
        }
    }

    /** One term under way. A stepped signal holds its value until the next row, and any other goes there straight. */
    private static final class Gauge {
        private final Term term;
        private final int signal;
        private final int target;
        private final boolean signalHolds;
        private final boolean targetHolds;
        private final DoubleUnaryOperator aim;
        private double time = Double.NaN;
        private double lastValue;
        private double lastAim;
        private double direction;
        private double sum;

        Gauge(Term term, List<Column> columns) {
            this.term = term;
            signal = find(term.signal, columns);
            target = term.targetIsSignal() ? find(term.target, columns) : signal;
            signalHolds = columns.get(signal).stepped();
            targetHolds = columns.get(target).stepped();
            Unit unit = Unit.parse(columns.get(signal).unit());
            Unit other = Unit.parse(columns.get(target).unit());
            if (!term.targetIsSignal()) {
                double fixed =
                        term.target.isEmpty() ? 0 : Quantity.parse(term.target).in(unit);
                aim = value -> fixed;
            } else if (unit.isAbsent() || other.isAbsent()) {
                aim = value -> value;
            } else if (other.converts(unit)) {
                aim = value -> other.convert(value, unit);
            } else {
                throw new InputException(term.target + " is in " + other + ", which cannot be converted to the " + unit
                        + " of " + term.signal + ". Name another target.");
            }
        }

        private static int find(String name, List<Column> columns) {
            int index = columns.stream().map(Column::name).toList().indexOf(name);
            if (index < 0) {
                throw new InputException(Names.quote(name) + " is not a single signal. Name one element of it.");
            }
            return index;
        }

        void row(double now, double[] values) {
            double value = values[signal];
            double wanted = aim.applyAsDouble(values[target]);
            boolean first = Double.isNaN(time);
            if (first || wanted != lastAim) {
                direction = Math.signum(wanted - (first ? value : lastAim));
            }
            sum = switch (term.measure) {
                case MIN -> first ? value : Math.min(sum, value);
                case MAX -> first ? value : Math.max(sum, value);
                case FINAL -> value;
                case OVERSHOOT -> Math.max(sum, direction * (value - wanted));
                case MOVES -> first ? 0 : sum + Math.abs(value - lastValue);
                default ->
                    first ? 0 : sum + area(now, (signalHolds ? lastValue : value) - (targetHolds ? lastAim : wanted));
            };
            time = now;
            lastValue = value;
            lastAim = wanted;
        }

        private double area(double now, double error) {
            return (now - time) * (integrand(time, lastValue - lastAim) + integrand(now, error)) / 2;
        }

        private double integrand(double seconds, double error) {
            return switch (term.measure) {
                case IAE -> Math.abs(error);
                case ISE -> error * error;
                case ITAE -> seconds * Math.abs(error);
                default -> error;
            };
        }

        double value() {
            return term.weight * (term.measure != Measure.MEAN ? sum : time > 0 ? sum / time : lastValue);
        }
    }
}
