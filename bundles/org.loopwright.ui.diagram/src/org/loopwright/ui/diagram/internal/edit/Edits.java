package org.loopwright.ui.diagram.internal.edit;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.base.Names;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Port;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Endpoint;
import org.loopwright.model.loop.Group;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Placed;

/** Moves, groups and deletes what is on a sheet. A command must run before the loop changes otherwise. */
public record Edits(Loop loop, Sheet sheet) {
    /** The room that a block and its tags usually take. */
    private static final int COLUMN = 320;

    /** A line through a box, at a share of its width or height. */
    public enum Alignment {
        LEFT(true, 0),
        CENTRE(true, 0.5),
        RIGHT(true, 1),
        TOP(false, 0),
        MIDDLE(false, 0.5),
        BOTTOM(false, 1);

        private final boolean across;
        private final double share;

        Alignment(boolean across, double share) {
            this.across = across;
            this.share = share;
        }

        public boolean isAcross() {
            return across;
        }

        public int of(Box box) {
            return (int) (across ? box.x() + share * box.width() : box.y() + share * box.height());
        }
    }

    public static Box around(List<Node> nodes) {
        return nodes.stream().map(Node::box).reduce(Box::union).orElse(new Box(0, 0, 0, 0));
    }

    private Command command(String label, Consumer<Draft> change) {
        return Draft.command(label, loop, sheet, change);
    }

    public Command move(List<Node> nodes, Spot by) {
        return command(
                "Move",
                draft -> nodes.forEach(
                        node -> draft.put(node.block(), node.box().corner().plus(by))));
    }

    public Command align(List<Node> nodes, Alignment alignment) {
        int line = alignment.of(around(nodes));
        return command("Align", draft -> {
            for (Node node : nodes) {
                int by = Spot.snap(line - alignment.of(node.box()));
                draft.put(node.block(), node.box().corner().plus(alignment.across ? new Spot(by, 0) : new Spot(0, by)));
            }
        });
    }

    public Command arrange() {
        Map<Node, Spot> corners = Arrangement.of(sheet);
        return command("Arrange", draft -> corners.forEach((node, corner) -> draft.put(node.block(), corner)));
    }

    public Command group(List<Node> nodes) {
        Group group = LoopFactory.eINSTANCE.createGroup();
        group.setName(Draft.freeName("group", Draft.groupsOf(loop)));
        return command("Group", draft -> {
            draft.add(group, around(nodes).corner());
            nodes.forEach(node -> draft.place(node.block()).setGroup(group.getName()));
        });
    }

    /** The members take the place of their group. */
    public Command ungroup(Node group) {
        List<Named> members = sheet.nesting().in(group.block().getName());
        return command("Ungroup", draft -> {
            List<Placed> places = members.stream().map(draft::place).toList();
            Spot by = group.box()
                    .corner()
                    .minus(new Spot(
                            places.stream().mapToInt(Placed::getX).min().orElse(0),
                            places.stream().mapToInt(Placed::getY).min().orElse(0)));
            for (Placed place : places) {
                place.setGroup(sheet.group());
                place.setX(place.getX() + by.x());
                place.setY(place.getY() + by.y());
            }
            EcoreUtil.remove(group.block());
        });
    }

    /** Takes them to another sheet, to the right of what is there. Their wires stay. */
    public Command moveTo(List<Node> nodes, String group) {
        int right = sheet.nesting().in(group).stream()
                .flatMap(element -> sheet.nesting().place(element).stream())
                .mapToInt(place -> place.getX() + COLUMN)
                .max()
                .orElse(0);
        Spot by = new Spot(right - around(nodes).x(), 0);
        return command(group.isEmpty() ? "Move to the main diagram" : "Move to " + group, draft -> {
            for (Node node : nodes) {
                draft.put(node.block(), node.box().corner().plus(by));
                draft.place(node.block()).setGroup(group);
            }
        });
    }

    /**
     * A block takes its wires, its curves in plots, its tags and its place on a node along, and a group its contents.
     * Requirements, alarms and scenarios that name it stay, and show as problems: to drop one is for the user to decide.
     */
    public Command delete(List<? extends Element> chosen) {
        List<Named> doomed = sheet.nesting().withContents(chosen);
        return command("Delete", draft -> {
            Set<String> gone = new HashSet<>();
            for (Named element : doomed) {
                EcoreUtil.remove(draft.place(element));
                if (element instanceof Block) {
                    EcoreUtil.remove(element);
                    gone.add(element.getName());
                }
            }
            loop.getBlocks().forEach(namesake -> gone.remove(namesake.getName()));
            Predicate<String> lost = signal -> gone.contains(Port.blockOf(signal));
            loop.getWires()
                    .removeAll(loop.getWires().stream()
                            .filter(wire ->
                                    chosen.contains(wire) || lost.test(wire.getFrom()) || lost.test(wire.getTo()))
                            .toList());
            List.copyOf(loop.getPlots()).forEach(plot -> prune(plot, Literals.PLOT__SIGNALS, lost));
            loop.getDeployments().forEach(deployment -> prune(deployment, gone));
        });
    }

    /** Takes names out of an element's list of them, and removes the element with the last. */
    private static void prune(Element owner, EAttribute list, Predicate<String> lost) {
        List<String> names = Names.split(String.valueOf(owner.eGet(list)));
        List<String> kept = names.stream().filter(lost.negate()).toList();
        if (kept.size() < names.size()) {
            owner.eSet(list, String.join(", ", kept));
            if (kept.isEmpty()) {
                EcoreUtil.remove(owner);
            }
        }
    }

    /** A node that names no controller runs all that the others do not name, so one that loses its last is removed. */
    private static void prune(Deployment deployment, Set<String> gone) {
        for (Endpoint endpoint : deployment.getEndpoints()) {
            endpoint.getTags()
                    .removeAll(endpoint.getTags().stream()
                            .filter(tag ->
                                    tag.getSignal().contains(".") && gone.contains(Port.blockOf(tag.getSignal())))
                            .toList());
        }
        for (var node : List.copyOf(deployment.getNodes())) {
            prune(node, Literals.NODE__CONTROLLERS, gone::contains);
        }
    }
}
