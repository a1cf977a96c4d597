package org.loopwright.conformance.tests;

import java.time.Duration;
import java.util.function.UnaryOperator;
import org.loopwright.conformance.Bench;
import org.loopwright.conformance.Rig;
import org.loopwright.conformance.Specimen;
import org.loopwright.engine.Library;

/** Each of our controllers, in each of its methods, set up for the lag 10 dy/dt = u - y. */
enum Ours {
    PID("pid", it -> limited(it).set("gain=1", "integralTime=8", "derivativeTime=1", "setpointWeight=0.5")),
    P("pid", it -> limited(it).set("gain=1", "setpointWeight=0.5")),
    PFC("pfc", it -> limited(it).set("processGain=1", "timeConstant=10", "deadTime=2", "responseTime=25")),
    CALCULATION("calculation", it -> it.model(Models.LAW).set("transferSamples=5")),
    STATE_MACHINE(
            "state-machine",
            it -> it.model(Models.LOGIC)
                    .row("state", "fill")
                    .row("state", "rest")
                    .row("transition", "full", "from=fill", "to=rest", "when=y > 3", "for=6s")
                    .row("transition", "rested", "from=rest", "to=fill", "for=20s")),
    STEADY_FILTER("estimator", it -> filter(it, "steady")),
    VARYING_FILTER("estimator", it -> filter(it, "varying")),
    EXTENDED_FILTER("estimator", it -> filter(it, "extended")),
    UNSCENTED_FILTER("estimator", it -> filter(it, "unscented")),
    PREDICTOR("predictor", it -> it.model(Models.LAG)),
    SLIDING_MODE(
            "sliding-mode",
            it -> it.model(Models.LAG)
                    .set("actuator=u", "controlled=y", "xi1=1", "xi2=-0.5", "xi3=0.1", "switchingGain=0.01")),
    LINEAR_MPC(
            "linear-mpc",
            it -> it.compartment("p", Models.LAG)
                    .set("plant=p")
                    .row("decision", "u", "signal=p.u")
                    .row("output", "y", "signal=p.y")),
    MPC_QP("mpc", it -> calm(mpc(it, "y", "r"))),
    MPC_WITHOUT_MOVE_COST("mpc", it -> mpc(it, "y", "r")),
    MPC_RADAU("mpc", it -> calm(mpc(it, "y^2", "r^2")).set("method=radau")),
    MIN_MAX("mpc", it -> calm(mpc(it, "y", "r")).set("steps=4 x 2s", "robustness=min-max", "k.uncertainty=1 %")),
    LINEARISED("mpc", it -> calm(mpc(it, "y", "r")).set("robustness=linearised", "k.uncertainty=1 %")),
    HYBRID(
            "hybrid-mpc",
            it -> it.model(Models.VESSEL)
                    .set("modeInput=mode", "stays=2")
                    .row("mode", "fill", "min=1", "max=100")
                    .row("mode", "drain", "min=1", "max=100")
                    .row("decision", "u")
                    .row("input", "r", "kind=setpoint")
                    .row("cost", "long", "expression=-stay", "form=linear")
                    .row("cost", "usual", "expression=u", "target=10", "weight=1e6")
                    .row("limit", "full", "expression=y", "high=8", "modes=fill")
                    .row("limit", "empty", "expression=y", "low=1", "modes=drain")),
    STEP_TEST("step-test", it -> limited(it).set("size=1", "stay=10")),
    MODEL_WATCH("model-watch", it -> it.set("processGain=1", "timeConstant=10", "window=20")),
    COORDINATOR(
            "coordinator",
            it -> it.compartment("p", Models.LAG)
                    .compartment("q", Models.LAG)
                    .wire("p.y", "q.u")
                    .set("partition=p; q")
                    .row("decision", "u", "signal=p.u", "weight=0.1")
                    .row("output", "y", "signal=p.y", "width=1"));

    static final Library LIBRARY = Library.installed();

    static final class Models {
        static final String LAG = "model Lag input Real u(min = 0, max = 10, start = 2) = 2;"
                + " input Real r = 0 annotation(setpoint = true); parameter Real k = 1;"
                + " output Real y(start = 2); equation 10 * der(y) = k * u - y; end Lag;";
        static final String VESSEL = "model Vessel input Integer mode = 1; input Real u(min = 9, max = 11) = 10;"
                + " output Real y(start = 2); equation 10 * der(y) = if mode == 1 then u - y else -2 * y; end Vessel;";
        static final String LOGIC =
                "model Logic input Integer state; input Real y; output Real u = if state == 1 then 6 else 1; end Logic;";
        static final String LAW = "model Law input Real r annotation(setpoint = true); input Real y;"
                + " output Real u(min = 0, max = 10) = 2 * r - y; end Law;";
    }

    private final String type;
    private final UnaryOperator<Specimen> setUp;

    Ours(String type, UnaryOperator<Specimen> setUp) {
        this.type = type;
        this.setUp = setUp;
    }

    Specimen specimen() {
        return setUp.apply(specimenOf(type));
    }

    static Specimen specimenOf(String type) {
        return Specimen.of(LIBRARY.controllers().stream()
                .filter(installed -> installed.id().equals(type))
                .findFirst()
                .orElseThrow());
    }

    Rig rig() {
        Rig lag = Rig.lag(1, Duration.ofSeconds(10))
                .wanted("r", "u", "actuator", "ySetpoint", "setpoint", "command")
                .measured("y", "p_y", "q_y", "measurement");
        return switch (type) {
            case "estimator", "predictor", "model-watch" -> lag.observed();
            case "hybrid-mpc" ->
                lag.restingAt(10, 2).step(0.25).responding((seconds, y, outputs) -> {
                    boolean draining = outputs.applyAsDouble("mode") == 2;
                    double rest = draining ? 0 : outputs.applyAsDouble("u");
                    return rest + (y - rest) * Math.exp(-seconds / (draining ? 5 : 10));
                });
            default -> lag;
        };
    }

    Bench bench() {
        return new Bench(specimen(), rig());
    }

    private static Specimen limited(Specimen specimen) {
        return specimen.set("output.min=0", "output.max=10");
    }

    private static Specimen filter(Specimen specimen, String method) {
        return specimen.model(Models.LAG)
                .set("method=" + method)
                .row("input", "u")
                .row("measurement", "y", "noise=0.1");
    }

    private static Specimen mpc(Specimen specimen, String expression, String target) {
        return specimen.model(Models.LAG)
                .row("decision", "u")
                .row("cost", "track", "expression=" + expression, "target=" + target);
    }

    private static Specimen calm(Specimen specimen) {
        return specimen.row("cost", "calm", "expression=u", "on=move");
    }
}
