package org.loopwright.engine.tests;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.loopwright.api.ComputedPlant;
import org.loopwright.api.Parameter;
import org.loopwright.api.PlantType;
import org.loopwright.api.Port;
import org.loopwright.api.Settings;
import org.loopwright.base.Unit;

/** tau dx/dt = u - x, solved exactly, and y = x + direct u. It notes the calls that open and close it. */
final class CodedLag implements PlantType {
    final List<String> calls = new ArrayList<>();

    @Override
    public String id() {
        return "coded-lag";
    }

    @Override
    public String description() {
        return "A first-order lag in Java";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.number("tau", "s", "Time constant").atLeast(1e-3).orElse("10"),
                Parameter.number("direct", "1", "Share of the input that passes at once")
                        .orElse("0"),
                Parameter.number("x.start", "m", "State").orElse("0"),
                Parameter.choice("then", List.of("go", "end", "throw", "stall"), "What happens at 2.5 s"));
    }

    @Override
    public ComputedPlant create(Settings settings) {
        return new Lag(settings);
    }

    private final class Lag implements ComputedPlant {
        private static final Unit METRE = Unit.parse("m");

        private final double tau;
        private final double direct;
        private final String then;
        private double time;
        private double x;
        private double u;

        Lag(Settings settings) {
            tau = settings.number("tau");
            direct = settings.number("direct");
            then = settings.text("then");
            x = settings.number("x.start");
        }

        @Override
        public List<Port> inputs() {
            return List.of(new Port("u", METRE, "Input").startingAt(1));
        }

        @Override
        public List<Port> outputs() {
            return List.of(new Port("y", METRE, "Output"));
        }

        @Override
        public List<Port> internals() {
            return List.of(new Port("x", METRE, "State"));
        }

        @Override
        public void open(double tolerance, Consumer<String> warnings) {
            calls.add("open");
            warnings.accept("Opened.");
        }

        @Override
        public void set(double[] inputs) {
            u = inputs[0];
        }

        @Override
        public double value(int variable) {
            return variable == 0 ? x + direct * u : x;
        }

        @Override
        public double advance(double until, double[] slopes) {
            if (time == 2.5 && then.equals("throw")) {
                throw new IllegalStateException("broken");
            }
            double end = then.equals("go") ? until : Math.min(until, 2.5);
            double lag = slopes[0] * tau;
            x += slopes[0] * (end - time) - (u - lag - x) * Math.expm1((time - end) / tau);
            u += slopes[0] * (end - time);
            time = end;
            return end;
        }

        @Override
        public boolean hasEnded() {
            return time == 2.5 && then.equals("end");
        }

        @Override
        public void close() {
            calls.add("close");
        }
    }
}
