package org.loopwright.study.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.Exposure;
import org.loopwright.study.Case;

/** A name that a study varies. */
public record Factor(String name, Law law) {
    /**
     * @param text as {@code NAME=uniform(a, b)}
     * @throws InputException if it is not
     */
    public static Factor parse(String text) {
        String[] sides = text.split("=", 2);
        String name = sides[0].replaceAll("\\s", "");
        if (sides.length < 2 || name.isEmpty()) {
            throw new InputException(
                    Location.of("--vary"),
                    Names.quote(text) + " is incomplete. Write NAME=uniform(a, b), such as tank.V=uniform(6, 10).");
        }
        return InputException.at(Location.of("--vary " + name), () -> new Factor(name, Laws.parse(sides[1])));
    }

    public static Factor within(String name, Range range) {
        return new Factor(name, Laws.uniform(range));
    }

    /** As {@code --set} takes it. */
    public String set(String value) {
        return name + "=" + law.setting(value);
    }

    /** That of its values: the one that the user wrote, or else the name's own. */
    public String unit(Exposure exposure) {
        if (!law.unit().isEmpty()) {
            return law.unit();
        }
        if (!law.listed().stream().allMatch(value -> value.matches(Numbers.PATTERN))) {
            return "";
        }
        String signal = name.replaceFirst("\\.fault\\.(noise|bias)$", "");
        Map<String, String> units = exposure.units();
        String own = units.getOrDefault(signal, units.getOrDefault(signal.replaceAll("\\[[^]]*]", ""), ""));
        return signal.equals(name) ? own : Unit.parse(own).difference().toString();
    }

    /** The run with these values of the factors. */
    static Case run(int number, List<Factor> factors, List<String> values) {
        return new Case(
                number,
                values,
                IntStream.range(0, factors.size())
                        .mapToObj(i -> factors.get(i).set(values.get(i)))
                        .toList());
    }
}
