package org.loopwright.equations.run;

import org.loopwright.base.Durations;
import org.loopwright.base.Location;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;

/** The equations cannot be followed any further. The problem names the block, the line and the time. */
public final class RunFailure extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Problem problem;

    public RunFailure(Problem problem) {
        super(problem.toString());
        this.problem = problem;
    }

    /** @param what a sentence that will follow the time */
    public static RunFailure at(double time, String block, Location location, String what) {
        return new RunFailure(timed(Problem.error(location, what).within(block, location), time));
    }

    /** The problem, with the time in front of its message. */
    public static Problem timed(Problem problem, double time) {
        String seconds = Numbers.format(time, 9) + " s";
        String readable = Durations.format(time);
        String when = readable.endsWith(" s") ? readable : seconds + " (" + readable + ")";
        return new Problem(
                problem.severity(), problem.location(), problem.block(), "At time " + when + ": " + problem.message());
    }

    public Problem problem() {
        return problem;
    }
}
