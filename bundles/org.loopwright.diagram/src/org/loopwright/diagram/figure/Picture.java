package org.loopwright.diagram.figure;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.pen.SvgPen;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.model.loop.Scenario;

/**
 * A sheet on a page, without selection, problems or live values.
 *
 * @param hidden the kinds of wire that are left out
 */
public record Picture(Sheet sheet, Set<Carries> hidden, Optional<Scenario> scenario) {
    private static final int MARGIN = 12;

    public Box page() {
        return sheet.extent().grown(MARGIN, MARGIN);
    }

    public void draw(Pen pen) {
        Scene scene = new Scene(Set.of(), hidden, Map.of(), Set.of(), scenario);
        scene.figures(sheet, scene.routes(sheet)).forEach(figure -> figure.draw(pen));
    }

    /** One {@code svg} element, with no XML declaration. */
    public String svg() {
        SvgPen pen = new SvgPen(page());
        draw(pen);
        return pen.finish();
    }
}
