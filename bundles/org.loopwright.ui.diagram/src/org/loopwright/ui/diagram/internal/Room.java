package org.loopwright.ui.diagram.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.diagram.pen.Box;

/** Hands out places that lie within an area, and cover nothing that is there or has been handed out. */
final class Room {
    private final Box area;
    private final List<Box> taken = new ArrayList<>();

    Room(Box area) {
        this.area = area;
    }

    void take(Box box) {
        taken.add(box);
    }

    /** @param own the one box that it may cover */
    Optional<Box> claim(List<Box> wishes, Optional<Box> own) {
        for (Box wish : wishes) {
            if (area.union(wish).equals(area)
                    && taken.stream().noneMatch(box -> box.overlaps(wish) && !own.equals(Optional.of(box)))) {
                taken.add(wish);
                return Optional.of(wish);
            }
        }
        return Optional.empty();
    }
}
