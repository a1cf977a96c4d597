package org.loopwright.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Parameter;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.BlockOutline.Terminal;
import org.loopwright.engine.Library;
import org.loopwright.engine.Outline;
import org.loopwright.engine.Project;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Setting;

/** Finds the ports of a type, which only a block of it has, by making one in a loop of its own. */
final class Specimens {
    private static final String NAME = "block";

    /** Units that no port has by itself. They stand for settings of the kind UNIT, to show which ports follow which. */
    private static final List<String> TRACERS = List.of("Gmol", "Gg", "GA", "Gm");

    /** For required numbers. Each is tried in turn, since a time may have to be some periods long. */
    private static final List<Double> TRIALS = List.of(1.0, 100.0);

    private final Library library;

    Specimens(Library library) {
        this.library = library;
    }

    /** @throws InputException if its model is wrong */
    BlockOutline outline(String type) {
        Compartment block = LoopFactory.eINSTANCE.createCompartment();
        block.setType(type);
        Outline outline = outline(block);
        return Optional.ofNullable(outline.blocks().get(NAME))
                .orElseThrow(() -> new InputException(outline.problems()));
    }

    /** Empty if the ports depend on a model or on rows, or if no block can be made without knowing more. */
    Optional<BlockOutline> ports(ControllerType type) {
        if (type.takesModel() || !type.tables().isEmpty()) {
            return Optional.empty();
        }
        List<String> units = type.parameters().stream()
                .filter(parameter -> parameter.kind() == Parameter.Kind.UNIT)
                .map(Parameter::name)
                .limit(TRACERS.size())
                .toList();
        return TRIALS.stream()
                .flatMap(number -> outline(controller(type, units, number)).blocks().values().stream())
                .findFirst()
                .map(found -> new BlockOutline(
                        found.title(),
                        traced(found.inputs(), units),
                        traced(found.outputs(), units),
                        List.of(),
                        Map.of()));
    }

    private static Controller controller(ControllerType type, List<String> units, double number) {
        Controller block = LoopFactory.eINSTANCE.createController();
        block.setType(type.id());
        block.setPeriod("1s");
        for (Parameter parameter : type.parameters()) {
            if (units.contains(parameter.name())) {
                set(block, parameter, TRACERS.get(units.indexOf(parameter.name())));
            } else if (parameter.defaultValue().isEmpty()) {
                set(block, parameter, Numbers.brief(parameter.range().clamp(number)));
            }
        }
        return block;
    }

    private static void set(Controller block, Parameter parameter, String value) {
        Setting setting = LoopFactory.eINSTANCE.createSetting();
        setting.setName(parameter.name());
        setting.setValue(value);
        block.getSettings().add(setting);
    }

    private static List<Terminal> traced(List<Terminal> ports, List<String> units) {
        List<Terminal> traced = new ArrayList<>();
        for (Terminal port : ports) {
            String unit = port.unit();
            for (int i = 0; i < units.size(); i++) {
                unit = unit.replaceAll(
                        TRACERS.get(i) + "(?!\\p{L})", Matcher.quoteReplacement("{" + units.get(i) + "}"));
            }
            traced.add(new Terminal(port.name(), port.carries(), unit, port.help(), port.members(), port.optional()));
        }
        return traced;
    }

    private Outline outline(Block block) {
        block.setName(NAME);
        Loop loop = LoopFactory.eINSTANCE.createLoop();
        loop.getBlocks().add(block);
        return Outline.of(new Project(loop, Folder.onDisk(Path.of("")), "", Optional.empty()), library);
    }
}
