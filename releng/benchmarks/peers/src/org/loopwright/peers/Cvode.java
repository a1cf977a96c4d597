package org.loopwright.peers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.loopwright.equations.graph.Derivatives;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;

/** A plant's rates and their exact sparse Jacobian in C, for CVODE. */
final class Cvode {
    enum AtJump {
        CARRY_ON("carrying on"),
        RESTART("restarting, and interpolating"),
        RESTART_WITH_STEP("restarting with the last first step");

        private final String words;

        AtJump(String words) {
            this.words = words;
        }
    }

    /** @param freshJacobian whether each factorisation gets a new Jacobian */
    record Setting(AtJump atJump, boolean freshJacobian) {
        @Override
        public String toString() {
            return atJump.words + (freshJacobian ? ", fresh Jacobians" : "");
        }
    }

    private final Plant plant;
    private final double[] scale;
    private final long library;
    private final int[] starts;
    private final int[] rows;

    Cvode(Plant plant) {
        this.plant = plant;
        scale = plant.scale();
        FlatModel model = plant.view().model();
        List<Node> rates = model.states().stream().map(FlatModel.State::rate).toList();
        List<Map<Integer, Node>> columns = new ArrayList<>();
        rates.forEach(rate ->
                columns.add(new TreeMap<>(Map.of(columns.size(), model.graph().constant(0)))));
        Derivatives derivatives = new Derivatives(model.graph(), model.stateSymbols());
        starts = new int[rates.size() + 1];
        for (int row = 0; row < rates.size(); row++) {
            for (Derivatives.Entry entry : derivatives.gradient(rates.get(row))) {
                columns.get(entry.index()).put(row, entry.value());
            }
        }
        for (int column = 0; column < rates.size(); column++) {
            starts[column + 1] = starts[column] + columns.get(column).size();
        }
        rows = columns.stream()
                .flatMap(column -> column.keySet().stream())
                .mapToInt(row -> row)
                .toArray();
        library = new CLibrary(
                        model.stateSymbols(),
                        List.of(model.graph().time()),
                        plant.view().inputs())
                .add("rates", rates)
                .add(
                        "jacobian",
                        columns.stream()
                                .flatMap(column -> column.values().stream())
                                .toList())
                .load("-O2");
    }

    /** The states of a stretch on which it fails are NaN. */
    Plant.Pass replay(Setting setting, double tolerance) {
        List<double[]> states = new ArrayList<>();
        double[] total = new double[3];
        double[] effort = new double[total.length];
        for (Plant.Stretch stretch : plant.stretches()) {
            double[] ends = new double[stretch.intervals() * scale.length];
            if (!Native.integrate(
                    library,
                    starts,
                    rows,
                    scale,
                    stretch.times(),
                    stretch.held(),
                    stretch.start(),
                    tolerance,
                    setting.atJump.ordinal(),
                    setting.freshJacobian,
                    ends,
                    effort)) {
                Arrays.fill(ends, Double.NaN);
            }
            states.add(ends);
            Arrays.setAll(total, i -> total[i] + effort[i]);
        }
        return new Plant.Pass(states, total[0] - total[1], total[1], (long) total[2]);
    }
}
