package org.loopwright.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.engine.Exposure;
import org.loopwright.engine.RunOptions;
import org.loopwright.study.internal.Drill;
import org.loopwright.study.internal.Factor;
import org.loopwright.study.internal.Law;
import org.loopwright.study.internal.Sampling;
import org.loopwright.study.internal.Search;

/** Which runs a design comes to on one loop. */
final class Plan {
    private static final int DEFAULT_RUNS = 100;
    private static final int DEFAULT_TUNING_RUNS = 200;
    private static final int DEFAULT_LEVELS = 3;

    private final Design design;
    private final Method method;
    private final List<Factor> factors;
    private final List<Study.Input> inputs = new ArrayList<>();
    private final List<Case> first;
    private String detail = "";

    /** @throws InputException if the design leaves nothing to run, or too much */
    Plan(Design design, RunOptions options, List<Factor> given, Exposure exposure) {
        this.design = design;
        method = method(design, given);
        Set<String> fixed = names(options);
        factors = given.isEmpty() && method != Method.DRILL && method != Method.TUNE
                ? exposure.marks().entrySet().stream()
                        .filter(mark -> !fixed.contains(mark.getKey()))
                        .map(mark -> Factor.within(mark.getKey(), mark.getValue()))
                        .toList()
                : given;
        factors.forEach(factor -> {
            inputs.add(new Study.Input(factor.name(), factor.unit(exposure), true));
            fixed.add(factor.name());
        });
        List<Factor> noises = exposure.seeds().stream()
                .filter(name -> method.isRandom() && !fixed.contains(name))
                .map(Sampling::noise)
                .toList();
        noises.forEach(noise -> inputs.add(new Study.Input(noise.name(), "", false)));
        if (inputs.isEmpty() && method != Method.DRILL) {
            throw new InputException("Nothing is varied, so all runs would be the same. Vary something, such as"
                    + " tank.V=uniform(6, 10), or choose the fault drill.");
        }
        first = firstCases(noises, exposure);
    }

    /** Checks all that needs no loop, and reads the factors. */
    static List<Factor> factors(Design design, RunOptions options) {
        List<Factor> factors = design.vary().stream().map(Factor::parse).toList();
        Set<String> taken = names(options);
        for (Factor factor : factors) {
            refuse(
                    !taken.add(factor.name()),
                    "--vary " + factor.name(),
                    "This name is set or varied twice. Remove one.");
        }
        Method method = method(design, factors);
        boolean drill = method == Method.DRILL;
        refuse(drill && !factors.isEmpty(), "--vary", "A drill varies only its faults. Use --set, or another method.");
        refuse(
                design.runs().isPresent() && !method.takesRuns(),
                "--runs",
                "The method " + method.word() + " decides the number of runs itself. Leave it out.");
        refuse(
                design.levels().isPresent() && method != Method.GRID,
                "--levels",
                "Only a grid has levels. Add --method grid.");
        refuse(
                !drill && (design.faultFrom().isPresent() || design.faultFor().isPresent()),
                design.faultFrom().isPresent() ? "--fault-from" : "--fault-for",
                "Only a drill has this. Add --method drill.");
        if (method == Method.TUNE) {
            refuse(
                    design.cost().orElse("").isBlank(),
                    "--cost",
                    "A tuning needs a cost to lower. Give one, such as iae(tank.level, 0.5).");
            refuse(
                    design.runs().orElse(2) < 2 || design.runs().orElse(2) > Search.MOST_RUNS,
                    "--runs",
                    "A tuning takes 2 to " + Search.MOST_RUNS + " runs. Give such a number.");
        }
        return factors;
    }

    private static void refuse(boolean wrong, String option, String message) {
        if (wrong) {
            throw new InputException(Location.of(option), message);
        }
    }

    private static Set<String> names(RunOptions options) {
        return options.sets().stream()
                .map(set -> set.split("=", 2)[0].replaceAll("\\s", ""))
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static Method method(Design design, List<Factor> factors) {
        boolean lists = !factors.isEmpty()
                && factors.stream().noneMatch(factor -> factor.law().listed().isEmpty());
        return design.method()
                .orElse(
                        design.runs().isEmpty() && (lists || design.levels().isPresent())
                                ? Method.GRID
                                : Method.MONTE_CARLO);
    }

    private List<Case> firstCases(List<Factor> noises, Exposure exposure) {
        switch (method) {
            case GRID:
                return Sampling.combinations(
                        factors, law -> law.levels(design.levels().orElse(DEFAULT_LEVELS)));
            case CORNERS:
                return Sampling.combinations(factors, Law::ends);
            case DRILL:
                Drill drill = new Drill(exposure, design);
                detail = ", " + drill.describe();
                inputs.addAll(List.of(new Study.Input("fault", "", true), new Study.Input("setting", "", false)));
                return drill.cases();
            case TUNE:
                detail = ", seed " + design.seed();
                return List.of(new Case(1, Collections.nCopies(factors.size(), "as drawn"), List.of()));
            default:
                detail = ", seed " + design.seed();
                return Sampling.random(
                        Stream.concat(factors.stream(), noises.stream()).toList(),
                        design.runs().orElse(DEFAULT_RUNS),
                        design.seed(),
                        method == Method.LATIN_HYPERCUBE);
        }
    }

    Method method() {
        return method;
    }

    String describe() {
        return method.title() + detail;
    }

    List<Study.Input> inputs() {
        return List.copyOf(inputs);
    }

    int size() {
        return method == Method.TUNE ? design.runs().orElse(DEFAULT_TUNING_RUNS) : first.size();
    }

    /**
     * The runs that can be done side by side next; empty if there are no more.
     *
     * @param earlier the outcomes of all runs so far, in order
     */
    List<Case> next(List<Outcome> earlier) {
        if (method != Method.TUNE || earlier.size() >= size()) {
            return earlier.isEmpty() ? first : List.of();
        }
        int known = Math.max(1, earlier.size());
        List<Case> found = new Search(factors, design.seed())
                .next(earlier.isEmpty() ? List.of() : earlier.subList(1, known), known + 1);
        return Stream.concat(earlier.isEmpty() ? first.stream() : Stream.<Case>empty(), found.stream())
                .limit(size() - earlier.size())
                .toList();
    }
}
