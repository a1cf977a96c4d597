package org.loopwright.diagram.sheet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Side;
import org.loopwright.diagram.pen.Spot;

/**
 * Finds ways at right angles, by A* search on the grid. A wire avoids blocks and tags, meets another only to cross it
 * squarely, and may branch off an earlier wire from the same output.
 */
final class Router {
    // Costs are in steps of the grid.
    private static final int BEND = 8;
    private static final int CROSSING = 10;
    private static final int CROWDING = 1;
    private static final double SHARED_STEP = 0.3;

    /** Overrating what remains gives up a little neatness for a much shorter search, which suits overlaid wires. */
    private static final double HASTE = 2.5;

    /** The straight piece that an arrowhead needs. */
    private static final int RUN_IN = 3 * Spot.GRID;

    /** A sheet with more blocks is routed in haste throughout. */
    private static final int MANY_BLOCKS = 100;

    private static final int TILE = 64;
    private static final int CLEARANCE = 4;
    private static final int MARGIN = 12;
    private static final int MOUTH = 5;

    private static final int MOST_STEPS = 100_000;
    private static final Side[] SIDES = Side.values();

    /** The layer of the wires that are always drawn. Each {@link #overlay} lies on it, and replaces the one before. */
    private static final int BASE = 1;

    /** A point of the grid. The grid has no edge: cells are made as they are needed. */
    private static final class Cell {
        final Spot spot;
        final @Nullable Cell[] neighbours = new @Nullable Cell[SIDES.length];

        /** For each heading, the last search that arrived so. */
        final int[] visited = new int[SIDES.length];

        /** The layers that have a wire through it, across and down. */
        final int[] used = new int[2];

        boolean blocked;
        boolean near;

        /** In front of a port, only the wires of one output may pass. */
        @Nullable
        Pin reserved;

        Cell(Spot spot) {
            this.spot = spot;
        }
    }

    private record Step(
            Cell cell,
            Side heading,
            double cost,
            double estimate,
            @Nullable Step before) {}

    private final Map<Spot, Cell> cells = new HashMap<>();

    /** Blocks and tags by the tiles that they come near, so that only the cells that a search visits are ever made. */
    private final Map<Spot, List<Box>> obstacles = new HashMap<>();

    private final boolean large;
    private final Map<Pin, List<Step>> baseTrunks = new HashMap<>();
    private Map<Pin, List<Step>> trunks = baseTrunks;
    private int layer = BASE;
    private int search;

    /** Where the wire being routed may join others to the same input, from alternative controllers. */
    private final Set<Cell> mouth = new HashSet<>();

    Router(List<Node> nodes) {
        large = nodes.size() > MANY_BLOCKS;
        for (Node node : nodes) {
            obstruct(node.box);
            node.pins.forEach(pin -> pin.tagBox().ifPresent(this::obstruct));
        }
        for (Node node : nodes) {
            for (Pin pin : node.pins) {
                Pin output = pin.isInput() ? pin.peer().orElse(pin) : pin;
                Cell first = cell(pin.anchor().toward(pin.side, Spot.GRID));
                first.reserved = output;
                Cell second = next(first, pin.side);
                if (pin.tag.isEmpty() && !pin.links.isEmpty() && second.reserved == null) {
                    second.reserved = output;
                }
            }
        }
    }

    /** Wires routed from now on are forgotten at the next call. */
    void overlay() {
        layer++;
        trunks = new HashMap<>(baseTrunks);
    }

    private Cell cell(Spot spot) {
        return cells.computeIfAbsent(spot, this::survey);
    }

    private Cell survey(Spot spot) {
        Cell cell = new Cell(spot);
        for (Box box : obstacles.getOrDefault(tile(spot.x(), spot.y()), List.of())) {
            cell.near |= box.grown(MARGIN, MARGIN).contains(spot);
            cell.blocked |= box.grown(CLEARANCE, CLEARANCE).contains(spot);
        }
        return cell;
    }

    private static Spot tile(int x, int y) {
        return new Spot(Math.floorDiv(x, TILE), Math.floorDiv(y, TILE));
    }

    private Cell next(Cell cell, Side side) {
        Cell next = cell.neighbours[side.ordinal()];
        if (next == null) {
            next = cell(cell.spot.toward(side, Spot.GRID));
            cell.neighbours[side.ordinal()] = next;
        }
        return next;
    }

    private void obstruct(Box box) {
        Spot first = tile(box.x() - MARGIN, box.y() - MARGIN);
        Spot last = tile(box.right() + MARGIN, box.bottom() + MARGIN);
        for (int x = first.x(); x <= last.x(); x++) {
            for (int y = first.y(); y <= last.y(); y++) {
                obstacles
                        .computeIfAbsent(new Spot(x, y), tile -> new ArrayList<>())
                        .add(box);
            }
        }
    }

    /** Empty if there is no free way, as when blocks overlap. */
    Optional<Route> route(Link link) {
        Pin from = link.from().orElseThrow();
        Pin to = link.to().orElseThrow();
        Cell goal = cell(to.anchor());
        if (next(goal, to.side).blocked) {
            return Optional.empty();
        }
        search++;
        mouth.clear();
        for (Cell cell = next(goal, to.side); to.links.size() > 1 && mouth.size() < MOUTH; cell = next(cell, to.side)) {
            mouth.add(cell);
        }
        PriorityQueue<Step> open = new PriorityQueue<>(Comparator.comparingDouble(Step::estimate));
        open.add(new Step(cell(from.anchor()), from.side, 0, 0, null));
        for (Step shared : trunks.getOrDefault(from, List.of())) {
            open.add(step(shared.cell, shared.heading, shared.cost * SHARED_STEP, shared.before, goal, to.side));
        }
        int steps = 0;
        while (!open.isEmpty() && steps < MOST_STEPS) {
            Step step = open.remove();
            if (step.cell == goal && step.heading == to.side.opposite() && step.before != null) {
                return Optional.of(lay(link, from, step));
            }
            if (step.cell.visited[step.heading.ordinal()] != search) {
                step.cell.visited[step.heading.ordinal()] = search;
                steps++;
                expand(step, from, goal, to.side, open);
            }
        }
        return Optional.empty();
    }

    private void expand(Step step, Pin output, Cell goal, Side door, PriorityQueue<Step> open) {
        for (Side heading : SIDES) {
            if (canTurn(step, heading)) {
                Cell next = next(step.cell, heading);
                boolean arrives = next == goal && heading == door.opposite();
                if (next.visited[heading.ordinal()] != search && (arrives || isFree(next, heading, output))) {
                    open.add(step(next, heading, step.cost + cost(step, next, heading, goal), step, goal, door));
                }
            }
        }
    }

    private Step step(Cell cell, Side heading, double cost, @Nullable Step before, Cell goal, Side door) {
        boolean inLine = door.isHorizontal() ? goal.spot.y() == cell.spot.y() : goal.spot.x() == cell.spot.x();
        int bends = heading != door.opposite() ? 1 : inLine ? 0 : 2;
        double rest = cell.spot.distance(goal.spot) / (double) Spot.GRID + bends * BEND;
        return new Step(cell, heading, cost, cost + (layer == BASE && !large ? 1 : HASTE) * rest, before);
    }

    private boolean isUsed(Cell cell, Side along) {
        int by = cell.used[along.isHorizontal() ? 0 : 1];
        return (by == BASE || by == layer) && !(mouth.contains(cell) && along.isHorizontal());
    }

    private void use(Cell cell, Side along) {
        if (cell.used[along.isHorizontal() ? 0 : 1] != BASE) {
            cell.used[along.isHorizontal() ? 0 : 1] = layer;
        }
    }

    private boolean canTurn(Step step, Side heading) {
        return heading == step.heading
                || step.before != null && heading != step.heading.opposite() && !isUsed(step.cell, heading);
    }

    private boolean isFree(Cell cell, Side heading, Pin output) {
        return !cell.blocked
                && !isUsed(cell, heading)
                && (cell.reserved == null || cell.reserved == output || mouth.contains(cell));
    }

    private double cost(Step from, Cell to, Side heading, Cell goal) {
        Side aside = heading.isHorizontal() ? Side.TOP : Side.LEFT;
        boolean crowded = to.near || isUsed(next(to, aside), heading) || isUsed(next(to, aside.opposite()), heading);
        int bend = BEND * (1 + (from.cell.near ? 1 : 0) + (from.cell.spot.distance(goal.spot) < RUN_IN ? 1 : 0));
        return 1 + (crowded ? CROWDING : 0) + (from.heading == heading ? 0 : bend) + (isUsed(to, aside) ? CROSSING : 0);
    }

    /** Takes the cells of a way that was found, so that later wires keep off them. */
    private Route lay(Link link, Pin output, Step last) {
        Deque<Spot> corners = new ArrayDeque<>(List.of(last.cell.spot));
        List<Step> trunk = new ArrayList<>(trunks.getOrDefault(output, List.of()));
        Side onward = last.heading;
        for (Step step = last.before; step != null; step = step.before) {
            use(step.cell, onward);
            use(step.cell, step.heading);
            if (step.heading != onward || step.before == null) {
                corners.addFirst(step.cell.spot);
            }
            onward = step.heading;
            trunk.add(step);
        }
        trunks.put(output, trunk);
        return new Route(link, List.copyOf(corners));
    }
}
