package org.loopwright.ui.identify.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CompoundCommand;
import org.eclipse.emf.common.command.IdentityCommand;
import org.eclipse.emf.edit.command.AddCommand;
import org.eclipse.emf.edit.command.SetCommand;
import org.loopwright.base.InputException;
import org.loopwright.base.Unit;
import org.loopwright.identify.FittedPlant;
import org.loopwright.identify.Tuning;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.model.loop.Setting;
import org.loopwright.model.loop.Wire;
import org.loopwright.ui.editors.OpenLoop;

/**
 * Brings settings made from a fit into a loop. A controller of the same type is retuned. One of another type stays,
 * inactive, beside a new one that has its wires, limits and units.
 */
final class TuningEdit {
    private static final List<String> UNITS = List.of("inputUnit", "outputUnit");

    private final OpenLoop open;
    private final Optional<Controller> present;
    private final Tuning tuning;
    private final FittedPlant plant;
    private final Controller block;

    /** @throws InputException if the fit does not suit the controller */
    TuningEdit(
            OpenLoop open,
            Optional<Controller> present,
            Tuning tuning,
            FittedPlant fitted,
            OptionalDouble period,
            OptionalDouble response) {
        this.open = open;
        this.present = present;
        this.tuning = tuning;
        plant = fitted.in(Unit.parse(value(present, UNITS.get(0))), Unit.parse(value(present, UNITS.get(1))));
        boolean retunes =
                present.filter(old -> old.getType().equals(tuning.type())).isPresent();
        if (!retunes && present.filter(old -> isSupervised(open, old)).isPresent()) {
            throw new InputException(
                    present.orElseThrow().getName()
                            + " has a fallback or is one, so another law cannot simply take its place. Keep its law, or add a new controller and wire it.");
        }
        OptionalDouble kept =
                retunes ? IdentifyDialog.seconds("period", present.orElseThrow().getPeriod()) : OptionalDouble.empty();
        block = tuning.block(plant, period.isPresent() ? period : kept, response);
        if (retunes) {
            block.getSettings().removeIf(setting -> UNITS.contains(setting.getName()));
            if (period.isEmpty() && kept.isPresent()) {
                block.setPeriod(present.orElseThrow().getPeriod());
            }
        }
    }

    /** The PID and PFC blocks. */
    static List<Controller> candidates(OpenLoop open) {
        return open.loop().getBlocks().stream()
                .filter(Controller.class::isInstance)
                .map(Controller.class::cast)
                .filter(block -> List.of(Tuning.PID.type(), Tuning.PFC.type()).contains(block.getType()))
                .toList();
    }

    private static boolean isSupervised(OpenLoop open, Controller block) {
        return !value(Optional.of(block), "fallback").isBlank()
                || open.loop().getBlocks().stream()
                        .anyMatch(other -> other instanceof Controller above
                                && value(Optional.of(above), "fallback").strip().equals(block.getName()));
    }

    private static Optional<Setting> setting(Optional<Controller> block, String name) {
        return block.stream()
                .flatMap(found -> found.getSettings().stream())
                .filter(setting -> setting.getName().equals(name))
                .findFirst();
    }

    static String value(Optional<Controller> block, String name) {
        return setting(block, name).map(Setting::getValue).orElse("");
    }

    private boolean retunes() {
        return present.filter(old -> old.getType().equals(tuning.type())).isPresent();
    }

    /** Each setting's name, its present value and its new one. */
    List<List<String>> changes() {
        List<List<String>> rows = new ArrayList<>();
        Optional<Controller> before = present.filter(old -> retunes());
        rows.add(List.of("period", before.map(Controller::getPeriod).orElse(""), block.getPeriod()));
        block.getSettings()
                .forEach(setting ->
                        rows.add(List.of(setting.getName(), value(before, setting.getName()), setting.getValue())));
        block.getRows()
                .forEach(row -> row.getCells()
                        .forEach(cell -> rows.add(List.of(row.getName() + "." + cell.getName(), "", cell.getValue()))));
        return rows;
    }

    String equations() {
        return tuning == Tuning.MPC ? plant.equations(modelName()) : "";
    }

    String description() {
        if (present.isEmpty()) {
            return "A new " + tuning + " is added. Wire it, and give its output limits.";
        }
        String name = present.get().getName();
        if (retunes()) {
            return name + " gets these settings. Simulate the loop before you deploy it.";
        }
        return "A new " + tuning + " gets the set point, measurement, output and limits of " + name
                + ", which stays in the loop, inactive." + " Other wires, and settings in scenarios, stay with " + name
                + ".";
    }

    /** Its result is the controller. It can be made once. */
    Command command() {
        var command = new CompoundCommand(
                0, retunes() ? "Retune " + present.orElseThrow().getName() : "Add " + tuning);
        command.append(new IdentityCommand(retunes() ? present.orElseThrow() : block));
        if (retunes()) {
            Controller old = present.orElseThrow();
            command.append(
                    new SetCommand(open.domain(), old, LoopPackage.Literals.CONTROLLER__PERIOD, block.getPeriod()));
            block.getSettings().forEach(setting -> command.append(change(old, setting.getName(), setting.getValue())));
            return command;
        }
        block.setName(free(
                tuning.name().toLowerCase(Locale.ROOT),
                name -> open.loop().getBlocks().stream()
                        .noneMatch(other -> other.getName().equals(name))));
        if (tuning == Tuning.MPC) {
            block.setModel(modelName() + ".mo");
            command.append(open.models().edit(block.getModel(), equations()));
        }
        command.append(new AddCommand(open.domain(), open.loop().getBlocks(), block));
        present.ifPresent(old -> displace(old, command));
        return command;
    }

    private String modelName() {
        return free(Tuning.MODEL, name -> open.models().text(name + ".mo").isEmpty());
    }

    private static String free(String stem, Predicate<String> isFree) {
        return Stream.iterate(1, number -> number + 1)
                .map(number -> stem + (number == 1 ? "" : number))
                .filter(isFree)
                .findFirst()
                .orElseThrow();
    }

    private void displace(Controller old, CompoundCommand command) {
        block.setLevel(old.getLevel());
        block.setHold(old.getHold());
        String output = tuning.ports().get(2);
        for (String limit : List.of("min", "max", "start")) {
            Tuning.set(
                    tuning == Tuning.MPC
                            ? Objects.requireNonNull(block.getRows().get(0).getCells())
                            : Objects.requireNonNull(block.getSettings()),
                    tuning == Tuning.MPC ? limit : output + "." + limit,
                    value(present, "output." + limit));
        }
        Tuning.set(Objects.requireNonNull(block.getSettings()), output + ".safe", value(present, "output.safe"));
        for (int i = 0; i < tuning.ports().size(); i++) {
            String was = Tuning.PID.ports().get(i);
            String port = block.getName() + "." + tuning.ports().get(i);
            String oldPort = old.getName() + "." + was;
            Tuning.set(
                    Objects.requireNonNull(block.getSettings()), tuning.ports().get(i), value(present, was));
            for (Wire wire : open.loop().getWires()) {
                if (wire.getFrom().equals(oldPort) || wire.getTo().equals(oldPort)) {
                    Wire copy = LoopFactory.eINSTANCE.createSignal();
                    copy.setFrom(wire.getFrom().equals(oldPort) ? port : wire.getFrom());
                    copy.setTo(wire.getTo().equals(oldPort) ? port : wire.getTo());
                    command.append(new AddCommand(open.domain(), open.loop().getWires(), copy));
                }
            }
        }
        // In place of an inactive controller the new one is inactive too, or the plant would have two writers.
        Tuning.set(Objects.requireNonNull(block.getSettings()), "active", value(present, "active"));
        command.append(change(old, "active", "false"));
    }

    private Command change(Controller owner, String name, String value) {
        Optional<Setting> given = setting(Optional.of(owner), name);
        if (given.isPresent()) {
            return new SetCommand(open.domain(), given.get(), LoopPackage.Literals.SETTING__VALUE, value);
        }
        List<Setting> added = new ArrayList<>();
        Tuning.set(added, name, value);
        return new AddCommand(open.domain(), owner.getSettings(), added);
    }
}
