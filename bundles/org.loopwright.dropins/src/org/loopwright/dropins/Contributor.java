package org.loopwright.dropins;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A bundle of the product, or a file among the drop-ins.
 *
 * @param name the bundle's symbolic name, or the file's name if it is no bundle
 * @param file empty for a part of the product
 * @param problems whole sentences: the cause, then the remedy
 */
public record Contributor(
        String name,
        String version,
        Optional<Path> file,
        State state,
        List<Contribution> contributions,
        List<String> problems) {
    public enum State {
        BUILT_IN("built in"),
        LOADED("loaded"),
        PARTLY_LOADED("partly loaded"),
        NOT_LOADED("not loaded"),
        /** An editor in an installation that has no workbench, which is no fault. */
        FOR_THE_WORKBENCH("not needed here: it is for the workbench");

        private final String words;

        State(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return words;
        }
    }
}
