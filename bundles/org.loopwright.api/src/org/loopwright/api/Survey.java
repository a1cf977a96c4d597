package org.loopwright.api;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.Range;

/**
 * What a server says of itself and of some tags.
 *
 * @param tags one for each address that was asked for
 * @param clockSkew how far the server's clock is ahead of ours, if it has one
 * @param notes one line each, such as its limits
 */
public record Survey(List<Survey.Tag> tags, Optional<Duration> clockSkew, List<String> notes) {
    /**
     * @param defect why it cannot be used at all, with the remedy: it does not exist, or is no number
     * @param type as the server names it
     * @param capacity what the type can hold
     * @param whole whether the type holds whole numbers only
     * @param writable for the user who is logged in
     * @param unit as the server writes it; empty if it gives none
     * @param range the engineering range, if the server gives one
     */
    public record Tag(
            Optional<String> defect,
            String type,
            Range capacity,
            boolean whole,
            boolean readable,
            boolean writable,
            String unit,
            Optional<Range> range) {
        public static Tag unusable(String defect) {
            return new Tag(Optional.of(defect), "", Range.ALL, false, false, false, "", Optional.empty());
        }
    }
}
