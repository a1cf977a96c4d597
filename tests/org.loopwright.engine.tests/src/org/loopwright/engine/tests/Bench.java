package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Cycle;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.api.Profile;
import org.loopwright.api.Reading;
import org.loopwright.api.Saturation;
import org.loopwright.base.Durations;

/**
 * One controller on a lag, 10 dy/dt = u + load - y, which drains instead in mode 2. The test decides when it is sampled, as a
 * live clock does.
 */
final class Bench implements Cycle {
    private static final String[] MODELS = {
        "Lag input Real u(min = 0, max = 10, start = 2) = 2; input Real r = 0 annotation(setpoint = true); parameter Real k = 1;"
                + " output Real y(start = 2); equation 10 * der(y) = k * u - y;",
        "Vessel input Integer mode = 1; input Real u(min = 9, max = 11) = 10; output Real y(start = 2);"
                + " equation 10 * der(y) = if mode == 1 then u - y else -2 * y;",
        "Logic input Integer state; input Real y; output Real u = if state == 1 then 5 else 1;",
        "Law input Real r annotation(setpoint = true); input Real y; output Real u = 2 * r - y;"
    };

    private static final String MPC =
            "<row table='decision' name='u'/><row table='cost' name='track' expression='y' target='r'/>"
                    + "<row table='cost' name='calm' expression='u' on='move'/>";
    private static final String FILTER = "<row table='input' name='u'/><row table='measurement' name='y' noise='0.1'/>";
    private static final String PAIR =
            "<row table='decision' name='u' signal='p.u' %s/><row table='output' name='y' signal='p.y' %s/>";

    enum Kind {
        PID("pid", "", "", "gain=1", "integralTime=8", "derivativeTime=1", "setpointWeight=0.5"),
        P("pid", "", "", "gain=1", "setpointWeight=0.5"),
        PFC("pfc", "", "", "processGain=1", "timeConstant=10", "deadTime=2", "responseTime=25"),
        CALCULATION("calculation", "Law", ""),
        STATE_MACHINE(
                "state-machine",
                "Logic",
                "<row table='state' name='fill'/><row table='state' name='rest'/>"
                        + "<row table='transition' name='full' from='fill' to='rest' when='y > 3' for='6s'/>"
                        + "<row table='transition' name='rested' from='rest' to='fill' for='20s'/>"),
        STEADY_FILTER("estimator", "Lag", FILTER, "method=steady"),
        VARYING_FILTER("estimator", "Lag", FILTER, "method=varying"),
        EXTENDED_FILTER("estimator", "Lag", FILTER, "method=extended"),
        UNSCENTED_FILTER("estimator", "Lag", FILTER, "method=unscented"),
        PREDICTOR("predictor", "Lag", ""),
        SLIDING_MODE(
                "sliding-mode",
                "Lag",
                "",
                "actuator=u",
                "controlled=y",
                "xi1=1",
                "xi2=-0.5",
                "xi3=0.1",
                "switchingGain=0.01"),
        LINEAR_MPC("linear-mpc", "", PAIR.formatted("", ""), "plant=p"),
        MPC_QP("mpc", "Lag", MPC),
        MPC_RADAU(
                "mpc",
                "Lag",
                MPC.replace("expression='y' target='r'", "expression='y^2' target='r^2'"),
                "method=radau"),
        MIN_MAX("mpc", "Lag", MPC, "steps=4 x 2s", "robustness=min-max", "k.uncertainty=1 %"),
        LINEARISED("mpc", "Lag", MPC, "robustness=linearised", "k.uncertainty=1 %"),
        HYBRID(
                "hybrid-mpc",
                "Vessel",
                "<row table='mode' name='fill' min='1' max='100'/><row table='mode' name='drain' min='1' max='100'/>"
                        + "<row table='decision' name='u'/><row table='input' name='r' kind='setpoint'/>"
                        + "<row table='cost' name='long' expression='-stay' form='linear'/>"
                        + "<row table='cost' name='usual' expression='u' target='10' weight='1e6'/>"
                        + "<row table='limit' name='full' expression='y' high='8' modes='fill'/>"
                        + "<row table='limit' name='empty' expression='y' low='1' modes='drain'/>",
                "modeInput=mode",
                "stays=2"),
        STEP_TEST("step-test", "", "", "size=1", "stay=10"),
        MODEL_WATCH("model-watch", "", "", "processGain=1", "timeConstant=10", "window=20"),
        COORDINATOR("coordinator", "", PAIR.formatted("weight='0.1'", "width='1'"), "partition=p; q");

        private final String type;
        private final String model;
        private final String body;

        Kind(String type, String model, String rows, String... settings) {
            this.type = type;
            this.model = model.isEmpty() ? "" : "model='" + model + ".mo'";
            body = Runs.settings(settings) + rows;
        }

        String type() {
            return type;
        }

        /** As the engine makes it. */
        Controller create() {
            ControllerType real = Runs.LIBRARY.controllers().stream()
                    .filter(installed -> installed.id().equals(type))
                    .findFirst()
                    .orElseThrow();
            List<Controller> made = new ArrayList<>();
            InvocationHandler spy = (proxy, method, arguments) -> {
                Object result = method.getName().equals("id") ? "spied" : method.invoke(real, arguments);
                if (result instanceof Controller controller) {
                    made.add(controller);
                }
                return result;
            };
            Runs.loop(
                            "<compartment name='p' model='Lag.mo'/><compartment name='q' model='Lag.mo'/>"
                                    + Runs.signals("p.y>q.u") + "<controller name='c' type='spied' period='1s' " + model
                                    + ">"
                                    + body + "</controller>",
                            MODELS)
                    .with((ControllerType) Proxy.newProxyInstance(
                            ControllerType.class.getClassLoader(), new Class<?>[] {ControllerType.class}, spy))
                    .outline();
            return made.get(0);
        }
    }

    Controller controller;
    double y = 2;
    double wanted = 3;
    double load = 0.5;
    boolean resumed = true;
    BooleanSupplier timeIsUp = () -> false;
    final double[] applied;
    private final List<String> outputs;
    private final double[] written;
    private double time;
    private double due;
    private double wait;

    Bench(Kind kind) {
        controller = kind.create();
        outputs = controller.outputs().stream().map(Port::name).toList();
        applied = controller.outputs().stream()
                .mapToDouble(port -> port.start().orElse(0))
                .toArray();
        written = applied.clone();
        load = kind == Kind.HYBRID ? 0 : load;
    }

    double output(String name) {
        return applied[outputs.indexOf(name)];
    }

    Outcome sample() {
        wait = 1;
        Outcome outcome = controller.step(this);
        resumed = outcome.failure().isPresent();
        due = time + (resumed ? 1 : wait);
        if (!resumed) {
            System.arraycopy(written, 0, applied, 0, written.length);
        }
        return outcome;
    }

    /** Takes each sample that is due before this time, and goes on to it. */
    Bench runTo(double end) {
        while (due < end) {
            holdTo(Math.max(time, due));
            assertEquals(Optional.empty(), sample().failure());
        }
        return holdTo(end);
    }

    /** The plant goes on alone. */
    Bench holdTo(double end) {
        boolean draining = outputs.contains("mode") && output("mode") == 2;
        double u = outputs.contains("u") || outputs.contains("output") ? applied[0] : wanted;
        double rest = draining ? 0 : u + load;
        y = rest + (y - rest) * Math.exp((time - end) / (draining ? 5 : 10));
        time = end;
        return this;
    }

    /** As after a power cut. */
    Bench restart(Controller fresh, Map<String, double[]> memory) {
        fresh.recall(memory);
        controller = fresh;
        resumed = true;
        due = time;
        return this;
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public boolean resumed() {
        return resumed;
    }

    @Override
    public boolean expired() {
        return timeIsUp.getAsBoolean();
    }

    @Override
    public Reading input(int input) {
        Port port = controller.inputs().get(input);
        double value = switch (port.name()) {
            case "setpoint", "ySetpoint", "r", "command", "u", "actuator" -> wanted;
            case "measurement", "y", "p_y", "q_y" -> y;
            default -> port.start().orElseThrow();
        };
        return new Reading(value, Reading.Quality.GOOD);
    }

    @Override
    public Reading before(int input) {
        return input(input);
    }

    @Override
    public Profile preview(int input) {
        return Profile.constant(input(input).value());
    }

    @Override
    public double applied(int output) {
        return applied[output];
    }

    @Override
    public Saturation downstream(int output) {
        return Saturation.NONE;
    }

    @Override
    public void saturated(int input, Saturation saturation) {
        // Nothing is wired above.
    }

    @Override
    public void wakeAfter(Duration span) {
        wait = Durations.seconds(span);
    }

    @Override
    public void write(int output, double value) {
        written[output] = value;
    }

    @Override
    public void write(int output, Profile plan) {
        written[output] = plan.at(time);
    }
}
