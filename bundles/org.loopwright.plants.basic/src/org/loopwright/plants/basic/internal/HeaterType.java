package org.loopwright.plants.basic.internal;

import org.loopwright.api.CompartmentType;
import org.loopwright.base.Folder;
import org.osgi.service.component.annotations.Component;

@Component
public final class HeaterType implements CompartmentType {
    @Override
    public String id() {
        return "heater";
    }

    @Override
    public String description() {
        return "A heated block: first-order lag with dead time";
    }

    @Override
    public Folder folder() {
        return HeaterExample.FILES;
    }

    @Override
    public String file() {
        return "Heater.mo";
    }
}
