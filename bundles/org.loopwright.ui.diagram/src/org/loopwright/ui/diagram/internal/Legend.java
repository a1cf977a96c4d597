package org.loopwright.ui.diagram.internal;

import java.util.List;
import java.util.Optional;
import org.eclipse.draw2d.SWTGraphics;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.diagram.figure.WireStyle;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.ui.Colours;

/** A sample of each kind of wire with a switch that hides it, and the zoom buttons. */
final class Legend extends Composite {
    private static final int SAMPLE_WIDTH = 36;
    private static final int SAMPLE_HEIGHT = 16;

    Legend(Diagram diagram) {
        super(diagram, SWT.NONE);
        setBackground(Colours.PAPER);
        setBackgroundMode(SWT.INHERIT_DEFAULT);
        GridLayoutFactory.fillDefaults()
                .numColumns(12)
                .margins(8, 2)
                .spacing(4, 0)
                .applyTo(this);
        button("Palette", "Show or hide the palette and the outline", diagram::toggleSide);
        kind(diagram, Carries.GAS, "Gas");
        kind(diagram, Carries.LIQUID, "Liquid");
        kind(diagram, Carries.SIGNAL, "Signal");
        CLabel hint = new CLabel(this, SWT.NONE);
        diagram.canvas().addListener(SWT.Paint, event -> {
            Optional<String> feed = diagram.document().feedTitle().map(LegacyActionTools::escapeMnemonics);
            String text = feed.orElse(
                    diagram.stage().detail() == Pen.Detail.FULL
                            ? "Click a tag to trace its signal."
                            : "Select a block to see its signals, or zoom in.");
            if (!text.equals(hint.getText())) {
                hint.setText(text);
                hint.setForeground(feed.isPresent() ? Colours.WARNING : Colours.FAINT);
                hint.setFont(
                        feed.isPresent()
                                ? JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT)
                                : null);
            }
        });
        hint.setForeground(Colours.FAINT);
        GridDataFactory.fillDefaults().grab(true, false).hint(0, SWT.DEFAULT).applyTo(hint);
        button("Arrange", "Lay the diagram out automatically", diagram.operations()::arrange);
        button("\u2212", "Zoom out", () -> diagram.stage().zoom(-1));
        button("+", "Zoom in", () -> diagram.stage().zoom(1));
        button("Fit", "Show the whole diagram", diagram.stage()::fit);
    }

    private void kind(Diagram diagram, Carries carries, String name) {
        Button shown = new Button(this, SWT.CHECK);
        shown.setText(name);
        shown.setForeground(Colours.INK);
        shown.setToolTipText("Show or hide these wires");
        shown.setSelection(true);
        shown.addListener(SWT.Selection, event -> diagram.show(carries, shown.getSelection()));
        Canvas sample = new Canvas(this, SWT.NO_FOCUS);
        GridDataFactory.swtDefaults().hint(SAMPLE_WIDTH + 14, SAMPLE_HEIGHT).applyTo(sample);
        sample.addListener(SWT.Paint, event -> {
            SWTGraphics graphics = new SWTGraphics(event.gc);
            graphics.setAntialias(SWT.ON);
            List<Spot> ends = List.of(new Spot(0, SAMPLE_HEIGHT / 2), new Spot(SAMPLE_WIDTH, SAMPLE_HEIGHT / 2));
            WireStyle.draw(new ScreenPen(graphics, 1), carries, ends, WireStyle.colour(carries));
            graphics.dispose();
        });
    }

    private void button(String text, String help, Runnable action) {
        Button button = new Button(this, SWT.PUSH);
        button.setText(text);
        button.setToolTipText(help);
        button.addListener(SWT.Selection, event -> action.run());
    }
}
