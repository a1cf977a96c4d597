package org.loopwright.plants.melissa.internal;

import org.loopwright.api.Example;
import org.loopwright.base.Folder;
import org.osgi.service.component.annotations.Component;

@Component
public final class MelissaExample implements Example {
    @Override
    public String name() {
        return "melissa";
    }

    @Override
    public String description() {
        return "ESA's life-support gas loop: 120 days under three levels of control";
    }

    @Override
    public Folder folder() {
        return Folder.inBundle(MelissaExample.class, "examples/melissa");
    }
}
