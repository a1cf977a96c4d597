package org.loopwright.engine.internal.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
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
        for (String set : sets) {
            int equals = set.indexOf('=');
            if (equals <= 0) {
                throw new InputException(
                        Location.of("--set"), Names.quote(set) + " is incomplete. Write NAME=VALUE, such as tank.V=8.");
            }
            String name = set.substring(0, equals).replaceAll("\\s", "");
            overrides.add(
                    new Modifiers.Modifier(name, set.substring(equals + 1).strip(), Location.of("--set " + name)));
        }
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
