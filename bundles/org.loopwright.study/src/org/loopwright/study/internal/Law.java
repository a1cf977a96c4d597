package org.loopwright.study.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Numbers;

/** The values that a study may give to one name. Each is text, as its row shows it. */
public interface Law {
    /** The value below which this share of all lies, for a share strictly between 0 and 1. */
    String quantile(double share);

    /** The value at this share, from 0 to 1, of the way from the lowest to the highest. */
    String across(double share);

    /** All its values if it has a list of them; else empty. */
    default List<String> listed() {
        return List.of();
    }

    /** The unit that the user wrote; empty for the name's own. */
    default String unit() {
        return "";
    }

    /** What {@code --set} takes for this value. */
    default String setting(String value) {
        return (value + " " + unit()).strip();
    }

    /** For a grid. */
    default List<String> levels(int count) {
        return !listed().isEmpty()
                ? listed()
                : IntStream.range(0, count)
                        .mapToObj(i -> across(i / (count - 1.0)))
                        .distinct()
                        .toList();
    }

    /** The ends of a range or of a list of numbers, and all of any other list. */
    default List<String> ends() {
        if (listed().isEmpty() || !listed().stream().allMatch(value -> value.matches(Numbers.PATTERN))) {
            return levels(2);
        }
        List<String> sorted = listed().stream()
                .sorted(Comparator.comparingDouble(Double::parseDouble))
                .toList();
        return Stream.of(sorted.get(0), sorted.get(sorted.size() - 1))
                .distinct()
                .toList();
    }
}
