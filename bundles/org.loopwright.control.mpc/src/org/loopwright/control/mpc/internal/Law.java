package org.loopwright.control.mpc.internal;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.loopwright.numerics.optimize.Solution;
import org.loopwright.numerics.optimize.Sqp;

/** How an MPC treats the uncertain parameters of its model. */
interface Law {
    /** For the statistics. */
    String method();

    /** The situations that it predicts from; substeps must serve them all. */
    default List<Situation> variants(Situation nominal) {
        return List.of(nominal);
    }

    /**
     * @param x a guess, and then the answer
     * @param expired tells it to give up
     */
    Solution solve(Situation nominal, double[] x, BooleanSupplier expired);

    /** Drops any warm start. */
    default void reset() {}

    /** Solves for the nominal parameters alone. */
    record Nominal(HorizonProblem problem, Sqp solver) implements Law {
        @Override
        public String method() {
            return problem.isQuadratic() ? "QP" : "SQP";
        }

        @Override
        public Solution solve(Situation nominal, double[] x, BooleanSupplier expired) {
            solver.giveUpWhen(expired);
            problem.pose(nominal);
            return solver.solve(x);
        }

        @Override
        public void reset() {
            solver.reset();
        }
    }
}
