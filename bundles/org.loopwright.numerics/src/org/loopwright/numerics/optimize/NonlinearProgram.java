package org.loopwright.numerics.optimize;

/**
 * Minimise a cost over x, with limits on x and on constraint values c(x). Variables should be of order 1. The program
 * is only evaluated within the limits of x. A value that cannot be computed is NaN or infinite, never an exception.
 */
public interface NonlinearProgram {
    int variables();

    int constraints();

    /** The lower limits of x and then of c(x), read anew at each solve. They may be infinite or equal the upper ones. */
    double[] lower();

    double[] upper();

    /** Computes c(x) and returns the cost. */
    double evaluate(double[] x, double[] constraintValues);

    /**
     * Computes c(x), the gradient of the cost, the Jacobian {@code [constraints][variables]} and, if it is provided, the
     * whole symmetric Hessian, overwriting every element. Returns the cost.
     */
    double linearize(double[] x, double[] constraintValues, double[] gradient, double[][] jacobian, double[][] hessian);

    /**
     * Whether there is a positive semi-definite model of the cost's Hessian, such as Gauss-Newton's. It may be singular
     * or zero. Without one the solver learns the curvature, and keeps it from one solve to the next.
     */
    boolean providesHessian();

    /** Whether the cost is quadratic with exactly the Hessian provided, and the constraints are linear. */
    boolean isQuadratic();
}
