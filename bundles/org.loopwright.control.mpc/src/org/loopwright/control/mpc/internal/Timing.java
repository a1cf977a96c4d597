package org.loopwright.control.mpc.internal;

import java.util.Arrays;
import java.util.List;
import org.loopwright.api.Cycle;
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

    /** Steps of a fixed length; the search starts from the last plan, moved on in time. */
    final class Fixed implements Timing {
        private final Formulation formulation;
        private List<Profile> plans = List.of();

        Fixed(Formulation formulation) {
            this.formulation = formulation;
        }

        @Override
        public boolean warmStart(Cycle cycle, double[] x) {
            if (plans.isEmpty() || cycle.resumed() || formulation.isLinearised()) {
                return false;
            }
            for (int d = 0; d < plans.size(); d++) {
                int[] variables = formulation.decisions().get(d).variableAt();
                for (int k = variables.length - 1; k >= 0; k--) {
                    x[variables[k]] =
                            plans.get(d).at(cycle.time() + formulation.grid().edges()[k]);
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
            plans = formulation.decisions().stream()
                    .map(decision -> formulation
                            .grid()
                            .profile(
                                    cycle.time(),
                                    Arrays.stream(decision.variableAt())
                                            .mapToDouble(v -> x[v])
                                            .toArray()))
                    .toList();
        }
    }
}
