package org.loopwright.model.edit;

import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Scenario;

/** A block's settings as they are written, with those of a scenario over them. */
public final class InScenario {
    private InScenario() {}

    /** Empty if neither sets it. */
    public static String setting(ConfiguredBlock block, String name, Optional<Scenario> scenario) {
        return Stream.concat(
                        block.getSettings().stream().filter(set -> set.getName().equals(name)),
                        scenario.stream()
                                .flatMap(chosen -> chosen.getSettings().stream())
                                .filter(set -> set.getName().equals(block.getName() + "." + name)))
                .map(set -> set.getValue().strip())
                .reduce("", (earlier, later) -> later);
    }

    public static boolean isActive(ConfiguredBlock block, Optional<Scenario> scenario) {
        return !setting(block, "active", scenario).equals("false");
    }
}
