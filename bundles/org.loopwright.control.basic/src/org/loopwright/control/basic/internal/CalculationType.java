package org.loopwright.control.basic.internal;

import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Parameter;
import org.loopwright.api.Transfer;
import org.osgi.service.component.annotations.Component;

@Component
public final class CalculationType implements ControllerType {
    @Override
    public String id() {
        return "calculation";
    }

    @Override
    public String title() {
        return "Calculation";
    }

    @Override
    public String description() {
        return "Computes a model's outputs from its inputs at every sample";
    }

    @Override
    public List<Parameter> parameters() {
        // Its result may be an interlock or an inferred measurement, which must be right at once.
        return List.of(Transfer.SAMPLES.orElse("0"));
    }

    @Override
    public boolean takesModel() {
        return true;
    }

    @Override
    public Controller create(Configuration configuration) {
        return Transfer.around(new Calculation(configuration.model().flat()), configuration, output -> true);
    }
}
