package org.loopwright.plants.photobioreactor.internal;

import org.loopwright.api.BundledExample;
import org.loopwright.api.Example;
import org.osgi.service.component.annotations.Component;

@Component
public final class PhotobioreactorExample extends BundledExample implements Example {
    public PhotobioreactorExample() {
        super("photobioreactor", "An uncertain algae culture under robust MPC with an integral sliding mode");
    }
}
