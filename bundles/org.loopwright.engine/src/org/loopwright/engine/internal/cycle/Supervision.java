package org.loopwright.engine.internal.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.loopwright.api.Port;
import org.loopwright.api.Reading;

/**
 * The state machine between a controller and its declared fallback. The fallback owns the outputs at all times: in normal
 * mode it passes the commands of the level above on, and in safety mode it follows its own law.
 */
public final class Supervision {
    enum State {
        NORMAL,
        SAFETY,
        /** Every cause has cleared. The outputs are held until the level above has taken a sample again. */
        RESUMING
    }

    private final Task upper;
    private final List<Optional<Reader>> commands;
    private final Signal indicator;
    private final double[] passed;
    private State state = State.NORMAL;

    /** The sample of the level above that knew nothing of the outputs as they are now. */
    private long outdated = -1;

    /** @param commands for each output of the fallback, the wire from above, if there is one */
    public Supervision(Task upper, List<Optional<Reader>> commands, Signal indicator) {
        this.upper = upper;
        this.commands = commands;
        this.indicator = indicator;
        passed = new double[commands.size()];
        Arrays.fill(passed, Double.NaN);
        readers().forEach(Reader::takeAsSetpoint);
    }

    Task upper() {
        return upper;
    }

    List<Optional<Reader>> commands() {
        return commands;
    }

    Stream<Reader> readers() {
        return commands.stream().flatMap(Optional::stream);
    }

    State update(long deadline) {
        if (upper.hasCause() || readers().anyMatch(command -> !command.read().isUsable())) {
            state = State.SAFETY;
        } else {
            state = upper.isDelivering() && upper.sampled() != outdated ? State.NORMAL : State.RESUMING;
        }
        if (state == State.SAFETY && upper.hasCause()) {
            interrupt();
        }
        indicator.indicate(state == State.SAFETY, deadline);
        return state;
    }

    /** Takes the state from the node on which the fallback runs. */
    void mirror(boolean safetyMode) {
        state = safetyMode ? State.SAFETY : State.NORMAL;
        indicator.set(safetyMode ? 1 : 0, Reading.Quality.GOOD);
    }

    boolean inSafetyMode() {
        return state == State.SAFETY;
    }

    boolean isPassing() {
        return state == State.NORMAL;
    }

    /** The commands in force are not passed on; the next ones will be. */
    void interrupt() {
        outdated = upper.sampled();
        Arrays.fill(passed, Double.NaN);
    }

    /** Where the plant has not kept a command, passing it on again would be a bump. */
    void notice(List<Signal> outputs) {
        for (int i = 0; i < passed.length; i++) {
            if (state == State.NORMAL && outputs.get(i).hasLeft(passed[i])) {
                interrupt();
            }
        }
    }

    void passOn(List<Signal> outputs, List<Port> ports, long deadline) {
        for (int i = 0; i < outputs.size(); i++) {
            Optional<Reader> command = commands.get(i);
            if (command.isPresent()) {
                passed[i] = ports.get(i).range().clamp(command.get().read().value());
                outputs.get(i).passOn(passed[i], deadline);
            }
        }
    }

    /** What was really applied of an output of the level above: what the fallback made of it. */
    OptionalDouble applied(Signal command, List<Signal> outputs) {
        for (int i = commands.size() - 1; i >= 0; i--) {
            Optional<Reader> reader = commands.get(i);
            if (reader.isPresent() && reader.get().reads(command)) {
                return OptionalDouble.of(reader.get().toSignal(outputs.get(i).value()));
            }
        }
        return OptionalDouble.empty();
    }
}
