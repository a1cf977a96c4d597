package org.loopwright.plants.wastewater.internal;

import org.loopwright.api.BundledExample;
import org.loopwright.api.Example;
import org.osgi.service.component.annotations.Component;

@Component
public final class WastewaterExample extends BundledExample implements Example {
    public WastewaterExample() {
        super("wastewater", "Two biofilm reactors under a supervisory MPC, with a safety mode for a lost link");
    }
}
