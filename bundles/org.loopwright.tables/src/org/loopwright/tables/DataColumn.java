package org.loopwright.tables;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.base.Unit;

/**
 * One signal of a data file.
 *
 * @param unit {@link Unit#ABSENT} if the file gives none that is known
 * @param values one for each of {@link PlantData#seconds}; NaN where the cell is empty or bad. They must not be changed
 * @param bad the rows whose cell holds something other than a good number. An empty cell is not among them
 * @param warnings about cells that were left out, and a unit that is unknown
 */
public record DataColumn(String name, Unit unit, double[] values, BitSet bad, List<Problem> warnings) {
    /**
     * The same in another unit. Where either has none, the numbers stay.
     *
     * @throws InputException if the units measure different things
     */
    public DataColumn in(Unit target) {
        if (unit.isAbsent() || target.isAbsent()) {
            return this;
        }
        if (!unit.converts(target) || unit.losesTurns(target)) {
            throw new InputException("The column " + Names.quote(name) + " is in " + unit
                    + ", which cannot be converted to " + target + ". Choose another column, or correct a unit.");
        }
        double factor = unit.factorTo(target);
        double shift = unit.shiftTo(target);
        return new DataColumn(
                name, target, Arrays.stream(values).map(v -> v * factor + shift).toArray(), bad, warnings);
    }

    /** With the last good value in place of each missing one, and the first good one before it. */
    public double[] held() {
        double last = Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(Double.NaN);
        double[] held = new double[values.length];
        for (int i = 0; i < held.length; i++) {
            last = Double.isNaN(values[i]) ? last : values[i];
            held[i] = last;
        }
        return held;
    }
}
