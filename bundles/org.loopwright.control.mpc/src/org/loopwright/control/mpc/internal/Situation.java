package org.loopwright.control.mpc.internal;

/**
 * What one sample's problem starts from.
 *
 * @param applied the decisions as they have been until now
 * @param parameters the values of the uncertain parameters
 * @param during for each step, the mean of each given input
 * @param atEnd for each step, each given input at its end
 */
record Situation(
        double time, double[] state, double[] applied, double[] parameters, double[][] during, double[][] atEnd) {
    Situation with(double[] otherParameters) {
        return new Situation(time, state, applied, otherParameters, during, atEnd);
    }
}
