package com.example.ph;

import org.loopwright.api.BundledExample;
import org.loopwright.api.Example;
import org.osgi.service.component.annotations.Component;

/** Offers the files in {@code examples/neutraliser}. */
@Component(service = Example.class)
public final class NeutraliserExample extends BundledExample {
    public NeutraliserExample() {
        super("neutraliser", "A gap controller doses caustic into an acid stream, through Modbus");
    }
}
