package org.loopwright.runtime.internal.field;

import java.time.Duration;
import org.loopwright.base.Location;
import org.loopwright.base.Range;
import org.loopwright.engine.live.Point;

/**
 * A checked tag.
 *
 * @param frozen zero if a value may stay the same for ever
 */
record Binding(Point point, String address, Scale scale, Duration frozen, Location location) {
    boolean isOutput() {
        return point.kind() == Point.Kind.ACTUATOR || point.kind() == Point.Kind.OUTPUT;
    }

    /** What may be written, in the signal's unit. */
    Range limits() {
        return new Range(
                Math.max(point.range().min(), scale.range().min()),
                Math.min(point.range().max(), scale.range().max()));
    }
}
