package org.loopwright.ui.operate.internal.faces;

import org.loopwright.api.Reading;
import org.loopwright.base.Numbers;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.live.Socket;

/**
 * A number as an operator may trust it.
 *
 * @param number in the unit of its socket; where it is not usable, the last usable one or NaN
 * @param remark such as its age or "forced"; empty if there is nothing to say
 * @param proposal what its controller would send; NaN unless that is withheld
 * @param range what it can be at present
 */
public record Value(double number, Grade grade, String remark, double proposal, Range range) {
    public enum Grade {
        GOOD,
        /** Not expected to have a value: there is no run, or no tag gives it. */
        ABSENT,
        FORCED,
        UNCERTAIN,
        OLD,
        BAD
    }

    public static Value without(Grade grade, String remark, Socket socket) {
        return new Value(Double.NaN, grade, remark, Double.NaN, socket.range());
    }

    public static Grade grade(Reading reading) {
        return switch (reading.quality()) {
            case GOOD -> Grade.GOOD;
            case UNCERTAIN -> Grade.UNCERTAIN;
            case BAD -> Grade.BAD;
        };
    }

    /** What a bar or a needle may show: NaN unless it is usable and of now. */
    double live() {
        return grade == Grade.OLD || grade == Grade.BAD ? Double.NaN : number;
    }

    boolean isAbnormal() {
        return grade.compareTo(Grade.FORCED) >= 0;
    }

    static String amount(double number, Unit unit) {
        return Numbers.format(number, 4) + (unit.isAbsent() || unit.equals(Unit.ONE) ? "" : " " + unit);
    }

    /** A bad value's last number is left out, since it would be taken for the present one. */
    String text(Unit unit) {
        if (grade == Grade.BAD) {
            return "\u00d7 bad";
        }
        if (!Double.isFinite(number)) {
            return remark.isEmpty() ? "\u2013" : remark;
        }
        return (grade == Grade.UNCERTAIN ? "? " : "") + amount(number, unit) + (remark.isEmpty() ? "" : ", " + remark);
    }
}
