package org.loopwright.api;

import java.util.Arrays;

record StepProfile(double[] starts, double[] values) implements Profile {
    StepProfile {
        if (starts.length == 0 || starts.length != values.length) {
            throw new IllegalArgumentException("A profile needs one value for each start, and at least one");
        }
    }

    @Override
    public double at(double time) {
        return values[Math.max(begun(time) - 1, 0)];
    }

    @Override
    public double nextChange(double time) {
        int next = Math.max(begun(time), 1);
        return next < starts.length ? starts[next] : Double.POSITIVE_INFINITY;
    }

    private int begun(double time) {
        int found = Arrays.binarySearch(starts, time);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
