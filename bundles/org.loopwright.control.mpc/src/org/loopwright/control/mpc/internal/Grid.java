package org.loopwright.control.mpc.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopwright.api.Configuration;
import org.loopwright.api.Parameter;
import org.loopwright.api.Profile;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;

/** The steps of a horizon, as the times in seconds from now at which they begin; the last entry is its end. */
record Grid(double[] edges) {
    static final Parameter STEPS = Parameter.text(
                    "steps", "The horizon, as in '2 x 6min, 12min'. Empty is ten periods.")
            .orElse("");

    private static final int MOST_STEPS = 1000;
    private static final Pattern REPEATED = Pattern.compile("(\\d{1,9})\\s*[x*×]\\s*(.*)");

    static Grid of(Configuration configuration) {
        String text = configuration.text(STEPS.name());
        List<Duration> steps = text.isBlank()
                ? Collections.nCopies(10, configuration.period())
                : InputException.at(configuration.location(STEPS.name()), () -> parse(text));
        double[] edges = new double[steps.size() + 1];
        Duration elapsed = Duration.ZERO;
        for (int k = 0; k < steps.size(); k++) {
            elapsed = elapsed.plus(steps.get(k));
            if (elapsed.compareTo(Durations.LONGEST) > 0) {
                throw new InputException(
                        configuration.location(STEPS.name()), "The horizon is over 100 years. Shorten it.");
            }
            edges[k + 1] = Durations.seconds(elapsed);
        }
        return new Grid(edges);
    }

    private static List<Duration> parse(String text) {
        List<Duration> steps = new ArrayList<>();
        for (String entry : text.split(",")) {
            Matcher repeated = REPEATED.matcher(entry.strip());
            int count = repeated.matches() ? Integer.parseInt(repeated.group(1)) : 1;
            if (count == 0 || steps.size() + count > MOST_STEPS) {
                throw new InputException("A horizon has 1 to " + MOST_STEPS
                        + " steps. Correct the count, or use longer steps later on.");
            }
            steps.addAll(Collections.nCopies(
                    count, Durations.parsePositive(repeated.matches() ? repeated.group(2) : entry.strip())));
        }
        if (steps.isEmpty()) {
            throw new InputException("The horizon has no step. Write it as in '6 x 1h'.");
        }
        return steps;
    }

    int steps() {
        return edges.length - 1;
    }

    double length(int step) {
        return edges[step + 1] - edges[step];
    }

    /** One value for each step, from {@code now} on. */
    Profile profile(double now, double[] values) {
        double[] starts = new double[steps()];
        Arrays.setAll(starts, k -> now + edges[k]);
        return Profile.steps(starts, values);
    }
}
