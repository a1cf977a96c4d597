package org.loopwright.identify;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.numerics.fit.Lag;

/**
 * An output as a sum of lags with dead time.
 *
 * @param level the output at rest, with each input at its nominal value
 */
public record FittedPlant(Unit unit, double level, List<Input> inputs) {
    /**
     * It acts through gain exp(-deadTime s) / (shape lag^2 s^2 + lag s + 1).
     *
     * @param tested how far it moved in the data
     * @param known whether the data show at least the direction of its effect
     */
    public record Input(
            String name,
            Unit unit,
            double nominal,
            Range tested,
            double gain,
            double lag,
            double shape,
            double deadTime,
            boolean known) {
        Lag dynamics() {
            return new Lag(lag, shape);
        }
    }

    /** With this input first, as the one that a controller moves. */
    public FittedPlant moving(int input) {
        List<Input> ordered = new ArrayList<>(inputs);
        ordered.add(0, ordered.remove(input));
        return new FittedPlant(unit, level, ordered);
    }

    /**
     * With other units for the output and the first input. Where the data or the target has none, the numbers stay.
     *
     * @throws InputException if a unit measures something else
     */
    public FittedPlant in(Unit measured, Unit moved) {
        Unit from = source(unit, measured, "output");
        Unit to = measured.isAbsent() ? unit : measured;
        List<Input> converted = new ArrayList<>();
        for (Input input : inputs) {
            Unit target = converted.isEmpty() && !moved.isAbsent() ? moved : input.unit;
            Unit own = source(input.unit, target, "input");
            converted.add(new Input(
                    input.name,
                    target,
                    own.convert(input.nominal, target),
                    new Range(own.convert(input.tested.min(), target), own.convert(input.tested.max(), target)),
                    input.gain * from.factorTo(to) / own.factorTo(target),
                    input.lag,
                    input.shape,
                    input.deadTime,
                    input.known));
        }
        return new FittedPlant(to, from.convert(level, to), converted);
    }

    private static Unit source(Unit own, Unit target, String role) {
        if (!own.isAbsent() && !target.isAbsent() && (!own.converts(target) || own.losesTurns(target))) {
            throw new InputException(
                    "The fit's " + role + " is in " + own + ", which cannot be converted to the controller's " + target
                            + ". Choose another controller or column.");
        }
        return own.isAbsent() ? target : own;
    }

    /** A model file with the inputs u1, u2 and so on, and the output y. None of the data's text gets into it but known units. */
    public String equations(String model) {
        var declared = new StringBuilder("model " + model + " \"Lags with dead time, fitted to plant data\"\n");
        var equations = new StringBuilder("equation\n");
        var sum = new StringBuilder("  y = level");
        Unit out = unit.isAbsent() ? Unit.ONE : unit;
        declared.append(parameter("level", out, level, "The output at rest"));
        for (int k = 1; k <= inputs.size(); k++) {
            Input input = inputs.get(k - 1);
            Unit in = input.unit.isAbsent() ? Unit.ONE : input.unit;
            boolean second = input.shape > 1e-4;
            var own = new StringBuilder()
                    .append(parameter("rest#", in, input.nominal, "The input at rest"))
                    .append(parameter("gain#", out.per(in), input.gain, "Steady change of y per change of u#"))
                    .append(parameter("lag#", Unit.SECOND, input.lag, "Sum of the time constants"))
                    .append(
                            second
                                    ? parameter(
                                            "shape#",
                                            Unit.ONE,
                                            input.shape,
                                            "Their product over the square of their sum")
                                    : "")
                    .append(parameter("deadTime#", Unit.SECOND, input.deadTime, "Time until a change is felt"))
                    .append("  input Real u#(unit = \"" + in + "\") = rest#;\n")
                    .append("  Real x#(unit = \"" + out.unshifted() + "\", start = 0) \"What u# adds to y\";\n")
                    .append(
                            second
                                    ? "  Real v#(unit = \"" + out.unshifted()
                                            + "\", start = 0) \"Its rate times lag#\";\n"
                                    : "");
            String drive = "gain# * (delay(u#, deadTime#) - rest#) - x#";
            String rates = second
                    ? "  lag# * der(x#) = v#;\n  shape# * lag# * der(v#) = " + drive + " - v#;\n"
                    : "  lag# * der(x#) = " + drive + ";\n";
            declared.append(own.toString().replace("#", Integer.toString(k)));
            equations.append(rates.replace("#", Integer.toString(k)));
            sum.append(" + x").append(k);
        }
        return declared + "  output Real y(unit = \"" + out + "\");\n" + equations + sum + ";\nend " + model + ";\n";
    }

    private static String parameter(String name, Unit unit, double value, String help) {
        return "  parameter Real " + name + "(unit = \"" + unit + "\") = " + Numbers.format(value, 6) + " \"" + help
                + "\";\n";
    }
}
