package org.loopwright.diagram.sheet;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Signal;

/**
 * The background of one tier. Its title and its controllers' periods stand in a gutter at the left.
 *
 * @param patch whether it lies under one block only, with its title on top: so are tiers shown whose blocks are mixed
 */
public record Band(Tier tier, List<String> periods, Box box, boolean patch) {
    public static final int GUTTER = 80;

    private static final int MOST_PERIODS = 3;

    /** Bands are as wide as the drawing, except that they stop short of a band that stands beside them. */
    static List<Band> around(List<Node> nodes, List<Route> routes) {
        Map<Tier, List<Node>> tiers = Tier.group(nodes);
        List<Band> wanted = new ArrayList<>();
        tiers.forEach((tier, members) -> wanted.add(tight(tier, members, routes)));
        List<Band> tight = new ArrayList<>();
        for (Band band : wanted) {
            if (wanted.stream().anyMatch(other -> other != band && other.box.overlaps(band.box.grown(0, -Spot.GRID)))) {
                tiers.getOrDefault(band.tier, List.of()).forEach(node -> tight.add(patch(band.tier, node)));
            } else {
                tight.add(band);
            }
        }
        Optional<Box> whole = Stream.concat(
                        tight.stream().map(Band::box),
                        routes.stream()
                                .flatMap(route -> route.segments().stream())
                                .map(piece -> piece.grown(12, 0)))
                .reduce(Box::union);
        return tight.stream()
                .map(band -> band.patch ? band : band.widened(whole.orElseThrow(), tight))
                .toList();
    }

    private static Band patch(Tier tier, Node node) {
        Box box = node.box().grown(8, 8);
        return new Band(
                tier,
                tight(tier, List.of(node), List.of()).periods,
                box.union(box.moved(new Spot(0, -Node.LINE_HEIGHT))),
                true);
    }

    private static Band tight(Tier tier, List<Node> members, List<Route> routes) {
        Stream<Box> pipes = routes.stream()
                .filter(route ->
                        tier.kind() == Tier.Kind.PLANT && !(route.link().wire() instanceof Signal))
                .flatMap(route -> route.segments().stream());
        Box box = Stream.concat(members.stream().map(Node::footprint), pipes)
                .reduce(Box::union)
                .orElseThrow()
                .grown(12, 10);
        List<String> periods = members.stream()
                .flatMap(node -> node.members().stream())
                .flatMap(block -> block instanceof Controller c ? period(c).stream() : Stream.<Duration>empty())
                .distinct()
                .sorted()
                .map(Durations::format)
                .collect(Collectors.toCollection(ArrayList::new));
        if (periods.size() > MOST_PERIODS) {
            periods = List.of(periods.get(0) + " to", periods.get(periods.size() - 1));
        }
        return new Band(tier, periods, new Box(box.x() - GUTTER, box.y(), box.width() + GUTTER, box.height()), false);
    }

    public static Optional<Duration> period(Controller controller) {
        try {
            return Optional.of(Durations.parse(controller.getPeriod()));
        } catch (InputException e) {
            return Optional.empty(); // The check reports it on the block.
        }
    }

    private Band widened(Box whole, List<Band> all) {
        int left = whole.x();
        int right = whole.right();
        for (Band other : all) {
            boolean beside = other.box.y() < box.bottom() && box.y() < other.box.bottom();
            if (beside && other.box.right() <= box.x()) {
                left = box.x();
            } else if (beside && other.box.x() >= box.right()) {
                right = Math.min(right, Math.max(box.right(), other.box.x() - Spot.GRID));
            }
        }
        return new Band(tier, periods, new Box(left, box.y(), right - left, box.height()), false);
    }
}
