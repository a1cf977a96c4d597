package org.loopwright.control.coordination.internal;

import java.util.Map;
import java.util.function.BooleanSupplier;
import org.loopwright.equations.graph.Node;

/**
 * All that the coordinator knows of a part of the plant: given set points and incoming profiles, it returns outgoing profiles
 * and a cost. Profiles are indexed by sample and then by coupling signal, over all of them; an agent reads and writes only its
 * own. It serves one thread, and answers the same to the same question.
 */
interface Agent {
    /** Tells it the present, and what the operator wants. */
    void begin(Present present);

    /**
     * @param setpoints for every output of the plant
     * @param moves receives the first move of each of its decisions, among those of the plant
     * @return its share of the central cost, or NaN if it has no answer
     */
    double respond(double[] setpoints, double[][] incoming, double[][] outgoing, double[] moves);

    /** The state values that it has predicted so far, each derivative counting as one. */
    long work();

    /**
     * @param symbols the value of every state and input of every compartment
     * @param wanted the operator's set point for each output
     * @param expired tells everybody to give up
     */
    record Present(double time, Map<Node, Double> symbols, double[] wanted, BooleanSupplier expired) {}
}
