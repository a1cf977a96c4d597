package org.loopwright.ui.diagram.internal.sheet;

import java.util.List;
import java.util.stream.IntStream;

/** The way that a wire takes: its ends and the corners between them. */
public record Route(Link link, List<Spot> corners) {
    public Box extent() {
        return segments().stream().reduce(Box::union).orElseThrow();
    }

    /** Each straight piece, as a box without thickness. */
    public List<Box> segments() {
        return IntStream.range(1, corners.size())
                .mapToObj(i -> Box.between(corners.get(i - 1), corners.get(i)))
                .toList();
    }
}
