package org.loopwright.engine.internal.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.loopwright.api.Trajectory;

/** Reads what a controller expects of a signal out of its explanation. */
final class Plans {
    private Plans() {}

    /** For a signal that it reads or writes, in the signal's unit. */
    static Optional<Trajectory> of(Task task, Signal signal) {
        List<Reader> inputs = task.inputs();
        int output = task.outputs().indexOf(signal);
        int input = IntStream.range(0, inputs.size())
                .filter(i -> inputs.get(i).reads(signal))
                .findFirst()
                .orElse(-1);
        if (!task.isDelivering() || output < 0 && input < 0) {
            return Optional.empty();
        }
        String port = (output >= 0
                        ? task.sampler().ports().get(output)
                        : task.definition().controller().inputs().get(input))
                .name();
        return task.lastSample().stream()
                .flatMap(sample -> sample.explanation().plan().stream())
                .filter(path -> path.port().equals(port))
                .findFirst()
                .map(path -> output >= 0
                        ? path
                        : new Trajectory(
                                port,
                                path.times(),
                                Arrays.stream(path.values())
                                        .map(inputs.get(input)::toSignal)
                                        .toArray(),
                                path.stepped()));
    }
}
