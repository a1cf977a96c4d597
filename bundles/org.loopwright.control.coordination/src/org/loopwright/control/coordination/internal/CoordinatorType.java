package org.loopwright.control.coordination.internal;

import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.ModelRows;
import org.loopwright.api.Parameter;
import org.loopwright.api.Table;
import org.loopwright.api.Transfer;
import org.loopwright.base.Range;
import org.osgi.service.component.annotations.Component;

@Component
public final class CoordinatorType implements ControllerType {
    @Override
    public String id() {
        return "coordinator";
    }

    @Override
    public String title() {
        return "Coordinator";
    }

    @Override
    public String description() {
        return "Splits a plant among predictive agents, makes their predictions agree, and searches their set points";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.text("partition", "The compartments of each agent, as in 'a; b, c'."),
                Parameter.text(
                                "nonlinear",
                                "The compartments that are predicted by their own equations; the others are linearised.")
                        .orElse(""),
                ModelRows.POINT,
                Transfer.SAMPLES,
                Parameter.choice(
                        "scheme",
                        List.of("search", "coherent", "decentralised"),
                        "'coherent' leaves the set points to the operator; 'decentralised' exchanges nothing."),
                Parameter.text("blocks", "The samples that each move lasts. Together they are the horizon.")
                        .orElse("2, 4, 6, 12"),
                Parameter.choice("iteration", List.of("anderson", "filter"), "How the profiles are made to agree."),
                Parameter.integer("memory", "Rounds that Anderson's method mixes.")
                        .within(new Range(1, 100))
                        .orElse("10"),
                Parameter.number("share", "1", "Of the disagreement that the filter takes in a round.")
                        .within(new Range(1e-6, 1))
                        .orElse("0.5"),
                Parameter.number("tolerance", "1", "The disagreement that may remain, in each signal's nominal value.")
                        .atLeast(1e-12)
                        .orElse("0.01"),
                Parameter.integer("rounds", "The budget of one fixed point.")
                        .within(new Range(1, 10_000))
                        .orElse("100"),
                Parameter.integer("newtonSteps", "Gauss-Newton steps of a nonlinear agent.")
                        .within(new Range(1, 100))
                        .orElse("2"),
                Parameter.integer("threads", "For the search. 0 is one for each processor.")
                        .within(new Range(0, 64))
                        .orElse("0"));
    }

    @Override
    public List<Table> tables() {
        return List.of(
                new Table(
                        "decision",
                        "Each is moved by the agent of its compartment, within the model's limits.",
                        List.of(
                                ModelRows.SIGNAL,
                                ModelRows.NOMINAL,
                                weight("weight", "Of its distance from nominal, squared."))),
                new Table(
                        "output",
                        "Each has an input for the operator's set point.",
                        List.of(
                                ModelRows.SIGNAL,
                                weight("weight", "Of its error squared, for its agent."),
                                weight("centralWeight", "Of its distance from the operator's set point, squared."),
                                Parameter.text(
                                                "width",
                                                "How far the search may move its agent's set point in a sample. Empty is not at all.")
                                        .orElse(""))),
                new Table(
                        "limit",
                        "Known to the central cost alone.",
                        List.of(
                                ModelRows.SIGNAL,
                                Parameter.text("low", "A value.").orElse(""),
                                Parameter.text("high", "A value.").orElse(""),
                                weight("weight", "Of the excess squared."))));
    }

    private static Parameter weight(String name, String help) {
        return Parameter.number(name, "1", help).atLeast(0).orElse("1");
    }

    @Override
    public Controller create(Configuration configuration) {
        Coordinator coordinator = new Coordinator(configuration);
        return Transfer.around(coordinator, configuration, output -> output < coordinator.decisions());
    }
}
