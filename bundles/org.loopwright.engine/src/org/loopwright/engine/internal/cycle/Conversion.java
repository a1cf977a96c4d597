package org.loopwright.engine.internal.cycle;

import org.loopwright.api.Profile;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;

/** What a wire does to a value. Where either end has no unit, the number passes as it is. */
public record Conversion(double factor, double shift) {
    /** Most wires have this one, which a large loop then finds in the processor's cache. */
    private static final Conversion IDENTITY = new Conversion(1, 0);

    public static Conversion between(Unit from, Unit to) {
        if (from.isAbsent() || to.isAbsent()) {
            return IDENTITY;
        }
        Conversion conversion = new Conversion(from.factorTo(to), from.shiftTo(to));
        return conversion.isIdentity() ? IDENTITY : conversion;
    }

    boolean isIdentity() {
        return factor == 1 && shift == 0;
    }

    public double apply(double value) {
        return value * factor + shift;
    }

    public double undo(double value) {
        return (value - shift) / factor;
    }

    public Range apply(Range range) {
        return new Range(apply(range.min()), apply(range.max()));
    }

    public Range undo(Range range) {
        return new Range(undo(range.min()), undo(range.max()));
    }

    public Node apply(Graph graph, Node value) {
        return graph.add(graph.multiply(factor, value), graph.constant(shift));
    }

    Profile apply(Profile profile) {
        return new Profile() {
            @Override
            public double at(double time) {
                return apply(profile.at(time));
            }

            @Override
            public double nextChange(double time) {
                return profile.nextChange(time);
            }
        };
    }
}
