package org.loopwright.control.coordination.internal;

import java.util.Arrays;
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
     * @param reply receives its own parts
     * @return its share of the central cost, or NaN if it has no answer
     */
    double respond(double[] setpoints, double[][] incoming, Reply reply);

    /** The state values that it has predicted so far, each derivative counting as one. */
    long work();

    /** What all agents expect together: by sample, each coupling signal, decision, output and limited value. */
    record Reply(double[][] profiles, double[][] moves, double[][] outputs, double[][] limited) {
        static Reply blank(Plant plant, int couplings, int samples) {
            return new Reply(
                    new double[samples][couplings],
                    new double[samples][plant.moves().size()],
                    new double[samples][plant.outputs().size()],
                    new double[samples][plant.limits().size()]);
        }

        static double[] column(double[][] bySample, int place) {
            return Arrays.stream(bySample).mapToDouble(sample -> sample[place]).toArray();
        }
    }

    /**
     * @param symbols the value of every state and input of every compartment
     * @param wanted the operator's set point for each output
     * @param expired tells everybody to give up
     */
    record Present(double time, Map<Node, Double> symbols, double[] wanted, BooleanSupplier expired) {}
}
