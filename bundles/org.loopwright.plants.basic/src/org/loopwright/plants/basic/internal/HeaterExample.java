package org.loopwright.plants.basic.internal;

import org.loopwright.api.BundledExample;
import org.loopwright.api.Example;
import org.osgi.service.component.annotations.Component;

@Component
public final class HeaterExample extends BundledExample implements Example {
    public HeaterExample() {
        super("heater", "One compartment with dead time under a PI controller");
    }
}
