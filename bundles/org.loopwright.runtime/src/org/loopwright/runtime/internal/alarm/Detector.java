package org.loopwright.runtime.internal.alarm;

import java.util.ArrayDeque;
import java.util.Deque;
import org.loopwright.api.Reading;
import org.loopwright.base.Durations;
import org.loopwright.base.Unit;
import org.loopwright.engine.live.AlarmRule;

/** Finds one alarm's condition in the successive values of a signal or a counter. */
@FunctionalInterface
public interface Detector {
    /**
     * @param time loop time in nanoseconds
     * @param standing whether the condition counts as holding, so that the dead band applies
     */
    Finding judge(Reading reading, long time, boolean standing);

    /** For a high, a low, a rate or a frozen alarm. */
    static Detector of(AlarmRule rule, Unit unit) {
        return switch (rule.kind()) {
            case HIGH -> limit(rule, unit, 1);
            case LOW -> limit(rule, unit, -1);
            case RATE -> new Slope(rule, unit);
            case FROZEN -> new Stillness(rule, unit);
            default -> throw new IllegalArgumentException(rule.kind() + " is not told by a value");
        };
    }

    private static Detector limit(AlarmRule rule, Unit unit, int side) {
        return (reading, time, standing) -> {
            if (!reading.isUsable()) {
                return Finding.UNKNOWN;
            }
            return side * (reading.value() - rule.limit()) > (standing ? -rule.deadband() : 0)
                    ? Finding.abnormal(() -> rule.source() + " is " + unit.format(reading.value())
                            + (side > 0 ? ", above " : ", below ") + unit.format(rule.limit()) + ".")
                    : Finding.NORMAL;
        };
    }

    /** The mean rate over the window, rising or falling. */
    final class Slope implements Detector {
        private static final int MOST_KEPT = 64;

        private record Mark(long time, double value) {}

        private final AlarmRule rule;
        private final Unit unit;
        private final long window;
        private final Deque<Mark> marks = new ArrayDeque<>();

        private Slope(AlarmRule rule, Unit unit) {
            this.rule = rule;
            this.unit = unit;
            window = rule.window().toNanos();
        }

        @Override
        public Finding judge(Reading reading, long time, boolean standing) {
            if (!reading.isUsable()) {
                return Finding.UNKNOWN;
            }
            if (marks.isEmpty() || time - marks.getLast().time > window / MOST_KEPT) {
                marks.addLast(new Mark(time, reading.value()));
            }
            // The latest mark that is a whole window old stays.
            Mark from = marks.removeFirst();
            while (!marks.isEmpty() && time - marks.getFirst().time >= window) {
                from = marks.removeFirst();
            }
            marks.addFirst(from);
            if (time - from.time < window) {
                return Finding.UNKNOWN;
            }
            double change = reading.value() - from.value;
            double seconds = Durations.seconds(time - from.time);
            return Math.abs(change) / seconds > rule.limit() - (standing ? rule.deadband() : 0)
                    ? Finding.abnormal(() -> rule.source() + (change > 0 ? " rose by " : " fell by ")
                            + unit.unshifted().format(Math.abs(change)) + " in " + Durations.format(seconds)
                            + ", where " + unit.unshifted().format(rule.limit() * seconds) + " is the limit.")
                    : Finding.NORMAL;
        }
    }

    /** A value that has stayed within the dead band of one number for the whole window. */
    final class Stillness implements Detector {
        private final AlarmRule rule;
        private final Unit unit;
        private double anchor = Double.NaN;
        private long since;
        private boolean moved;

        private Stillness(AlarmRule rule, Unit unit) {
            this.rule = rule;
            this.unit = unit;
        }

        @Override
        public Finding judge(Reading reading, long time, boolean standing) {
            if (!reading.isUsable()) {
                return Finding.UNKNOWN;
            }
            if (Double.isNaN(anchor) || Math.abs(reading.value() - anchor) > rule.deadband()) {
                moved = !Double.isNaN(anchor);
                anchor = reading.value();
                since = time;
            }
            if (time - since >= rule.window().toNanos()) {
                return Finding.abnormal(() -> rule.source() + " has stayed at " + unit.format(anchor) + " for "
                        + Durations.format(rule.window()) + ".");
            }
            // After a restart, only a change shows that the sensor is alive.
            return moved ? Finding.NORMAL : Finding.UNKNOWN;
        }
    }

    /** A count of overruns that has risen lately. */
    final class Overruns implements Detector {
        private final String subject;
        private final long lately;
        private double seen = Double.NaN;
        private long rose = -1;

        /** @param lately in loop time */
        public Overruns(String subject, long lately) {
            this.subject = subject;
            this.lately = lately;
        }

        @Override
        public Finding judge(Reading count, long time, boolean standing) {
            rose = count.value() > seen ? time : rose;
            seen = count.value();
            return rose >= 0 && time - rose < lately
                    ? Finding.abnormal(() -> "Samples of " + subject + " were skipped, or came too late.")
                    : Finding.NORMAL;
        }
    }
}
