package org.loopwright.study.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.engine.Exposure;
import org.loopwright.study.Case;
import org.loopwright.study.Design;

/** A run without a fault, and then one for each fault of each controller and sensor. */
public final class Drill {
    private static final List<Fault> OF_CONTROLLERS =
            List.of(new Fault("link", "loses its link"), new Fault("failed", "fails"), new Fault("late", "is late"));
    private static final List<Fault> OF_SENSORS = List.of(new Fault("bad", "reads bad"), new Fault("stuck", "sticks"));

    private record Fault(String key, String verb) {}

    private final Exposure exposure;
    private final Duration from;
    private final Duration length;

    /** @throws InputException if there is nothing to fail, or no time to do so */
    public Drill(Exposure exposure, Design design) {
        this.exposure = exposure;
        Duration quarter = exposure.duration().dividedBy(4);
        from = design.faultFrom().orElse(quarter);
        length = design.faultFor().orElse(quarter);
        if (exposure.controllers().isEmpty()) {
            throw new InputException(
                    "A drill fails controllers and their sensors, and no controller is active here. Add one, or choose another scenario.");
        }
        if (from.compareTo(exposure.duration()) >= 0 || length.isZero()) {
            throw new InputException("The faults would begin at " + Durations.format(from) + ", but the run ends at "
                    + Durations.format(exposure.duration()) + ". Begin them earlier, or run longer.");
        }
    }

    /** Their cells are the fault in words, and its setting. */
    public List<Case> cases() {
        List<Case> cases = new ArrayList<>(List.of(new Case(1, List.of("no fault", ""), List.of())));
        exposure.controllers().forEach(name -> OF_CONTROLLERS.forEach(fault -> add(cases, name, fault)));
        exposure.sensors().forEach(name -> OF_SENSORS.forEach(fault -> add(cases, name, fault)));
        return cases;
    }

    private void add(List<Case> cases, String name, Fault fault) {
        String set = name + ".fault." + fault.key + "=" + Outage.schedule(from, length);
        cases.add(new Case(cases.size() + 1, List.of(name + " " + fault.verb, set), List.of(set)));
    }

    public String describe() {
        return "each fault from " + Durations.format(from) + " for " + Durations.format(length);
    }
}
