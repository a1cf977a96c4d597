package org.loopwright.engine.internal.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The faults that are injected into one controller or one wire. Each is on while its signal is not 0. */
public record Faults(Map<Fault, List<Signal>> switches) {
    boolean isOn(Fault fault) {
        return !switches.isEmpty()
                && switches.getOrDefault(fault, List.of()).stream().anyMatch(signal -> signal.value() != 0);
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
        return switches.isEmpty()
                ? Optional.empty()
                : Arrays.stream(among).filter(this::isOn).map(Fault::reason).findFirst();
    }
}
