package org.loopwright.ui.diagram.internal;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.graphics.Color;
import org.loopwright.base.Numbers;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.ui.Colours;
import org.loopwright.ui.diagram.internal.sheet.Box;
import org.loopwright.ui.diagram.internal.sheet.Lettering;
import org.loopwright.ui.diagram.internal.sheet.Node;
import org.loopwright.ui.diagram.internal.sheet.Pin;
import org.loopwright.ui.diagram.internal.sheet.Spot;
import org.loopwright.ui.editors.Feed.Badge;
import org.loopwright.ui.editors.Feed.Badge.Tone;
import org.loopwright.ui.editors.Feed.Value;
import org.loopwright.ui.editors.OpenLoop;

/** The values at the outputs, and a feed's badges on the blocks. Quality shows in the text as well as in the colour. */
record LiveMarks(Diagram diagram) {
    private static final Color GOOD = new Color(226, 246, 230);
    private static final Color DOUBTFUL = new Color(255, 243, 205);
    private static final Color BAD = new Color(255, 226, 226);
    private static final int HALF_HEIGHT = 7;

    private List<Node> inView() {
        Box view = diagram.stage().view();
        return diagram.sheet().nodes().stream()
                .filter(node -> node.footprint().overlaps(view))
                .toList();
    }

    /** For a stream, its flow. */
    private static Optional<Value> value(Pin pin, OpenLoop loop) {
        return pin.isInput()
                ? Optional.empty()
                : loop.value(pin.port().address() + (pin.terminal().carries() == Carries.SIGNAL ? "" : ".flow"));
    }

    private Map<Pin, Value> values() {
        Map<Pin, Value> values = new LinkedHashMap<>();
        inView().stream()
                .flatMap(node -> node.pins().stream())
                .filter(pin -> !diagram.hidden().contains(pin.terminal().carries()))
                .forEach(pin -> value(pin, diagram.document()).ifPresent(value -> values.put(pin, value)));
        return values;
    }

    Map<Pin, String> texts() {
        Map<Pin, String> texts = new LinkedHashMap<>();
        values().forEach((pin, value) -> texts.put(pin, text(pin, value)));
        return texts;
    }

    private static String number(Pin pin, Value value) {
        String unit = pin.terminal().unit();
        return Double.isFinite(value.reading().value())
                ? Numbers.format(value.reading().value(), 4) + (unit.isEmpty() || unit.equals("1") ? "" : " " + unit)
                : "no value";
    }

    private static String text(Pin pin, Value value) {
        String mark = switch (value.reading().quality()) {
            case GOOD -> "";
            case UNCERTAIN -> "? ";
            case BAD -> "\u00d7 ";
        };
        return mark + number(pin, value) + (value.isStale() && !value.age().isZero() ? ", " + age(value) + " old" : "");
    }

    private static String age(Value value) {
        long seconds = value.age().toSeconds();
        return seconds < 120 ? seconds + " s" : seconds < 7200 ? seconds / 60 + " min" : seconds / 3600 + " h";
    }

    /** A line for the port's hover; empty without a value. */
    static String explain(Pin pin, OpenLoop loop) {
        return value(pin, loop)
                .map(value -> "\n" + number(pin, value)
                        + (loop.feedTitle().isPresent()
                                ? ", " + value.reading().quality().name().toLowerCase(Locale.ROOT) + ", " + age(value)
                                        + " old"
                                : value.isStale() ? ", before the last edit" : ""))
                .orElse("");
    }

    void draw(Pen pen) {
        values().forEach((pin, value) -> {
            String text = text(pin, value);
            int width = Lettering.width(text) + 4;
            Spot centre = pin.anchor()
                    .toward(
                            pin.side(),
                            (pin.links().isEmpty() ? 14 : 4) + (pin.side().isHorizontal() ? width / 2 : HALF_HEIGHT));
            chip(pen, text, tone(value), Box.between(centre, centre).grown(width / 2, HALF_HEIGHT));
        });
        for (Node node : inView()) {
            // A group shows the worst of its members' badges.
            node.members().stream()
                    .flatMap(block -> diagram.document().badge(block.getName()).stream())
                    .max(Comparator.comparing(Badge::tone))
                    .ifPresent(badge -> {
                        String text = Lettering.brief(badge.text());
                        chip(
                                pen,
                                text,
                                badge.tone(),
                                new Box(
                                        node.box().x() + 4,
                                        node.box().y() - 2 * HALF_HEIGHT + 2,
                                        Lettering.width(text) + 8,
                                        2 * HALF_HEIGHT));
                    });
        }
    }

    private static Tone tone(Value value) {
        return value.isStale()
                ? Tone.NEUTRAL
                : switch (value.reading().quality()) {
                    case GOOD -> Tone.GOOD;
                    case UNCERTAIN -> Tone.WARNING;
                    case BAD -> Tone.ERROR;
                };
    }

    /** In the corner of the canvas. */
    static void title(Pen pen, String title) {
        String text = Lettering.brief(title);
        chip(pen, text, Tone.WARNING, new Box(4, 4, Lettering.width(text) + 12, 20));
    }

    private static void chip(Pen pen, String text, Tone tone, Box box) {
        switch (tone) {
            case GOOD -> pen.stroke(Colours.GOOD, 0.8).rounded(GOOD, box, 3, 3);
            case WARNING -> pen.stroke(Colours.WARNING, 0.8).rounded(DOUBTFUL, box, 3, 3);
            case ERROR -> pen.stroke(Colours.ERROR, 0.8).rounded(BAD, box, 3, 3);
            case NEUTRAL -> pen.stroke(BlockFigure.TAG_EDGE, 0.8).rounded(Colours.SHADE, box, 3, 3);
        }
        pen.text(text, Pen.Type.VALUE, tone == Tone.NEUTRAL ? Colours.FAINT : Colours.INK, box, 0.5);
    }
}
