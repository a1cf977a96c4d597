package org.loopwright.control.estimation.internal;

import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.ModelRows;
import org.loopwright.api.Parameter;
import org.loopwright.api.Table;
import org.osgi.service.component.annotations.Component;

@Component
public final class EstimatorType implements ControllerType {
    @Override
    public String id() {
        return "estimator";
    }

    @Override
    public String title() {
        return "Estimator";
    }

    @Override
    public String description() {
        return "Kalman filter for states and disturbances: steady, time-varying, extended or unscented";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Configuration.PLANT,
                Parameter.choice(
                        "method",
                        List.of("extended", "unscented", "varying", "steady"),
                        "'varying' and 'steady' use the model as linearised at one point; the others follow it."),
                ModelRows.POINT);
    }

    @Override
    public List<Table> tables() {
        Parameter doubt = Parameter.text(
                        "doubt", "Standard deviation of the first estimate. Empty is a tenth of its size.")
                .orElse("");
        return List.of(
                new Table(
                        "input",
                        "Inputs of the model that are known. Each is a port.",
                        List.of(ModelRows.SIGNAL, ModelRows.NOMINAL)),
                new Table(
                        "measurement",
                        "Each is a port, and has an output with its estimate.",
                        List.of(ModelRows.SIGNAL, Parameter.text("noise", "Its standard deviation."))),
                new Table(
                        "disturbance",
                        "Inputs of the model that are estimated. Each is an output.",
                        List.of(
                                ModelRows.SIGNAL,
                                ModelRows.NOMINAL,
                                Parameter.text("noise", "Standard deviation of its change in a sample."),
                                doubt)),
                new Table(
                        "state",
                        "Without any row each state has a noise of a thousandth of its size; with one, the others have none.",
                        List.of(
                                ModelRows.SIGNAL,
                                Parameter.text("noise", "Standard deviation added in a sample.")
                                        .orElse(""),
                                doubt)));
    }

    @Override
    public boolean takesModel() {
        return true;
    }

    @Override
    public Controller create(Configuration configuration) {
        Setup setup = new Setup(configuration);
        return new Estimator(
                setup,
                switch (configuration.text("method")) {
                    case "steady" -> new LinearFilter(setup, true);
                    case "varying" -> new LinearFilter(setup, false);
                    case "extended" -> new ExtendedFilter(setup);
                    default -> new UnscentedFilter(setup);
                });
    }
}
