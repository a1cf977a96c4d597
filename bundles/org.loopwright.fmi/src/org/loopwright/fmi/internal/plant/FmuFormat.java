package org.loopwright.fmi.internal.plant;

import org.loopwright.api.PlantFormat;
import org.loopwright.api.PlantType;
import org.loopwright.fmi.internal.file.Archive;
import org.osgi.service.component.annotations.Component;

/** Functional Mock-up Units as the models of compartments. */
@Component
public final class FmuFormat implements PlantFormat {
    @Override
    public String extension() {
        return ".fmu";
    }

    @Override
    public String description() {
        return "A Functional Mock-up Unit of FMI 2 or 3, for model exchange or co-simulation";
    }

    @Override
    public PlantType read(byte[] content) {
        return new FmuType(new Archive(content));
    }

    @Override
    public byte[] withoutCode(byte[] content) {
        return new Archive(content).withoutCode();
    }
}
