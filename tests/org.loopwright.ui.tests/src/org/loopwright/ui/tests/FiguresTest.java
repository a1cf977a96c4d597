package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Rectangle;
import org.junit.jupiter.api.Test;
import org.loopwright.diagram.Drawing;
import org.loopwright.diagram.pen.Colour;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Loop;
import org.loopwright.ui.Colours;
import org.loopwright.ui.diagram.BlockSymbol;
import org.loopwright.ui.diagram.Sketch;
import org.loopwright.ui.diagram.internal.Figures;
import org.loopwright.ui.diagram.internal.Pictures;

/** Contributed figures, and how the workbench's picture relates to a report's. */
public class FiguresTest {
    /** Contributed for a new symbol, and for a type that has a glyph of ours. */
    public static final class Wedge implements BlockSymbol {
        @Override
        public Room room() {
            return new Room(4, 26, 4);
        }

        @Override
        public void draw(Sketch sketch, Rectangle area, Block block) {
            sketch.rounded(new Color(1, 2, 3), area, 7, 8);
            sketch.stroke(new Color(4, 5, 6), 2, 3, 1).line(1, 2, 3, 4);
            sketch.polygon(new Color(7, 8, 9), 0, 0, 9, 0, 0, 9);
            sketch.text("wedge of " + block.getName(), Colours.INK, area);
        }
    }

    private static Loop loop(String body) {
        return LoopFile.read(
                ("<loop format='1' name='t'>" + body + "</loop>").getBytes(StandardCharsets.UTF_8), "t.loop");
    }

    private static String exported(Loop loop) {
        Sheet sheet = new Sheet(loop, Map.of(), "", Figures.INSTALLED);
        return new String(Pictures.svg(sheet, Set.of(), Optional.empty()), StandardCharsets.UTF_8);
    }

    private static String reported(Loop loop) {
        return Drawing.svg(loop, Map.of(), Optional.empty());
    }

    @Test
    void aContributedFigureReplacesOursInTheWorkbenchAlone() {
        Loop loop = loop("<compartment name='a' type='state-space'/>");
        String svg = exported(loop);
        assertTrue(svg.contains("fill=\"#010203\" rx=\"7\" ry=\"8\""), svg);
        assertTrue(
                svg.contains(
                        "\"1 2 3 4\" fill=\"none\" stroke=\"#040506\" stroke-width=\"2.0\" stroke-dasharray=\"3.0 1.0\""),
                svg);
        assertTrue(svg.contains("\"0 0 9 0 0 9\" fill=\"#070809\""), svg);
        assertTrue(svg.contains(">wedge of a<"), svg);
        assertFalse(svg.contains("Ax+Bu"), svg);
        assertTrue(reported(loop).contains("Ax+Bu"));
    }

    @Test
    void aContributedSymbolIsAPlainBoxInAReport() {
        Loop loop = loop("<compartment name='a' symbol='tests.wedge'/>");
        assertTrue(exported(loop).contains(">wedge of a<"));
        assertEquals(reported(loop("<compartment name='a'/>")), reported(loop));
    }

    @Test
    void ourSymbolGoesBeforeAContributedTypeAndLooksTheSameInAReport() {
        Loop loop = loop("<compartment name='a' type='state-space' symbol='Vessel'/>");
        assertEquals("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + reported(loop), exported(loop));
    }

    @Test
    void theDiagramHasTheColoursOfTheOtherViews() {
        Map.of(
                        Colour.PAPER,
                        Colours.PAPER,
                        Colour.INK,
                        Colours.INK,
                        Colour.FAINT,
                        Colours.FAINT,
                        Colour.SHADE,
                        Colours.SHADE,
                        Colour.GOOD,
                        Colours.GOOD,
                        Colour.WARNING,
                        Colours.WARNING,
                        Colour.ERROR,
                        Colours.ERROR)
                .forEach((drawn, shown) -> assertEquals(shown, new Color(drawn.red(), drawn.green(), drawn.blue())));
    }
}
