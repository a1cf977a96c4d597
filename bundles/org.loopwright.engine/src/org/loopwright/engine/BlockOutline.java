package org.loopwright.engine;

import java.util.List;

/**
 * What a block looks like from outside.
 *
 * @param title its kind, such as "PID" or the name of its model
 * @param settings all that can be set on it, whether or not the loop sets it
 */
public record BlockOutline(String title, List<Terminal> inputs, List<Terminal> outputs, List<Field> settings) {
    public enum Carries {
        SIGNAL,
        GAS,
        LIQUID
    }

    /** A port. A stream, or an array of signals, is one terminal. The unit is empty for a stream. */
    public record Terminal(String name, Carries carries, String unit, String help) {}

    /**
     * A parameter or a start value, by the name that a setting of the block gives it.
     *
     * @param defaultValue as it is written in the model or the block type; empty if there is none
     * @param range such as "0 to 100"; empty if any value is allowed
     * @param choices empty unless the value is one of a few words
     */
    public record Field(
            String name, String unit, String defaultValue, String range, List<String> choices, String help) {}
}
