package org.loopwright.diagram.sheet;

import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Spot;

/** The way that a wire takes: its ends and the corners between them. */
public record Route(Link link, List<Spot> corners) {
    public Box extent() {
        return segments().stream().reduce(Box::union).orElseThrow();
    }

    /** Where it parts from an earlier route that starts at the same port. */
    public Spot fork(Route trunk) {
        int i = 1;
        while (i < corners.size() - 1
                && i < trunk.corners.size() - 1
                && corners.get(i).equals(trunk.corners.get(i))) {
            i++;
        }
        if (trunk.segments().get(i - 1).contains(corners.get(i))) {
            return corners.get(i);
        }
        return segments().get(i - 1).contains(trunk.corners.get(i)) ? trunk.corners.get(i) : corners.get(i - 1);
    }

    /** Each straight piece, as a box without thickness. */
    public List<Box> segments() {
        return IntStream.range(1, corners.size())
                .mapToObj(i -> Box.between(corners.get(i - 1), corners.get(i)))
                .toList();
    }
}
