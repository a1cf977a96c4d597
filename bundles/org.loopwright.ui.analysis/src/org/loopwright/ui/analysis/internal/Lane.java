package org.loopwright.ui.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopwright.api.Mode;
import org.loopwright.charts.Points;
import org.loopwright.charts.Series;
import org.loopwright.engine.BlockOutline;
import org.loopwright.model.edit.InScenario;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Scenario;
import org.loopwright.ui.Recorded;

/** A recorded output that selects a mode. */
public record Lane(String signal, List<Mode> modes, Series series) {
    /** @param mode its place among the lane's modes */
    public record Stay(int mode, double from, double to) {}

    /** Those of the controllers that are active in the scenario, in the order of the loop's blocks. */
    public static List<Lane> of(Recorded recorded, Map<String, BlockOutline> outlines, Optional<Scenario> scenario) {
        List<Lane> lanes = new ArrayList<>();
        for (Block block : recorded.loop().getBlocks()) {
            BlockOutline outline = outlines.get(block.getName());
            if (outline != null
                    && block instanceof Controller controller
                    && InScenario.isActive(controller, scenario)) {
                outline.modes().forEach((output, modes) -> {
                    String signal = block.getName() + "." + output;
                    recorded.place(signal)
                            .ifPresent(place -> lanes.add(new Lane(signal, modes, recorded.series(place))));
                });
            }
        }
        return lanes;
    }

    /** The stays in a span, cut to it, as far as so many pixels can tell them apart. A value without a name is a gap. */
    public List<Stay> stays(double from, double to, int pixels) {
        Points points = series.points(from, to, pixels);
        List<Double> values = modes.stream().map(Mode::value).toList();
        List<Stay> stays = new ArrayList<>();
        for (int first = 0, next = 1; first < points.size(); first = next++) {
            while (next < points.size() && points.values()[next] == points.values()[first]) {
                next++;
            }
            int mode = values.indexOf(points.values()[first] + 0.0); // The sum turns -0 into 0.
            double start = Math.max(from, points.seconds()[first]);
            double end = Math.min(to, points.seconds()[Math.min(next, points.size() - 1)]);
            if (mode >= 0 && start <= end) {
                stays.add(new Stay(mode, start, end));
            }
        }
        return stays;
    }

    Optional<Mode> at(double time) {
        double value = series.points(time, time, 1).valueAt(time, true);
        return modes.stream().filter(mode -> mode.value() == value).findFirst();
    }
}
