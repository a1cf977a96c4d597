package org.loopwright.engine.internal.build;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.loopwright.base.Range;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.Exposure;
import org.loopwright.engine.internal.cycle.Fault;

/** Finds what a study can vary or break in a program. */
public final class Survey {
    private final Assembly assembly;
    private final Map<String, Part> parts;
    private final Wiring wiring;
    private final Signals signals;

    Survey(Assembly assembly, Map<String, Part> parts, Wiring wiring, Signals signals) {
        this.assembly = assembly;
        this.parts = parts;
        this.wiring = wiring;
        this.signals = signals;
    }

    public Exposure exposure(Duration duration) {
        List<Part> controllers = parts.values().stream()
                .filter(part -> part instanceof ControllerPart && part.isActive())
                .toList();
        List<String> sensors = controllers.stream()
                .flatMap(part -> part.pins().stream())
                .map(signals::origin)
                .filter(origin -> origin.variable().isPresent())
                .map(Pin::toString)
                .distinct()
                .toList();
        Map<String, String> units = new LinkedHashMap<>();

        List<String> seeds = new ArrayList<>();
        Map<String, Range> marks = new LinkedHashMap<>();
        for (Part part : parts.values()) {
            for (BlockOutline.Field field : part.fields()) {
                String name = assembly.fullName(part.name(), field.name());
                units.put(name, field.unit());
                if (field.name().equals("seed")) {
                    seeds.add(name);
                }
            }
            for (Pin pin : part.pins()) {
                String name = assembly.fullName(part.name(), pin.name());
                if (pin.direction() != Pin.Direction.INTERNAL) {
                    units.putIfAbsent(name, pin.unit().toString());
                }
                if (wiring.faults(pin.toString()).containsKey(Fault.NOISE)) {
                    seeds.add(name + "." + Fault.SEED.key());
                }
            }
            if (part instanceof CompartmentPart compartment) {
                compartment
                        .model()
                        .uncertain()
                        .forEach(mark -> marks.put(
                                assembly.fullName(part.name(), mark.name()),
                                new Range(mark.nominal() - mark.radius(), mark.nominal() + mark.radius())));
            }
        }
        return new Exposure(duration, controllers.stream().map(Part::name).toList(), sensors, seeds, marks, units);
    }
}
