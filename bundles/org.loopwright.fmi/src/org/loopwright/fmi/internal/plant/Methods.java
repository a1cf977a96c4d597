package org.loopwright.fmi.internal.plant;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.fmi.internal.file.Description;
import org.loopwright.fmi.internal.file.Variable;
import org.loopwright.fmi.internal.host.Setup;

/** Works out from the model structure how the host is to step an FMU. */
final class Methods {
    /** Up to here every state is taken to affect every other, so that a faulty list of dependencies does no harm. */
    private static final int FEW_STATES = 30;

    private static final int MOST_ENTRIES = 1_000_000;

    private Methods() {}

    /** @param step as the user gave it */
    static Setup.Method of(Description description, Description.Interface way, Shapes shapes, OptionalDouble step) {
        if (!way.coSimulation()) {
            long indicators = description.countedIndicators()
                    + description.indicators().stream()
                            .mapToLong(indicator -> shapes.size(indicator.variable()))
                            .sum();
            if (indicators > Shapes.MOST_NUMBERS) {
                throw Shapes.tooMany();
            }
            return new Setup.Exchange(
                    step.orElse(Double.POSITIVE_INFINITY), dependencies(description, shapes), (int) indicators);
        }
        DoubleStream preferred = DoubleStream.concat(
                description.experiment("stepSize").stream(),
                way.variableStep() ? DoubleStream.empty() : way.internalStep().stream());
        return new Setup.Steps(
                DoubleStream.concat(step.stream(), preferred)
                        .filter(seconds -> seconds > 0)
                        .findFirst()
                        .orElse(Double.POSITIVE_INFINITY),
                !way.variableStep(),
                description.version() == 3 && way.eventMode() && way.variableStep(),
                description.outputs().stream()
                        .anyMatch(output -> output.dependencies()
                                .map(known -> known.stream().anyMatch(one -> one.role() == Variable.Role.INPUT))
                                .orElse(true)));
    }

    private static int[][] dependencies(Description description, Shapes shapes) {
        List<Description.Unknown> derivatives = description.derivatives();
        Map<Integer, int[]> places = new HashMap<>();
        int count = 0;
        boolean named = true;
        for (Description.Unknown derivative : derivatives) {
            int first = count;
            count += shapes.size(derivative.variable());
            if (count > Shapes.MOST_NUMBERS) {
                throw Shapes.tooMany();
            }
            named &= derivative.variable().derivativeOf() >= 0;
            if (named) {
                places.put(
                        description
                                .variable(derivative.variable().derivativeOf())
                                .reference(),
                        IntStream.range(first, count).toArray());
            }
        }
        int[] all = IntStream.range(0, count).toArray();
        int[][] rows = new int[count][];
        long entries = 0;
        int row = 0;
        for (Description.Unknown derivative : derivatives) {
            int[] columns =
                    count <= FEW_STATES || !named || derivative.dependencies().isEmpty()
                            ? all
                            : derivative.dependencies().get().stream()
                                    .filter(known -> known.type().isFloat())
                                    .flatMapToInt(
                                            known -> Arrays.stream(places.getOrDefault(known.reference(), new int[0])))
                                    .distinct()
                                    .toArray();
            int size = shapes.size(derivative.variable());
            Arrays.fill(rows, row, row + size, columns);
            row += size;
            entries += (long) size * columns.length;
        }
        if (entries > MOST_ENTRIES) {
            throw new InputException("The FMU's " + count + " states depend on each other in more than a million ways,"
                    + " as far as it says. Export it with its dependencies, or use co-simulation.");
        }
        return rows;
    }
}
