package com.example.ph;

import java.util.List;
import org.loopwright.api.ComputedPlant;
import org.loopwright.api.Port;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;

/**
 * Total acid and total base only mix, whatever reacts. The pH is the root of their charge balance, which has to be searched
 * for: that is why this plant is Java, and not a file of equations. The solution is ideal, at 25 degC.
 */
final class Tank implements ComputedPlant {
    private static final Unit FLOW = Unit.parse("L/h");
    private static final Range FORWARD = new Range(0, Double.POSITIVE_INFINITY);
    private static final double SECONDS_PER_HOUR = 3600;
    private static final double WATER_PRODUCT = 1e-14;
    private static final int PIECES_OF_A_RAMP = 32;

    /** Enough to narrow 18 units of pH down to the last bit. */
    private static final int BISECTIONS = 56;

    private final double litres;
    private final double acidInFeed;
    private final double baseInCaustic;
    private final double dissociation;
    private double feed;
    private double caustic;
    private double acid;
    private double base;
    private double time;

    /** Concentrations are in mol/L. */
    Tank(double litres, double acidInFeed, double pKa, double baseInCaustic) {
        this.litres = litres;
        this.acidInFeed = acidInFeed;
        this.baseInCaustic = baseInCaustic;
        dissociation = StrictMath.pow(10, -pKa);
        acid = acidInFeed;
    }

    @Override
    public List<Port> inputs() {
        return List.of(
                new Port("caustic", FLOW, "The flow of caustic.")
                        .within(FORWARD)
                        .startingAt(0),
                new Port("feed", FLOW, "The flow of acid.").within(FORWARD).startingAt(600));
    }

    @Override
    public List<Port> outputs() {
        return List.of(new Port("pH", Unit.ONE, "In the tank and its overflow."));
    }

    @Override
    public void set(double[] inputs) {
        caustic = inputs[0];
        feed = inputs[1];
    }

    /** Bisects base + [H+] = [OH-] + [A-]. The left side falls with the pH and the right side rises. */
    @Override
    public double value(int variable) {
        double low = -2;
        double high = 16;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            double hydrogen = StrictMath.pow(10, -middle);
            if (base + hydrogen > WATER_PRODUCT / hydrogen + acid * dissociation / (dissociation + hydrogen)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Mixing is solved exactly for constant flows. A ramp is cut into pieces, each with the flows at its middle. */
    @Override
    public double advance(double until, double[] slopes) {
        int pieces = slopes[0] == 0 && slopes[1] == 0 ? 1 : PIECES_OF_A_RAMP;
        double seconds = (until - time) / pieces;
        for (int piece = 0; piece < pieces; piece++) {
            double middle = (piece + 0.5) * seconds;
            mix(FORWARD.clamp(caustic + slopes[0] * middle), FORWARD.clamp(feed + slopes[1] * middle), seconds);
        }
        time = until;
        return until;
    }

    private void mix(double causticFlow, double feedFlow, double seconds) {
        double flow = causticFlow + feedFlow;
        if (flow > 0) {
            double replaced = -StrictMath.expm1(-flow * seconds / SECONDS_PER_HOUR / litres);
            acid += replaced * (acidInFeed * (feedFlow / flow) - acid);
            base += replaced * (baseInCaustic * (causticFlow / flow) - base);
        }
    }
}
