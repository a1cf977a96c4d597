package org.loopwright.engine;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.loopwright.api.Mode;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.base.Unit;

/**
 * What a block looks like from outside.
 *
 * @param title its kind, such as "PID" or the name of its model
 * @param settings all that can be set on it, whether or not the loop sets it
 * @param modes by the names of the outputs that select one
 */
public record BlockOutline(
        String title,
        List<Terminal> inputs,
        List<Terminal> outputs,
        List<Field> settings,
        Map<String, List<Mode>> modes) {
    public enum Carries {
        SIGNAL,
        GAS,
        LIQUID
    }

    /**
     * A port. A stream, or an array of signals, is one terminal.
     *
     * @param unit empty for a stream
     * @param members what tells its numbers apart, such as "flow" and "c[1]"
     * @param optional whether it is an input that need not be wired
     */
    public record Terminal(
            String name, Carries carries, String unit, String help, List<String> members, boolean optional) {
        /** Why this output cannot be wired to the input; empty if it can. */
        public Optional<String> refusal(Terminal input) {
            if (carries != input.carries) {
                return Optional.of(
                        name + " carries a " + noun() + ", but " + input.name + " takes a " + input.noun() + ".");
            }
            if (carries == Carries.SIGNAL ? members.size() != input.members.size() : !members.equals(input.members)) {
                return Optional.of(
                        name + " carries " + content() + ", but " + input.name + " takes " + input.content() + ".");
            }
            return unit.isEmpty() || input.unit.isEmpty() || Unit.parse(unit).converts(Unit.parse(input.unit))
                    ? Optional.empty()
                    : Optional.of(name + " is in " + unit + ", which cannot be converted to " + input.unit + ".");
        }

        private String noun() {
            return carries.name().toLowerCase(Locale.ROOT);
        }

        private String content() {
            return carries != Carries.SIGNAL ? Names.list(members) : Numbers.count(members.size(), "value");
        }
    }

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
