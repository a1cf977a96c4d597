package org.loopwright.equations.model;

import java.util.List;
import java.util.Optional;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.base.Unit;

/** The verdict on one equation's units. It waits for the end, since one name without a unit turns the check off. */
final class UnitCheck {
    private Optional<Problem> mismatch = Optional.empty();
    private Optional<Problem> doubt = Optional.empty();
    private String unitless = "";
    private String scaled = "";
    private boolean dimensioned;
    private boolean shifted;
    private Location location = Location.NONE;

    /** Where complaints from now on are said to be. */
    void at(Location place) {
        location = place;
    }

    void saw(String name, Unit unit) {
        if (unit.isAbsent()) {
            unitless = unitless.isEmpty() ? name : unitless;
        } else if (unit != Unit.ONE) {
            dimensioned = true;
            shifted |= unit.offset() != 0;
            scaled = scaled.isEmpty() && (unit.scale() != 1 || unit.offset() != 0) ? name : scaled;
        }
    }

    /** Whether only bare numbers and names without a unit were seen. */
    boolean isPlain() {
        return !dimensioned;
    }

    void complain(String message) {
        if (mismatch.isEmpty()) {
            mismatch = Optional.of(Problem.error(location, message));
        }
    }

    /** For what is lawful, but more often a mistake than meant. */
    void doubt(String message) {
        if (doubt.isEmpty()) {
            doubt = Optional.of(Problem.warning(location, message));
        }
    }

    void finish(Elaboration elaboration, Location equation) {
        if (unitless.isEmpty() && mismatch.isPresent()) {
            throw new InputException(List.of(mismatch.get().within("", equation)));
        }
        doubt.map(found -> found.within("", equation))
                .ifPresent(found -> elaboration.warn(found.location(), found.message()));
        if (!unitless.isEmpty() && !scaled.isEmpty()) {
            elaboration.warn(
                    equation,
                    unitless + " has no unit, so this is not checked, and " + scaled + " enters it in SI units"
                            + (shifted ? ", which for a temperature are K" : "") + ". Give " + unitless
                            + " a unit, \"1\" if it is a pure number.");
        }
    }
}
