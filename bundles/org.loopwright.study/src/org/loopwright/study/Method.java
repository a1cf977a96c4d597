package org.loopwright.study;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;

/** How a study chooses its runs. */
public enum Method {
    MONTE_CARLO("Monte Carlo"),
    LATIN_HYPERCUBE("Latin hypercube"),
    GRID("Grid"),
    CORNERS("Corners"),
    DRILL("Fault drill"),
    TUNE("Tuning");

    private final String title;

    Method(String title) {
        this.title = title;
    }

    /** @throws InputException if there is none of that name */
    public static Method parse(String word) {
        String plain = word.strip().toLowerCase(Locale.ROOT).replaceAll("[\\s_]+", "-");
        List<String> words = Stream.of(values()).map(Method::word).toList();
        if (!words.contains(plain)) {
            throw new InputException("There is no method " + Names.quote(word) + ". " + Names.suggest(plain, words));
        }
        return values()[words.indexOf(plain)];
    }

    /** As the command line names it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String title() {
        return title;
    }

    /** Whether its runs are a random sample, from which a probability can be estimated. */
    public boolean isRandom() {
        return this == MONTE_CARLO || this == LATIN_HYPERCUBE;
    }

    /** Whether the user says how many runs it has. */
    public boolean takesRuns() {
        return isRandom() || this == TUNE;
    }
}
