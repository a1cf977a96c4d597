package org.loopwright.runtime.internal.field;

import java.util.List;
import org.loopwright.base.InputException;
import org.loopwright.base.Quantity;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.model.loop.Tag;

/** Between a tag's raw counts and its signal's unit. */
record Scale(double rawLow, double rawHigh, double low, double high) {
    static final Scale NONE = new Scale(0, 1, 0, 1);

    static Scale of(Tag tag, Unit unit) {
        List<String> cells = List.of(tag.getRawLow(), tag.getRawHigh(), tag.getLow(), tag.getHigh());
        if (cells.stream().allMatch(String::isBlank)) {
            return NONE;
        }
        if (cells.stream().anyMatch(String::isBlank)) {
            throw new InputException(
                    "The scaling is incomplete. Give all of raw low, raw high, low and high, or none.");
        }
        Scale scale = new Scale(
                Quantity.parse(tag.getRawLow()).in(Unit.ONE),
                Quantity.parse(tag.getRawHigh()).in(Unit.ONE),
                Quantity.parse(tag.getLow()).in(unit),
                Quantity.parse(tag.getHigh()).in(unit));
        if (scale.rawLow == scale.rawHigh || scale.low == scale.high) {
            throw new InputException("The scaling has no span. Give a high that differs from its low.");
        }
        return scale;
    }

    boolean isNone() {
        return this == NONE;
    }

    double toSignal(double raw) {
        return isNone() ? raw : low + (raw - rawLow) / (rawHigh - rawLow) * (high - low);
    }

    /** For a value within {@link #range}; rounding never takes it past the raw ends. */
    double toRaw(double value) {
        return isNone()
                ? value
                : between(rawLow, rawHigh).clamp(rawLow + (value - low) / (high - low) * (rawHigh - rawLow));
    }

    /** What can be written, in the signal's unit. */
    Range range() {
        return isNone() ? Range.ALL : between(low, high);
    }

    Range toSignal(Range raw) {
        return between(toSignal(raw.min()), toSignal(raw.max()));
    }

    private static Range between(double a, double b) {
        return new Range(Math.min(a, b), Math.max(a, b));
    }
}
