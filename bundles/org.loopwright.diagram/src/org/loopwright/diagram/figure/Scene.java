package org.loopwright.diagram.figure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.Problem;
import org.loopwright.diagram.pen.Colour;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.sheet.Link;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Pin;
import org.loopwright.diagram.sheet.Route;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Scenario;

/**
 * How a sheet is shown.
 *
 * @param problems by block name
 * @param faulty the wires that an error is about
 */
public record Scene(
        Set<Element> selected,
        Set<Carries> hidden,
        Map<String, List<Problem>> problems,
        Set<Element> faulty,
        Optional<Scenario> scenario) {
    /** The wires that are drawn. A lone selected block or wire also has the signals traced that tags stand for. */
    public List<Route> routes(Sheet sheet) {
        List<Route> traced =
                selected.size() == 1 ? sheet.trace(selected.iterator().next()) : List.of();
        return Stream.concat(sheet.routes().stream(), traced.stream())
                .filter(route -> !hidden.contains(route.link().carries()))
                .toList();
    }

    public List<SheetFigure> figures(Sheet sheet, List<Route> routes) {
        List<SheetFigure> figures = new ArrayList<>();
        sheet.bands().forEach(band -> figures.add(new BandFigure(band)));
        sheet.territories(scenario).forEach(territory -> figures.add(new TerritoryFigure(territory)));
        Map<Optional<Pin>, List<Route>> trunks = new HashMap<>();
        for (Route route : routes) {
            List<Route> earlier = trunks.computeIfAbsent(route.link().from(), first -> new ArrayList<>());
            figures.add(new WireFigure(
                    route,
                    colour(route.link()),
                    earlier.stream().map(route::fork).toList()));
            earlier.add(route);
        }
        Set<Link> drawn = routes.stream().map(Route::link).collect(Collectors.toSet());
        sheet.nodes().forEach(node -> figures.add(new BlockFigure(node, this, drawn)));
        return figures;
    }

    boolean shows(Pin pin) {
        return !hidden.contains(pin.terminal().carries());
    }

    boolean isLit(Link link) {
        return selected.contains(link.wire())
                || selected.size() == 1
                        && link.carries() == Carries.SIGNAL
                        && link.touches(selected.iterator().next());
    }

    Colour colour(Link link) {
        return isLit(link)
                ? Pen.SELECTED
                : faulty.contains(link.wire()) ? Colour.ERROR : WireStyle.colour(link.carries());
    }

    /** A group has the problems of its members. */
    List<Problem> problems(Node node) {
        return node.members().stream()
                .flatMap(block -> problems.getOrDefault(block.getName(), List.of()).stream())
                .toList();
    }
}
