package org.loopwright.engine.internal.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.equations.model.Modifiers;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Scenario;
import org.loopwright.model.loop.Setting;

/** The values that a scenario and then --set put over the loop, by their full names. */
public final class Overrides {
    private Overrides() {}

    public static List<Modifiers.Modifier> of(Optional<Scenario> scenario, List<String> sets) {
        List<Modifiers.Modifier> overrides = new ArrayList<>();
        scenario.ifPresent(chosen ->
                chosen.getSettings().forEach(setting -> overrides.add(modifier(setting.getName(), setting))));
        sets.forEach(set -> overrides.add(Modifiers.Modifier.ofOption(set)));
        return overrides;
    }

    /** The one that is wanted, or else the first. */
    public static Optional<Scenario> scenario(Loop loop, Optional<String> wanted) {
        if (wanted.isEmpty()) {
            return loop.getScenarios().stream().findFirst();
        }
        List<String> names = loop.getScenarios().stream().map(Scenario::getName).toList();
        if (!names.contains(wanted.get())) {
            throw new InputException(
                    "There is no scenario " + Names.quote(wanted.get()) + ". " + Names.suggest(wanted.get(), names));
        }
        return Optional.of(loop.getScenarios().get(names.indexOf(wanted.get())));
    }

    public static String title(Loop loop, Optional<Scenario> scenario) {
        return loop.getName() + scenario.map(chosen -> ": " + chosen.getName()).orElse("");
    }

    static Modifiers.Modifier modifier(String name, Setting setting) {
        return new Modifiers.Modifier(
                name.replaceAll("\\s", ""), setting.getValue().strip(), LoopFile.locate(setting));
    }
}
