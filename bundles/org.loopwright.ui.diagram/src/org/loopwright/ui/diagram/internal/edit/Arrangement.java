package org.loopwright.ui.diagram.internal.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.WrappingStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Link;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.diagram.sheet.Symbol;
import org.loopwright.diagram.sheet.Tier;

/** Automatic layout. ELK's layered method orders each tier from left to right, and the tiers are stacked. */
final class Arrangement {
    /** A longer chain of blocks is folded into rows. */
    private static final int LONGEST_ROW = 12;

    /** A tier is much wider than high, so that all of them together fill a page. */
    private static final double ASPECT = 6;

    static {
        LayoutMetaDataService.getInstance().registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    }

    private Arrangement() {}

    /** The new upper left corner of each node. Notes go underneath. */
    static Map<Node, Spot> of(Sheet sheet) {
        List<List<Node>> rows = new ArrayList<>(Tier.group(sheet.nodes()).values());
        rows.add(sheet.nodes().stream()
                .filter(node -> node.symbol() == Symbol.NOTE)
                .toList());
        rows.removeIf(List::isEmpty);
        List<ElkNode> graphs =
                rows.stream().map(row -> layOut(row, sheet.links())).toList();
        double width = graphs.stream().mapToDouble(ElkNode::getWidth).max().orElse(0);
        Map<Node, Spot> corners = new LinkedHashMap<>();
        double top = 0;
        for (int row = 0; row < rows.size(); row++) {
            ElkNode graph = graphs.get(row);
            double left = (width - graph.getWidth()) / 2;
            for (int i = 0; i < rows.get(row).size(); i++) {
                Node node = rows.get(row).get(i);
                ElkNode laid = graph.getChildren().get(i);
                Spot room = new Spot(Spot.snap(left + laid.getX()), Spot.snap(top + laid.getY()));
                corners.put(
                        node, room.plus(node.box().corner().minus(node.room().corner())));
            }
            top += graph.getHeight() + 2 * Spot.GRID;
        }
        return corners;
    }

    private static ElkNode layOut(List<Node> tier, List<Link> links) {
        ElkNode graph = Objects.requireNonNull(ElkGraphUtil.createGraph());
        graph.setProperty(CoreOptions.DIRECTION, Direction.RIGHT);
        graph.setProperty(CoreOptions.PADDING, new ElkPadding(0));
        graph.setProperty(CoreOptions.ASPECT_RATIO, tier.size() > 4 * LONGEST_ROW ? ASPECT / 2 : ASPECT);
        graph.setProperty(CoreOptions.SPACING_NODE_NODE, (double) Spot.GRID);
        graph.setProperty(CoreOptions.SPACING_COMPONENT_COMPONENT, (double) Spot.GRID);
        graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 2.0 * Spot.GRID);
        graph.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST);
        if (tier.size() > LONGEST_ROW) {
            graph.setProperty(LayeredOptions.WRAPPING_STRATEGY, WrappingStrategy.MULTI_EDGE);
        }
        Map<Node, ElkNode> twins = new HashMap<>();
        for (Node node : tier) {
            ElkNode twin = Objects.requireNonNull(ElkGraphUtil.createNode(graph));
            twin.setDimensions(node.room().width(), node.room().height());
            twins.put(node, twin);
        }
        for (Link link : links) {
            Optional<ElkNode> from = link.from().flatMap(pin -> Optional.ofNullable(twins.get(pin.node())));
            Optional<ElkNode> to = link.to().flatMap(pin -> Optional.ofNullable(twins.get(pin.node())));
            if (from.isPresent() && to.isPresent() && !from.equals(to)) {
                ElkGraphUtil.createSimpleEdge(from.get(), to.get());
            }
        }
        new LayeredLayoutProvider().layout(graph, new BasicProgressMonitor());
        return graph;
    }
}
