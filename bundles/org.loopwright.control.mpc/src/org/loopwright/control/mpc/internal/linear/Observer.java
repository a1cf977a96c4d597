package org.loopwright.control.mpc.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.loopwright.base.InputException;
import org.loopwright.numerics.linear.Analysis;
import org.loopwright.numerics.linear.Kalman;
import org.loopwright.numerics.linear.StateSpace;

/**
 * A steady Kalman filter on the model and on constant disturbances. The latter take up what the model gets wrong, which
 * makes the control free of offset. All values are deviations from the operating point.
 */
final class Observer {
    /** Without tables that say otherwise, this share of each decision's scale stirs the states at every sample. */
    private static final double DEFAULT_NOISE = 0.01;

    private final StateSpace plant;
    private final StateSpace model;
    private final RealMatrix gain;

    /** Divides each output by its scale. */
    private final RealMatrix weights;

    private RealVector state;

    Observer(Design design) {
        plant = design.sampled();
        boolean stable = new Analysis(design.point().system()).isStable();
        weights = Kalman.independent(design.outputs().stream()
                .mapToDouble(output -> 1 / Math.sqrt(output.scale()))
                .toArray());
        List<Constant> constants = constants(design, stable);
        int n = design.sampled().states();
        int size = n + constants.size();
        RealMatrix a = MatrixUtils.createRealIdentityMatrix(size);
        RealMatrix b = MatrixUtils.createRealMatrix(size, design.sampled().inputs());
        RealMatrix c = MatrixUtils.createRealMatrix(design.sampled().outputs(), size);
        RealMatrix process = MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(DEFAULT_NOISE * DEFAULT_NOISE);
        a.setSubMatrix(design.sampled().a().getData(), 0, 0);
        b.setSubMatrix(design.sampled().b().getData(), 0, 0);
        c.setSubMatrix(design.sampled().c().getData(), 0, 0);
        process.setSubMatrix(
                design.stateNoise()
                        .map(Kalman::independent)
                        .orElseGet(() -> stirredByDecisions(design))
                        .getData(),
                0,
                0);
        for (int k = 0; k < constants.size(); k++) {
            // Each is scaled so that its noise is the default, which keeps the matrices balanced.
            double factor = constants.get(k).noise / DEFAULT_NOISE;
            a.setSubMatrix(
                    MatrixUtils.createColumnRealMatrix(constants
                                    .get(k)
                                    .onStates
                                    .mapMultiply(factor)
                                    .toArray())
                            .getData(),
                    0,
                    n + k);
            c.setColumnVector(n + k, constants.get(k).onOutputs.mapMultiply(factor));
        }
        model = new StateSpace(a, b, c, design.sampled().d());
        RealMatrix measurement = Kalman.independent(
                design.outputs().stream().mapToDouble(Design.Output::noise).toArray());
        RealMatrix covariance = Kalman.steadyCovariance(a, c, process, measurement)
                .orElseThrow(
                        () -> new InputException(
                                "The outputs do not show all that the filter must estimate: a state that does not settle by itself, or more"
                                        + " disturbances than they can tell apart. Measure more, or estimate fewer disturbances."));
        gain = Kalman.gain(covariance, c, measurement);
        state = new ArrayRealVector(size);
    }

    /** A disturbance that is estimated. */
    private record Constant(RealVector onStates, RealVector onOutputs, double noise) {}

    /**
     * Those of the table if there are any. Otherwise an offset on each output or, since that cannot be told from an
     * integrating state, on the decisions of a plant that does not settle by itself.
     */
    private static List<Constant> constants(Design design, boolean stable) {
        StateSpace plant = design.sampled();
        BiFunction<Integer, Double, Constant> onInput = (column, noise) ->
                new Constant(plant.b().getColumnVector(column), plant.d().getColumnVector(column), noise);
        List<Constant> listed = design.disturbances().stream()
                .filter(disturbance -> disturbance.noise() > 0)
                .map(disturbance -> onInput.apply(disturbance.column(), disturbance.noise()))
                .toList();
        if (!listed.isEmpty()) {
            return listed;
        }
        if (!stable) {
            return design.decisions().stream()
                    .limit(plant.outputs())
                    .map(move -> onInput.apply(move.column(), DEFAULT_NOISE * move.scale()))
                    .toList();
        }
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(plant.outputs());
        return IntStream.range(0, plant.outputs())
                .mapToObj(i -> new Constant(
                        new ArrayRealVector(plant.states()),
                        identity.getColumnVector(i),
                        design.outputs().get(i).noise()))
                .toList();
    }

    private static RealMatrix stirredByDecisions(Design design) {
        RealMatrix noise =
                MatrixUtils.createRealIdentityMatrix(design.sampled().states()).scalarMultiply(1e-12);
        for (Design.Move move : design.decisions()) {
            RealVector effect =
                    design.sampled().b().getColumnVector(move.column()).mapMultiply(DEFAULT_NOISE * move.scale());
            noise = noise.add(effect.outerProduct(effect));
        }
        return noise;
    }

    /**
     * Forgets the past. Either the plant is taken to be at rest, with the disturbances that explain why it rests here, which
     * causes no bump; or the nominal state is changed as little as explains the measurement.
     */
    void restart(RealVector input, RealVector measured, boolean atRest) {
        int n = plant.states();
        RealVector seen = weights.operate(measured.subtract(plant.d().operate(input)));
        state = new ArrayRealVector(model.states());
        if (!atRest) {
            state.setSubVector(
                    0,
                    new SingularValueDecomposition(weights.multiply(plant.c()))
                            .getSolver()
                            .solve(seen));
            return;
        }
        RealMatrix rest = MatrixUtils.createRealMatrix(n + plant.outputs(), model.states());
        rest.setSubMatrix(
                MatrixUtils.createRealIdentityMatrix(model.states())
                        .subtract(model.a())
                        .getSubMatrix(0, n - 1, 0, model.states() - 1)
                        .getData(),
                0,
                0);
        rest.setSubMatrix(weights.multiply(model.c()).getData(), n, 0);
        state = new SingularValueDecomposition(rest)
                .getSolver()
                .solve(plant.b().operate(input).append(seen));
    }

    /** Moves on by a sample under the inputs that acted during it. */
    void predict(RealVector input) {
        state = model.a().operate(state).add(model.b().operate(input));
    }

    void correct(RealVector input, RealVector measured) {
        state = state.add(gain.operate(
                measured.subtract(model.c().operate(state)).subtract(model.d().operate(input))));
    }

    /** The outputs at the next samples if the inputs stay as they are. */
    double[][] freeResponse(RealVector input, int samples) {
        RealVector push = model.b().operate(input);
        RealVector direct = model.d().operate(input);
        RealVector ahead = state;
        double[][] response = new double[samples][];
        for (int k = 0; k < samples; k++) {
            ahead = model.a().operate(ahead).add(push);
            response[k] = model.c().operate(ahead).add(direct).toArray();
        }
        return response;
    }

    double[] estimate() {
        return state.toArray();
    }

    void continueFrom(double[] estimate) {
        state = new ArrayRealVector(estimate);
    }

    /** Differs if the estimate means something else, as after a change of the model or the disturbances. */
    int fingerprint() {
        return Arrays.deepHashCode(new double[][][] {
            model.a().getData(), model.b().getData(), model.c().getData()
        });
    }
}
