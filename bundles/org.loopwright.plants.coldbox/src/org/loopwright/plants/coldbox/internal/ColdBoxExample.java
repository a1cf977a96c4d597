package org.loopwright.plants.coldbox.internal;

import org.loopwright.api.BundledExample;
import org.loopwright.api.Example;
import org.osgi.service.component.annotations.Component;

@Component
public final class ColdBoxExample extends BundledExample implements Example {
    public ColdBoxExample() {
        super("cold-box", "A helium refrigerator, split among agents under a fixed-point coordinator");
    }
}
