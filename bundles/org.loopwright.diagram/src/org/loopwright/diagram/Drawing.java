package org.loopwright.diagram;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.loopwright.diagram.figure.Picture;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.engine.BlockOutline;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Scenario;

/** A loop's diagram for reports. It needs no display. */
public final class Drawing {
    private Drawing() {}

    /**
     * The main diagram as the workbench exports it, but without contributed figures. It is one {@code svg} element with no ids or
     * scripts, which can stand in an HTML page. The loop is only read, and blocks that its layout leaves out are placed.
     *
     * @param outlines by block name; a block may lack one
     * @param scenario decides which agents' territories are shown
     */
    public static String svg(Loop loop, Map<String, BlockOutline> outlines, Optional<Scenario> scenario) {
        return new Picture(new Sheet(loop, outlines), Set.of(), scenario).svg();
    }
}
