package org.loopwright.plants.melissa.internal;

import org.loopwright.api.BundledExample;
import org.loopwright.api.Example;
import org.osgi.service.component.annotations.Component;

@Component
public final class MelissaExample extends BundledExample implements Example {
    public MelissaExample() {
        super("melissa", "ESA's life-support gas loop: 120 days under three levels of control");
    }
}
