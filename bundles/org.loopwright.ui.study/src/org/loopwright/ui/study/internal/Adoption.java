package org.loopwright.ui.study.internal;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CompoundCommand;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.edit.command.AddCommand;
import org.eclipse.emf.edit.command.SetCommand;
import org.loopwright.base.InputException;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Row;
import org.loopwright.model.loop.Setting;
import org.loopwright.model.loop.Source;
import org.loopwright.ui.LoopDocument;

/** Puts the values of a run into the loop, each where the value in force stands. */
final class Adoption {
    private final LoopDocument document;

    private Adoption(LoopDocument document) {
        this.document = document;
    }

    /**
     * @param sets each as {@code NAME=VALUE}
     * @throws InputException if one has no place in the loop
     */
    static Command of(LoopDocument document, List<String> sets) {
        CompoundCommand all = new CompoundCommand("Apply tuning");
        Adoption adoption = new Adoption(document);
        sets.stream().map(set -> set.split("=", 2)).forEach(sides -> all.append(adoption.put(sides[0], sides[1])));
        return all;
    }

    private Command put(String name, String value) {
        Optional<Setting> overriding = document.scenario().flatMap(scenario -> find(scenario.getSettings(), name));
        if (overriding.isPresent()) {
            return set(overriding.orElseThrow(), "value", value);
        }
        for (Block block : document.loop().getBlocks()) {
            if (name.startsWith(block.getName() + ".")) {
                String local = name.substring(block.getName().length() + 1);
                Optional<Command> command = block instanceof ConfiguredBlock configured
                        ? Optional.of(put(configured, local, value))
                        : find(((Source) block).getChannels(), local).map(channel -> set(channel, "schedule", value));
                if (command.isPresent()) {
                    return command.orElseThrow();
                }
            }
        }
        throw new InputException(name + " has no place in this loop. Set it to " + value + " by hand.");
    }

    private Command put(ConfiguredBlock block, String local, String value) {
        if (block instanceof Controller && List.of("period", "hold").contains(local)) {
            return set(block, local, value);
        }
        for (Row row : block.getRows()) {
            String cell = local.startsWith(row.getName() + ".")
                    ? local.substring(row.getName().length() + 1)
                    : "";
            if (!cell.isEmpty() && find(block.getSettings(), local).isEmpty()) {
                return put(row, "cells", row.getCells(), cell, value);
            }
        }
        return put(block, "settings", block.getSettings(), local, value);
    }

    private Command put(EObject owner, String feature, List<Setting> settings, String name, String value) {
        return find(settings, name).map(setting -> set(setting, "value", value)).orElseGet(() -> {
            Setting made = LoopFactory.eINSTANCE.createSetting();
            made.setName(name);
            made.setValue(value);
            return new AddCommand(document.domain(), owner, owner.eClass().getEStructuralFeature(feature), made);
        });
    }

    private Command set(EObject owner, String feature, String value) {
        return new SetCommand(document.domain(), owner, owner.eClass().getEStructuralFeature(feature), value);
    }

    private static <T extends org.loopwright.model.loop.Named> Optional<T> find(List<T> all, String name) {
        return all.stream().filter(each -> each.getName().equals(name)).findFirst();
    }
}
