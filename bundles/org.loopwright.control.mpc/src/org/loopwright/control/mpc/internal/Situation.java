package org.loopwright.control.mpc.internal;

/**
 * What one sample's problem starts from.
 *
 * @param applied the decisions as they have been until now
 * @param during for each step, the mean of each given input
 * @param atEnd for each step, each given input at its end
 */
record Situation(double time, double[] state, double[] applied, double[][] during, double[][] atEnd) {}
