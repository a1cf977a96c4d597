package org.loopwright.identify;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Row;
import org.loopwright.model.loop.Setting;
import org.loopwright.numerics.fit.Lag;

/**
 * Controller settings for a fitted plant's first input. All aim at a closed loop that follows its set point, after the dead
 * time, as a lag that is no shorter than the dead time. That is Skogestad's SIMC rule, which leaves a gain margin of about 3.
 */
public enum Tuning {
    PID("pid"),
    PFC("pfc"),
    MPC("linear-mpc");

    /** The file of an MPC's model, unless the caller gives it another. */
    public static final String MODEL = "Fitted";

    private static final int MOST_HORIZON = 500;

    private final String type;

    Tuning(String type) {
        this.type = type;
    }

    /** As a loop file gives it. */
    public String type() {
        return type;
    }

    /** The block's ports for the set point, the measurement and the output. */
    public List<String> ports() {
        return this == MPC ? List.of("ySetpoint", "y", "u1") : List.of("setpoint", "measurement", "output");
    }

    /**
     * A block without a name, limits or wires. That of an MPC needs the plant's {@link FittedPlant#equations} as its model.
     *
     * @param period in seconds; empty for one that suits the plant
     * @param response the time in which the loop should remove 95 % of an error after the dead time; empty for a robust one
     * @throws InputException if the fit does not tell which way the input acts
     */
    public Controller block(FittedPlant plant, OptionalDouble period, OptionalDouble response) {
        FittedPlant.Input input = plant.inputs().get(0);
        if (!input.known()) {
            throw new InputException("The fit does not tell which way " + Names.quote(input.name())
                    + " acts, so no controller can be tuned for it. Record larger or more steps.");
        }
        double asked = response.orElse(0) / 3;
        double step = period.orElse(round(
                Math.max(input.deadTime() / 20, (asked > 0 ? asked : closedLoop(input, 0)) / (this == MPC ? 3 : 8))));
        double closed = asked > 0 ? asked : closedLoop(input, step);
        Controller block = LoopFactory.eINSTANCE.createController();
        block.setType(type);
        block.setPeriod(Durations.format(step).replace(" ", ""));
        if (this == MPC) {
            mpc(block, plant, step, closed);
            return block;
        }
        set(block.getSettings(), "inputUnit", plant.unit().toString());
        set(block.getSettings(), "outputUnit", input.unit().toString());
        if (this == PID) {
            pid(block.getSettings(), input, step, closed);
        } else {
            pfc(block.getSettings(), input, closed);
        }
        return block;
    }

    /**
     * The time constant to aim at. Holding a sample adds half a period of dead time. A plant with little dead time is made
     * at most five times faster, to spare the actuator; one that is far slower than its dead time may well be integrating.
     */
    private double closedLoop(FittedPlant.Input input, double period) {
        Lag lag = input.dynamics();
        double delay = input.deadTime() + period / 2 + (this == PFC && !lag.oscillates() ? lag.fast() : 0);
        double calm = Math.min(lag.slow() / 5, 10 * Math.max(delay, lag.slow() / 1000));
        // A controller must stay below a resonance, unless its model has it.
        double resonance = !lag.oscillates() ? 0 : lag.natural() * (this == PFC ? 2 / lag.damping() : 1);
        return Math.max(Math.max(delay, calm), resonance);
    }

    private static void pid(List<Setting> settings, FittedPlant.Input input, double period, double closed) {
        Lag lag = input.dynamics();
        double reach = closed + input.deadTime() + period / 2;
        double gain = lag.sum() / (input.gain() * reach);
        double integral = lag.sum();
        double derivative = lag.shape() * lag.sum();
        if (!lag.oscillates()) {
            // The rule is for the series form, and shortens the integral time so that a slow plant sheds disturbances.
            double series = Math.min(lag.slow(), 4 * reach);
            integral = series + lag.fast();
            gain = lag.slow() / (input.gain() * reach) * integral / series;
            derivative = series * lag.fast() / integral;
        }
        set(settings, "gain", Numbers.format(gain, 4));
        set(settings, "integralTime", seconds(integral));
        set(settings, "derivativeTime", seconds(derivative < period / 2 ? 0 : derivative));
    }

    /** Its model is of first order: half of the second lag counts as dead time, and half as lag. */
    private static void pfc(List<Setting> settings, FittedPlant.Input input, double closed) {
        double moved = input.dynamics().fast() / 2;
        set(settings, "processGain", Numbers.format(input.gain(), 4));
        set(settings, "timeConstant", seconds(input.lag() - moved));
        set(settings, "deadTime", seconds(input.deadTime() + moved));
        set(settings, "responseTime", seconds(3 * closed));
    }

    private static void mpc(Controller block, FittedPlant plant, double period, double closed) {
        FittedPlant.Input input = plant.inputs().get(0);
        double ahead = input.deadTime() + 6 * closed + Math.min(input.lag(), 4 * closed);
        block.setModel(MODEL + ".mo");
        set(
                block.getSettings(),
                "horizon",
                Long.toString(Math.min(MOST_HORIZON, Math.max(10, Math.round(ahead / period)))));
        double scale = input.tested().max() - input.tested().min();
        List<Setting> decision = row(block, "decision", "u1");
        set(decision, "scale", Numbers.format(scale, 4));
        // Far ahead, the weight w on moves gives poles of the size p with w (period p)^2 (1 + (lag p)^2) = 1.
        double fastness = input.lag() / closed;
        set(decision, "moveWeight", Numbers.format(closed * closed / (period * period * (1 + fastness * fastness)), 3));
        set(row(block, "output", "y"), "scale", Numbers.format(Math.abs(input.gain()) * scale, 4));
        for (int k = 2; k <= plant.inputs().size(); k++) {
            set(row(block, "disturbance", "u" + k), "measured", "no");
        }
    }

    private static List<Setting> row(Controller block, String table, String name) {
        Row row = LoopFactory.eINSTANCE.createRow();
        row.setTable(table);
        row.setName(name);
        block.getRows().add(row);
        return Objects.requireNonNull(row.getCells());
    }

    /** Adds a setting, unless its value is empty. */
    public static void set(List<Setting> settings, String name, String value) {
        if (!value.isEmpty()) {
            Setting setting = LoopFactory.eINSTANCE.createSetting();
            setting.setName(name);
            setting.setValue(value);
            settings.add(setting);
        }
    }

    private static String seconds(double value) {
        return Numbers.format(value, 4) + " s";
    }

    /** Down to 1, 2 or 5 times a power of ten, in seconds or else in minutes. */
    private static double round(double seconds) {
        double unit = seconds >= 60 ? 60 : 1;
        double decade = unit * Math.pow(10, Math.floor(Math.log10(Math.max(seconds, 1e-3) / unit)));
        return Numbers.tidy(decade * (seconds >= 5 * decade ? 5 : seconds >= 2 * decade ? 2 : 1));
    }
}
