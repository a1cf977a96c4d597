package org.loopwright.study;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One run of a study.
 *
 * @param number from 1
 * @param cells what its row says of it, one for each of {@link Study#inputs}
 * @param sets what {@code --set} would take to make this run
 */
public record Case(int number, List<String> cells, List<String> sets) {
    /** All that a worker needs of it, in ASCII. */
    public String line() {
        return sets.stream()
                .map(set -> " " + URLEncoder.encode(set, StandardCharsets.UTF_8))
                .collect(Collectors.joining("", Integer.toString(number), ""));
    }

    /**
     * Reads a {@link #line}, which has no cells.
     *
     * @throws IllegalArgumentException if it is none
     */
    public static Case parse(String line) {
        String[] words = line.strip().split(" ");
        return new Case(
                Integer.parseInt(words[0]),
                List.of(),
                Stream.of(words)
                        .skip(1)
                        .map(word -> URLDecoder.decode(word, StandardCharsets.UTF_8))
                        .toList());
    }
}
