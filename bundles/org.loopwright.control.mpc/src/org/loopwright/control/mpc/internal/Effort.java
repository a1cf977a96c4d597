package org.loopwright.control.mpc.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.loopwright.api.Explanation;
import org.loopwright.api.Outcome;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;

/** What an MPC has done over a run, and the words in which all of them report it. */
public final class Effort {
    private final String method;
    private final Map<String, Long> gaveWay = new TreeMap<>();
    private long solved;
    private long iterations;
    private int mostIterations;

    public Effort(String method) {
        this.method = method;
    }

    public static String status(Enum<?> status) {
        return status.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    public static Outcome conflict(List<String> limits) {
        return Outcome.failed("it is infeasible, since these limits cannot be kept together: " + Names.list(limits)
                + "; widen one of them, or make it soft");
    }

    public void count(int spent, List<Explanation.Excess> excesses) {
        solved++;
        iterations += spent;
        mostIterations = Math.max(mostIterations, spent);
        excesses.forEach(excess -> gaveWay.merge(excess.limit(), 1L, Long::sum));
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(solved + " solved as " + method + " in "
                + Numbers.count(Numbers.format(iterations / (double) Math.max(solved, 1), 3), "iteration")
                + " on average, " + mostIterations + " at most");
        gaveWay.forEach((name, samples) ->
                text.append("; ").append(name).append(" gave way at ").append(Numbers.count(samples, "sample")));
        return text.toString();
    }
}
