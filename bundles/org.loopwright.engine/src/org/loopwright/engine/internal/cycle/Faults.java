package org.loopwright.engine.internal.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The faults that are injected into one controller or one wire. Each is on while its signal is not 0. */
public final class Faults {
    /** Nearly all are this one, which a large loop then finds in the processor's cache. */
    private static final Faults NONE = new Faults(Map.of());

    private final Map<Fault, List<Signal>> switches;

    private Faults(Map<Fault, List<Signal>> switches) {
        this.switches = switches;
    }

    public static Faults of(Map<Fault, List<Signal>> switches) {
        return switches.isEmpty() ? NONE : new Faults(switches);
    }

    boolean isOn(Fault fault) {
        return this != NONE && switches.getOrDefault(fault, List.of()).stream().anyMatch(signal -> signal.value() != 0);
    }

    /** 0 unless it is set. */
    double value(Fault fault) {
        List<Signal> given = switches.get(fault);
        return given == null ? 0 : given.get(0).value();
    }

    public boolean hasAmounts() {
        return switches.keySet().stream().anyMatch(Fault::isAmount);
    }

    Optional<String> reason(Fault... among) {
        return this == NONE
                ? Optional.empty()
                : Arrays.stream(among).filter(this::isOn).map(Fault::reason).findFirst();
    }
}
