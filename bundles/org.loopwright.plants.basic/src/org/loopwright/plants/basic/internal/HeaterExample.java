package org.loopwright.plants.basic.internal;

import org.loopwright.api.Example;
import org.loopwright.base.Folder;
import org.osgi.service.component.annotations.Component;

@Component
public final class HeaterExample implements Example {
    static final Folder FILES = Folder.inBundle(HeaterExample.class, "examples/heater");

    @Override
    public String name() {
        return "heater";
    }

    @Override
    public String description() {
        return "One compartment with dead time under a PI controller";
    }

    @Override
    public Folder folder() {
        return FILES;
    }
}
