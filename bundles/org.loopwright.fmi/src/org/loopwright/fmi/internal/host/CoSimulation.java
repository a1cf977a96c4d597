package org.loopwright.fmi.internal.host;

/** An FMU that brings its own solver. In each step it gets the mean of every input, which is of second order. */
final class CoSimulation extends Stepper {
    private static final int MOST_HALVINGS = 20;
    private static final int MOST_STANDSTILLS = 1000;

    /** Rounding must not cost a step, nor add a tiny one. */
    private static final double ROUNDING = 1e-6;

    private final Setup.Steps method;
    private final boolean events;
    private double step;

    /** For fixed steps, so that their sum does not drift. */
    private long taken;

    CoSimulation(Instance fmu, Inputs inputs, Setup.Steps method) {
        super(fmu, inputs);
        this.method = method;
        events = fmu instanceof Fmi3 three && three.usesEventMode();
        step = method.step();
        fmu.binary.function("DoStep");
    }

    @Override
    void begin() {
        if (events) {
            leaveEvent();
        }
    }

    @Override
    boolean react(double now, boolean jumped) {
        if (events && (jumped || eventDue)) {
            fmu.call("EnterEventMode");
            inputs.send(now);
            leaveEvent();
            return true;
        }
        // Strictly, nothing is to be read between a new input and the next step. Only a direct output is worth it.
        if (method.direct()) {
            inputs.send(now);
        }
        return method.direct();
    }

    private void leaveEvent() {
        iterate();
        if (!ended) {
            fmu.call("EnterStepMode");
        }
    }

    @Override
    double advance(double now, double until) {
        if (method.fixed() && Double.isInfinite(step)) {
            // A power of ten, so that round instants lie on its grid.
            step = Math.pow(10, Math.floor(Math.log10(until - now) + ROUNDING));
        }
        int standstills = 0;
        for (double to = next(until); to > time && !ended && !(eventDue && time > now); to = next(until)) {
            double from = time;
            if (eventDue) {
                react(now, true);
            } else {
                take(to);
            }
            standstills = time > from ? 0 : standstills + 1;
            if (standstills > MOST_STANDSTILLS) {
                throw new Failure("The FMU returns from its steps without getting any further. Check its events.");
            }
        }
        return finish(now, until);
    }

    /** Returns the loop's time, and brings the inputs from the middle of the last step up to it. */
    private double finish(double now, double until) {
        boolean early = (ended || eventDue) && time < until - slack(until) && (ended || time > now);
        double reached = early ? Math.max(now, time) : until;
        if (method.direct() && !ended) {
            inputs.send(reached);
        }
        return reached;
    }

    /** The end of the next step; no later than the present if none is to be taken. */
    private double next(double until) {
        if (method.fixed()) {
            double to = (taken + 1) * step;
            return to <= until + ROUNDING * step ? to : time;
        }
        double goal = goal(until);
        if (until - time <= slack(until) && goal == until) {
            return time;
        }
        double parts = Math.ceil((goal - time) / step - ROUNDING);
        return parts <= 1 ? goal : time + (goal - time) / parts;
    }

    private void take(double wanted) {
        double to = wanted;
        for (int halvings = 0; ; halvings++) {
            inputs.send((time + to) / 2);
            Instance.Step result = fmu.doStep(time, to);
            if (!result.discarded()) {
                step = halvings > 0 ? to - time : method.fixed() ? step : Math.min(method.step(), 1.1 * step);
                time = result.reached() >= time ? result.reached() : time;
                taken += time >= to - slack(to) ? 1 : 0;
                ended = result.terminate();
                eventDue = events && !ended && (result.event() || time >= nextEvent);
                return;
            }
            if (method.fixed() || halvings == MOST_HALVINGS || (time + to) / 2 - time <= slack(time)) {
                throw new Failure("The FMU discarded a step, even one of " + (float) (to - time)
                        + " s (fmi3DoStep). Check its parameters and inputs.");
            }
            to = (time + to) / 2;
        }
    }
}
