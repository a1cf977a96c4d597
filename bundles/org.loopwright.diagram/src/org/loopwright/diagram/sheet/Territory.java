package org.loopwright.diagram.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.base.Names;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.model.edit.InScenario;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Scenario;

/**
 * The ground under the compartments of one agent, as a controller's setting {@code partition} names them.
 *
 * @param number counts the agents from 0
 */
public record Territory(String title, int number, Box box) {
    private static final int MARGIN = 6;

    /** An agent has one territory, or else one for each compartment if others stand between them. */
    public static List<Territory> of(Sheet sheet, Loop loop, Optional<Scenario> scenario) {
        List<Controller> coordinators = loop.getBlocks().stream()
                .flatMap(block ->
                        block instanceof Controller controller ? Stream.of(controller) : Stream.<Controller>empty())
                .filter(block ->
                        !InScenario.setting(block, "partition", scenario).isEmpty()
                                && InScenario.isActive(block, scenario))
                .toList();
        List<Territory> all = new ArrayList<>();
        int number = 0;
        for (Controller coordinator : coordinators) {
            List<List<String>> agents = Arrays.stream(InScenario.setting(coordinator, "partition", scenario)
                            .split(";"))
                    .map(Names::split)
                    .filter(agent -> !agent.isEmpty())
                    .toList();
            for (int i = 0; i < agents.size(); i++, number++) {
                String title = (coordinators.size() > 1 ? coordinator.getName() + " " : "Agent ") + (i + 1);
                for (Box box : ground(sheet, agents.get(i))) {
                    all.add(new Territory(title, number, box));
                }
            }
        }
        return all;
    }

    private static List<Box> ground(Sheet sheet, List<String> compartments) {
        List<Node> members = sheet.nodes().stream()
                .filter(node -> !node.members().isEmpty()
                        && node.members().stream().allMatch(block -> compartments.contains(block.getName())))
                .toList();
        List<Box> apart = members.stream()
                .map(node -> node.footprint().grown(MARGIN, MARGIN))
                .map(box -> box.union(box.moved(new Spot(0, -Node.LINE_HEIGHT))))
                .toList();
        return apart.stream()
                .reduce(Box::union)
                .filter(whole -> sheet.nodes().stream()
                        .allMatch(node ->
                                members.contains(node) || !node.footprint().overlaps(whole)))
                .map(List::of)
                .orElse(apart);
    }
}
