package org.loopwright.plants.co2removal.internal;

import org.loopwright.api.BundledExample;
import org.loopwright.api.Example;
import org.osgi.service.component.annotations.Component;

@Component
public final class Co2RemovalExample extends BundledExample implements Example {
    public Co2RemovalExample() {
        super("co2-removal", "Two adsorber beds that take turns, under a hybrid nonlinear MPC");
    }
}
