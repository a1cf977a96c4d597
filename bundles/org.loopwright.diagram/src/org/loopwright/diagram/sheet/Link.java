package org.loopwright.diagram.sheet;

import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Wire;

/** A wire and its ports. An end that names no block on this sheet is empty. */
public record Link(Wire wire, Carries carries, Optional<Pin> from, Optional<Pin> to) {
    boolean isWhole() {
        return from.isPresent() && to.isPresent();
    }

    /** Whether it is {@code element}, or ends on it. */
    public boolean touches(Element element) {
        return wire == element
                || Stream.concat(from.stream(), to.stream())
                        .anyMatch(pin -> pin.node().block() == element);
    }
}
