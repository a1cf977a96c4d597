package org.loopwright.plants.basic.internal;

import org.loopwright.api.BundledExample;
import org.loopwright.api.Example;
import org.osgi.service.component.annotations.Component;

@Component
public final class FourTankExample extends BundledExample implements Example {
    public FourTankExample() {
        super("four-tank", "A laboratory rig on which to try every MPC, every estimator and the fallback");
    }
}
