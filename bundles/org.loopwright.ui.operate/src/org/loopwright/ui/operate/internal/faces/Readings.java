package org.loopwright.ui.operate.internal.faces;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.graphics.Color;
import org.loopwright.engine.live.Socket;
import org.loopwright.ui.editors.Feed.Badge.Tone;

/** The values of a plant or a simulation at one instant, and what a person can do about them. */
public interface Readings {
    /**
     * How a controller stands.
     *
     * @param mode empty if it is not known
     * @param usual whether that mode is the one of normal operation
     * @param trouble empty if there is none
     */
    record Standing(String mode, boolean usual, String trouble, Tone tone) {
        static final Standing UNKNOWN = new Standing("", true, "", Tone.NEUTRAL);

        /** @param failure why it is in its fallback; empty if it is not */
        public static Standing of(String mode, boolean usual, String failure, boolean safetyMode) {
            return failure.isEmpty()
                    ? new Standing(
                            mode,
                            usual,
                            safetyMode ? "Safety mode: it stands in for the level above" : "",
                            Tone.WARNING)
                    : new Standing(mode, usual, "Fallback: " + failure, Tone.ERROR);
        }
    }

    /** @param open whether it can be done now */
    record Offer(String label, boolean open, Runnable work) {}

    /**
     * An alarm that needs an operator.
     *
     * @param mark a shape that tells its priority without the colour
     * @param rank lower for the more urgent
     */
    record Alert(String mark, String text, Color ink, int rank) {}

    /** What the values are of. Bars find their scales anew when it changes. */
    Object source();

    /** One line on that. */
    String caption();

    /** The scenario whose wires are in force; empty for the first. */
    Optional<String> scenario();

    Value value(Socket socket);

    Standing standing(String controller);

    /** The most urgent on a socket's signal, wherever along its wires the alarm is declared. */
    default Optional<Alert> alarm(Socket socket) {
        return Optional.empty();
    }

    /** The most urgent on a controller itself. */
    default Optional<Alert> alarm(String controller) {
        return Optional.empty();
    }

    /** Of the high and low alarms on a socket's signal, in the socket's unit. */
    default List<Double> alarmLimits(Socket socket) {
        return List.of();
    }

    /** Whether faceplates get buttons. */
    default boolean isPlant() {
        return false;
    }

    /** Present for a set point that an operator may set. */
    default Optional<Offer> set(Socket socket) {
        return Optional.empty();
    }

    /** Forcing and releasing. */
    default List<Offer> hold(Socket socket) {
        return List.of();
    }

    /** @param manual its input that selects manual mode */
    default List<Offer> modes(String controller, Optional<Socket> manual) {
        return List.of();
    }

    /** Present while a move waits. It accepts the one of this instant, and no later one. */
    default Optional<Offer> accept(String controller) {
        return Optional.empty();
    }
}
