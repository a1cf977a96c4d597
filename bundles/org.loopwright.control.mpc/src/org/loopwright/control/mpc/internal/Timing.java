package org.loopwright.control.mpc.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.loopwright.api.Cycle;
import org.loopwright.api.Memory;
import org.loopwright.api.Mode;
import org.loopwright.api.Profile;

/** How the steps of a plan lie in time, and how one plan starts the search for the next. */
interface Timing {
    /** Sets the sample's limits, and the decisions that are the timing's own. */
    default void pose(Cycle cycle, HorizonProblem problem, double[] x) {}

    /** Returns false, and leaves {@code x} alone, if no earlier plan can help. */
    boolean warmStart(Cycle cycle, double[] x);

    /** The edges of the steps. */
    double[] times(double now, double[] x);

    /** The plan has been sent. */
    void accept(Cycle cycle, double[] x);

    /** After a sample without a plan: whether it can pose the problem in another way, which it then does. */
    default boolean moveOn(Cycle cycle) {
        return false;
    }

    default Map<String, List<Mode>> modes() {
        return Map.of();
    }

    Map<String, double[]> memory();

    void recall(Map<String, double[]> memory);

    /** Steps of a fixed length; the search starts from the last plan, moved on in time. */
    final class Fixed implements Timing {
        private final Formulation formulation;

        /** For each decision, its value at each step. */
        private List<double[]> plans = List.of();

        private double planned = Double.NaN;

        Fixed(Formulation formulation) {
            this.formulation = formulation;
        }

        @Override
        public boolean warmStart(Cycle cycle, double[] x) {
            if (plans.isEmpty() || cycle.resumed() || formulation.isLinearised()) {
                return false;
            }
            for (int d = 0; d < plans.size(); d++) {
                Decision decision = formulation.decisions().get(d);
                Profile plan = formulation.grid().profile(planned, plans.get(d));
                for (int k = decision.variableAt().length - 1; k >= 0; k--) {
                    x[decision.variableAt()[k]] =
                            plan.at(cycle.time() + formulation.grid().edges()[k]) / decision.span();
                }
            }
            return true;
        }

        @Override
        public double[] times(double now, double[] x) {
            double[] times = formulation.grid().edges().clone();
            Arrays.setAll(times, k -> now + times[k]);
            return times;
        }

        @Override
        public void accept(Cycle cycle, double[] x) {
            planned = cycle.time();
            plans = new ArrayList<>();
            for (Decision decision : formulation.decisions()) {
                double[] plan = new double[decision.variableAt().length];
                for (int k = 0; k < plan.length; k++) {
                    plan[k] = x[decision.variableAt()[k]] * decision.span();
                }
                plans.add(plan);
            }
        }

        @Override
        public Map<String, double[]> memory() {
            Map<String, double[]> memory = new HashMap<>();
            Memory.put(memory, "time", planned);
            for (int d = 0; d < plans.size(); d++) {
                Memory.put(memory, key(formulation.decisions().get(d)), plans.get(d));
            }
            return memory;
        }

        @Override
        public void recall(Map<String, double[]> memory) {
            planned = Memory.number(memory, "time");
            List<double[]> found = formulation.decisions().stream()
                    .flatMap(decision -> Memory.values(
                            memory, key(decision), formulation.grid().steps())
                            .stream())
                    .toList();
            plans = found.size() < formulation.decisions().size() || Double.isNaN(planned) ? List.of() : found;
        }

        private static String key(Decision decision) {
            return "plan." + decision.input().name();
        }
    }
}
