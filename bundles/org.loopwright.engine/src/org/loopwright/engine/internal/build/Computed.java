package org.loopwright.engine.internal.build;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.loopwright.api.ComputedPlant;
import org.loopwright.api.Port;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.Consent;
import org.loopwright.engine.PlantFile;
import org.loopwright.equations.graph.Node;

/**
 * A compartment that is computed by code, as it is joined to the equations.
 *
 * @param file where its code comes from, unless that is a bundle
 * @param obstacle why it cannot run here
 * @param since the symbol for the time at which its lines have their values
 */
public record Computed(
        String block,
        Location location,
        Optional<PlantFile> file,
        Optional<String> obstacle,
        ComputedPlant plant,
        List<Input> inputs,
        Node since,
        List<Line> lines) {
    /** @param node what is wired to it, in its unit */
    public record Input(Port port, Node node) {}

    /**
     * The symbols through which equations see a variable.
     *
     * @param variable as {@link ComputedPlant#value} counts
     * @param slope empty for one that changes in steps
     */
    public record Line(Pin pin, int variable, Node value, Optional<Node> slope) {}

    /** Why it may not be opened, if anything speaks against that. */
    public Optional<Problem> refusal() {
        return obstacle.map(why -> Problem.error(
                        file.map(code -> Location.of(code.label())).orElse(location), why))
                .or(() -> file.filter(code -> !Consent.ofUser().covers(code)).map(Consent::refusal))
                .map(problem -> problem.within(block, location));
    }

    /** Runs a plant's code. A fault in it is a problem of that block, and not of the program. */
    public static <T> T contributed(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
            throw new InputException("The plant's code failed with " + e + ". Tell its author.");
        }
    }
}
