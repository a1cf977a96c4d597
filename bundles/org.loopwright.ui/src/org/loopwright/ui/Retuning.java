package org.loopwright.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Scenario;
import org.loopwright.model.loop.Setting;

/** The edits of a loop that a run may take one by one, while another edit has to wait. */
final class Retuning {
    private Retuning() {}

    /** Each changes a copy of the loop in force in one source, one controller or one setting of a scenario. */
    static List<Consumer<Loop>> between(Loop inForce, Loop edited) {
        List<Consumer<Loop>> steps = new ArrayList<>();
        for (Block block : edited.getBlocks()) {
            if (!(block instanceof Compartment) && differs(inForce.getBlocks(), block)) {
                steps.add(loop -> put(loop.getBlocks(), block));
            }
        }
        for (Scenario scenario : edited.getScenarios()) {
            find(inForce.getScenarios(), scenario).ifPresent(running -> addSettings(running, scenario, steps));
        }
        return steps;
    }

    private static void addSettings(Scenario running, Scenario edited, List<Consumer<Loop>> steps) {
        Function<Loop, List<Setting>> settings =
                loop -> find(loop.getScenarios(), running).orElseThrow().getSettings();
        for (Setting setting : edited.getSettings()) {
            if (differs(running.getSettings(), setting)
                    || find(running.getSettings(), setting).isEmpty()) {
                steps.add(loop -> put(settings.apply(loop), setting));
            }
        }
        for (Setting setting : running.getSettings()) {
            if (find(edited.getSettings(), setting).isEmpty()) {
                steps.add(loop ->
                        settings.apply(loop).removeIf(old -> old.getName().equals(setting.getName())));
            }
        }
    }

    private static <T extends Named> Optional<T> find(List<T> list, Named namesake) {
        return list.stream()
                .filter(each -> each.getName().equals(namesake.getName()))
                .findFirst();
    }

    private static <T extends Named> boolean differs(List<T> list, T edited) {
        return find(list, edited).filter(old -> !EcoreUtil.equals(old, edited)).isPresent();
    }

    private static <T extends Named> void put(List<T> list, T edited) {
        T copy = Objects.requireNonNull(EcoreUtil.copy(edited));
        find(list, edited).ifPresentOrElse(old -> list.set(list.indexOf(old), copy), () -> list.add(copy));
    }
}
