package org.loopwright.equations.solve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.equations.graph.Dependence;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Substitution;

/** Turns equations in any order and form into one expression for each unknown. */
public final class Sorter {
    /** @param name as messages should call it */
    public record Unknown(Node symbol, String name, Location location) {}

    /**
     * @param resolve replaces every unknown by its expression, in which no unknown is left
     * @param places the equation that gave each unknown
     */
    public record Solved(Substitution resolve, Map<Node, Location> places) {}

    private final Graph graph;
    private final List<Equation> equations;
    private final List<Unknown> unknowns;
    private final Matching matching;
    private final Substitution resolve;
    private final Map<Node, Location> places = new LinkedHashMap<>();

    private Sorter(Graph graph, List<Equation> equations, List<Unknown> unknowns) {
        this.graph = graph;
        this.equations = equations;
        this.unknowns = unknowns;
        matching = new Matching(unknowns.stream().map(Unknown::symbol).toList());
        resolve = new Substitution(graph);
    }

    /** @throws InputException if equations are missing or too many, or form a loop that is not linear and regular */
    public static Solved solve(Graph graph, List<Equation> equations, List<Unknown> unknowns) {
        Sorter sorter = new Sorter(graph, equations, unknowns);
        sorter.match();
        sorter.matching.blocks().forEach(sorter::solve);
        return new Solved(sorter.resolve, sorter.places);
    }

    private void match() {
        equations.forEach(equation -> matching.add(equation.left(), equation.right()));
        // Each equation first tries the name on its left, so that blame falls where the user expects it.
        for (int i = 0; i < equations.size(); i++) {
            int[] in = matching.unknownsIn(i);
            if (in.length > 0 && matching.equationOf(in[0]) < 0) {
                matching.assign(i, unknown -> true);
            }
        }
        List<Problem> problems = new ArrayList<>();
        for (int i = 0; i < equations.size() && problems.isEmpty(); i++) {
            if (!matching.assign(i, unknown -> true)) {
                problems.add(surplus(i));
            }
        }
        List<Unknown> missing = IntStream.range(0, unknowns.size())
                .filter(unknown -> matching.equationOf(unknown) < 0)
                .mapToObj(unknowns::get)
                .toList();
        if (problems.isEmpty() && !missing.isEmpty()) {
            problems.add(Problem.error(
                    missing.get(0).location(),
                    "No equation is left for " + names(missing)
                            + ". Add one, or declare it as a parameter or an input."));
        }
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
    }

    private Problem surplus(int equation) {
        int[] in = matching.unknownsIn(equation);
        Location location = equations.get(equation).location();
        if (in.length == 0) {
            return Problem.error(
                    location,
                    "This equation has nothing to solve for: parameters, inputs and states are known already."
                            + " Remove it, or set a state with its start value.");
        }
        int line = equations.get(matching.equationOf(in[0])).location().line();
        return Problem.error(
                location,
                "This equation is one too many: line " + line + " already gives "
                        + unknowns.get(in[0]).name() + ". Remove one of them.");
    }

    private void solve(List<Integer> block) {
        List<Unknown> solved = block.stream()
                .map(equation -> unknowns.get(matching.unknownOf(equation)))
                .toList();
        List<Node> symbols = solved.stream().map(Unknown::symbol).toList();
        Equation first = equations.get(block.get(0));
        boolean explicit =
                block.size() == 1 && first.left() == symbols.get(0) && !new Dependence(symbols).occursIn(first.right());
        List<Node> values = resolve.apply(explicit ? List.of(first.right()) : eliminate(block, solved, symbols));
        for (int i = 0; i < block.size(); i++) {
            resolve.define(symbols.get(i), values.get(i));
            places.put(symbols.get(i), equations.get(block.get(i)).location());
        }
    }

    private List<Node> eliminate(List<Integer> block, List<Unknown> solved, List<Node> symbols) {
        Location location = equations.get(block.get(0)).location();
        List<Node> residuals = block.stream()
                .map(equation -> equations.get(equation).residual(graph))
                .toList();
        Dependence dependence = new Dependence(symbols);
        Supplier<String> subject = () -> block.size() == 1
                ? "This equation for " + names(solved)
                : "The algebraic loop through " + names(solved);
        if (residuals.stream().anyMatch(residual -> dependence.of(residual) == Dependence.Degree.NONLINEAR)) {
            throw new InputException(
                    location,
                    subject.get() + " cannot be solved, since it is not linear in what it must give. Write it as"
                            + " 'name = ...' without a circle, or break the circle with a state, such as a fast lag.");
        }
        return new Elimination(graph, residuals, symbols)
                .solve()
                .orElseThrow(() -> new InputException(
                        location,
                        subject.get() + " cannot be solved: it has no solution, or no single one."
                                + " Look for a repeated equation or a factor of zero."));
    }

    private static String names(List<Unknown> unknowns) {
        return Names.list(unknowns.stream().map(Unknown::name).toList());
    }
}
