package org.loopwright.fmi.internal.host;

import java.util.Arrays;
import java.util.List;

/** An FMU's inputs, each on a straight line through time. */
final class Inputs {
    /** A change beyond this share of its value is a jump, and no correction of a line that was nearly right. */
    private static final double JUMP = 1e-3;

    private final Batch continuous;
    private final Batch all;
    private final boolean[] isDiscrete;
    private final double[] values;
    private final double[] slopes;
    private final double[] sent;
    private final double[] moved;
    private double since;

    Inputs(Instance fmu, List<Slot> slots) {
        continuous = new Batch(fmu, slots, Slot::continuous);
        all = new Batch(fmu, slots, slot -> true);
        all.requireFunctions("Set");
        values = new double[slots.stream().mapToInt(Slot::size).sum()];
        slopes = values.clone();
        moved = values.clone();
        sent = values.clone();
        Arrays.fill(sent, Double.NaN);
        isDiscrete = new boolean[values.length];
        int place = 0;
        for (Slot slot : slots) {
            Arrays.fill(isDiscrete, place, place + slot.size(), !slot.continuous());
            place += slot.size();
        }
    }

    /** Takes new values, without sending them, and returns whether the FMU should see them in an event. */
    boolean take(double time, double[] given) {
        boolean jumps = false;
        for (int i = 0; i < values.length; i++) {
            double old = values[i] + slopes[i] * (time - since);
            double slack = isDiscrete[i] ? 0 : JUMP * Math.max(Math.abs(old), Math.abs(given[i]));
            jumps |= Math.abs(given[i] - old) > slack;
        }
        System.arraycopy(given, 0, values, 0, values.length);
        Arrays.fill(slopes, 0);
        since = time;
        return jumps;
    }

    void follow(double time, double[] given) {
        for (int i = 0; i < values.length; i++) {
            values[i] += slopes[i] * (time - since);
        }
        System.arraycopy(given, 0, slopes, 0, slopes.length);
        since = time;
    }

    /** Sends their values at that time, unless the FMU has them. Discrete ones go only if one of them has changed. */
    void send(double time) {
        boolean discrete = false;
        for (int i = 0; i < values.length; i++) {
            moved[i] = values[i] + slopes[i] * (time - since);
            discrete |= isDiscrete[i] && moved[i] != sent[i];
        }
        if (!Arrays.equals(moved, sent)) {
            (discrete ? all : continuous).set(moved);
            System.arraycopy(moved, 0, sent, 0, sent.length);
        }
    }
}
