package org.loopwright.engine.internal.cycle;

import java.util.List;
import java.util.Optional;
import org.loopwright.api.Port;
import org.loopwright.api.Reading;

/**
 * The state machine between a controller and its declared fallback. The fallback owns the outputs at all times: in normal
 * mode it passes the commands of the level above on, and in safety mode it follows its own law.
 */
public final class Supervision {
    enum Mode {
        NORMAL,
        SAFETY,
        /** Every cause has cleared. The outputs are held until the level above has taken a sample again. */
        RESUMING
    }

    private final Task upper;
    private final List<Optional<Reader>> commands;
    private final Signal indicator;
    private Mode mode = Mode.NORMAL;

    /** @param commands for each output of the fallback, the wire from above, if there is one */
    public Supervision(Task upper, List<Optional<Reader>> commands, Signal indicator) {
        this.upper = upper;
        this.commands = commands;
        this.indicator = indicator;
    }

    Task upper() {
        return upper;
    }

    List<Optional<Reader>> commands() {
        return commands;
    }

    /** Returns whether the mode has changed. */
    boolean update() {
        Mode before = mode;
        if (upper.hasCause()
                || commands.stream()
                        .flatMap(Optional::stream)
                        .anyMatch(command -> !command.read().isUsable())) {
            mode = Mode.SAFETY;
        } else {
            mode = upper.isDelivering() ? Mode.NORMAL : Mode.RESUMING;
        }
        indicator.set(mode == Mode.SAFETY ? 1 : 0, Reading.Quality.GOOD);
        return mode != before;
    }

    Mode mode() {
        return mode;
    }

    void passOn(List<Signal> outputs, List<Port> ports) {
        for (int i = 0; i < outputs.size(); i++) {
            Optional<Reader> command = commands.get(i);
            if (command.isPresent()) {
                outputs.get(i)
                        .set(ports.get(i).range().clamp(command.get().read().value()), Reading.Quality.GOOD);
            }
        }
    }
}
