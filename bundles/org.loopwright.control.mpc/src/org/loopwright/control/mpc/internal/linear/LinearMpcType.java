package org.loopwright.control.mpc.internal.linear;

import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.ModelRows;
import org.loopwright.api.Parameter;
import org.loopwright.api.Table;
import org.loopwright.base.Range;
import org.osgi.service.component.annotations.Component;

@Component
public final class LinearMpcType implements ControllerType {
    @Override
    public String id() {
        return "linear-mpc";
    }

    @Override
    public String title() {
        return "Linear MPC";
    }

    @Override
    public String description() {
        return "Offset-free MPC on a linearised plant, with ranked output limits and feed-forward";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Configuration.PLANT,
                ModelRows.POINT,
                Parameter.integer("horizon", "Periods that it looks ahead.")
                        .within(new Range(1, 500))
                        .orElse("30"),
                Parameter.integer("moves", "Moves that it plans; the last is then held.")
                        .within(new Range(1, 100))
                        .orElse("5"),
                Parameter.choice(
                        "restart",
                        List.of("steady", "nominal"),
                        "On taking control it assumes that the plant is at rest, or that what it cannot measure is nominal."));
    }

    @Override
    public List<Table> tables() {
        return List.of(
                new Table(
                        "decision",
                        "The inputs that it moves. Each is an output of the block.",
                        List.of(
                                ModelRows.SIGNAL,
                                ModelRows.NOMINAL,
                                cell("min", "Empty is the model's."),
                                cell("max", "Empty is the model's."),
                                cell("start", "Before the first sample. Empty is the nominal value."),
                                cell(
                                        "minMove",
                                        "The largest fall in a sample, as a negative number. Empty is minus maxMove."),
                                cell("maxMove", "The largest rise in a sample."),
                                cell("scale", "A typical size. Empty is the range."),
                                Parameter.number("moveWeight", "1", "Of (move / scale)^2.")
                                        .atLeast(0)
                                        .orElse("1"))),
                new Table(
                        "output",
                        "What it measures and controls. Each has an input for the measurement, and one for the set point.",
                        List.of(
                                ModelRows.SIGNAL,
                                Parameter.number(
                                                "weight",
                                                "1",
                                                "Of (error / scale)^2. With 0 it is only kept within limits.")
                                        .atLeast(0)
                                        .orElse("1"),
                                cell(
                                        "scale",
                                        "A typical size. Empty is how far the decisions can move it within the horizon."),
                                cell("low", "A soft limit."),
                                cell("high", "A soft limit."),
                                Parameter.integer("rank", "Limits of a higher number give way first.")
                                        .within(new Range(1, 99))
                                        .orElse("1"),
                                cell("noise", "Standard deviation of the measurement. Empty is 1 % of the scale."))),
                new Table(
                        "disturbance",
                        "Inputs that it does not move.",
                        List.of(
                                ModelRows.SIGNAL,
                                ModelRows.NOMINAL,
                                Parameter.choice(
                                        "measured",
                                        List.of("yes", "no", "ignored"),
                                        "'yes' feeds it forward; 'ignored' keeps the port but not its use."),
                                cell(
                                        "noise",
                                        "If given, it is estimated: the standard deviation of its change in a sample."))),
                new Table(
                        "state",
                        "Noise on states, for the filter. With any row, the other states have none.",
                        List.of(ModelRows.SIGNAL, cell("noise", "Standard deviation added in a sample."))));
    }

    private static Parameter cell(String name, String help) {
        return Parameter.text(name, help).orElse("");
    }

    @Override
    public boolean takesModel() {
        return true;
    }

    @Override
    public Controller create(Configuration configuration) {
        return new LinearMpc(new Design(configuration));
    }
}
