package org.loopwright.fmi.internal.host;

/** Takes an FMU through time, from the end of its initialisation on. */
abstract class Stepper {
    private static final int MOST_UPDATES = 1000;

    final Instance fmu;
    final Inputs inputs;

    /** The FMU's own time, which may differ from the loop's by rounding, or by less than one fixed step. */
    double time;

    double nextEvent = Double.POSITIVE_INFINITY;
    boolean eventDue;
    boolean ended;

    Stepper(Instance fmu, Inputs inputs) {
        this.fmu = fmu;
        this.inputs = inputs;
    }

    /** Initialisation mode has just been left. */
    abstract void begin();

    /**
     * The inputs have new values. Returns whether the FMU's variables may be read again.
     *
     * @param jumped whether that is an event
     */
    abstract boolean react(double now, boolean jumped);

    /** Goes on to {@code until} or to an event, and returns the loop's time there. */
    abstract double advance(double now, double until);

    /** Times closer than this are one instant: an FMU adds up 0.1 s where the loop counts nanoseconds. */
    static double slack(double time) {
        return Math.max(1e-15, 1e-12 * Math.abs(time));
    }

    /** Where the next stretch ends. A time event that is all but due at {@code until} is taken there. */
    final double goal(double until) {
        return nextEvent <= until + slack(until) ? nextEvent : until;
    }

    /** In event mode, updates the discrete states until they rest. */
    final void iterate() {
        eventDue = false;
        for (int round = 0; round < MOST_UPDATES; round++) {
            Instance.Update update = fmu.updateDiscreteStates();
            ended |= update.terminate();
            nextEvent = update.next() > time ? update.next() : Double.POSITIVE_INFINITY;
            if (ended || !update.again()) {
                return;
            }
        }
        throw new Failure("The FMU's event does not come to rest in " + MOST_UPDATES
                + " rounds. Check the conditions that switch in it.");
    }
}
