package org.loopwright.ui.diagram.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.loopwright.base.Numbers;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Lettering;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.pen.Side;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Band;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Pin;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.ui.editors.Feed.Badge;
import org.loopwright.ui.editors.Feed.Badge.Tone;
import org.loopwright.ui.editors.Feed.Value;
import org.loopwright.ui.editors.OpenLoop;

/** The values at the outputs, and a feed's badges on the blocks. Quality shows in the text as well as in the colour. */
record LiveMarks(Diagram diagram) {
    private static final int HEIGHT = 14;

    /** A number takes at least this room, so that a value does not come and go as its digits change. */
    private static final String DIGITS = "0.0000";

    static boolean exist(OpenLoop loop) {
        return loop.lastRun().isPresent() || loop.feedTitle().isPresent();
    }

    /** The sheet with the room that values usually take. */
    static Box extent(Sheet sheet) {
        return sheet.nodes().stream()
                .flatMap(node -> node.pins().stream())
                .filter(pin -> !pin.isInput() && !pin.links().isEmpty())
                .map(pin -> beyond(
                        pin.anchor(),
                        pin.side(),
                        4,
                        Lettering.width(DIGITS + " " + pin.terminal().unit()) + 4))
                .reduce(sheet.extent(), Box::union);
    }

    private static Box beyond(Spot spot, Side side, int gap, int width) {
        Spot centre = spot.toward(side, gap + (side.isHorizontal() ? width : HEIGHT) / 2);
        return Box.between(centre, centre).grown(width / 2, HEIGHT / 2);
    }

    private List<Node> inView() {
        Box view = diagram.stage().view();
        return diagram.sheet().nodes().stream()
                .filter(node -> node.footprint().overlaps(view))
                .toList();
    }

    /** For a stream, its flow. */
    private static String signal(Pin pin) {
        return pin.port().address() + (pin.terminal().carries() == Carries.SIGNAL ? "" : ".flow");
    }

    private static Optional<Value> value(Pin pin, OpenLoop loop) {
        return pin.isInput() ? Optional.empty() : loop.value(signal(pin));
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

    /** A stream's port has no unit, so that of its member comes from the recorded columns. */
    private static String number(Pin pin, Value value, OpenLoop loop) {
        String unit = pin.terminal().unit().isEmpty()
                ? loop.unit(signal(pin))
                : pin.terminal().unit();
        return Double.isFinite(value.reading().value())
                ? Numbers.format(value.reading().value(), 4) + (unit.isEmpty() || unit.equals("1") ? "" : " " + unit)
                : "no value";
    }

    private String text(Pin pin, Value value) {
        String mark = switch (value.reading().quality()) {
            case GOOD -> "";
            case UNCERTAIN -> "? ";
            case BAD -> "\u00d7 ";
        };
        return mark
                + number(pin, value, diagram.document())
                + (value.isStale() && !value.age().isZero() ? ", " + age(value) + " old" : "");
    }

    private static String age(Value value) {
        long seconds = value.age().toSeconds();
        return seconds < 120 ? seconds + " s" : seconds < 7200 ? seconds / 60 + " min" : seconds / 3600 + " h";
    }

    /** A line for the port's hover; empty without a value. */
    static String explain(Pin pin, OpenLoop loop) {
        return value(pin, loop)
                .map(value -> "\n" + number(pin, value, loop)
                        + (loop.feedTitle().isPresent()
                                ? ", " + value.reading().quality().name().toLowerCase(Locale.ROOT) + ", " + age(value)
                                        + " old"
                                : value.isStale() ? ", before the last edit" : ""))
                .orElse("");
    }

    /**
     * Those for which there is room, the worst first. In full detail they are on the sheet. In an overview they are on the canvas,
     * and values name their ports.
     */
    List<Mark> marks() {
        Pen.Detail detail = diagram.stage().detail();
        if (detail == Pen.Detail.MAP || !exist(diagram.document())) {
            return List.of();
        }
        boolean full = detail == Pen.Detail.FULL;
        Room room = full ? freeOnSheet() : new Captions(diagram).room();
        List<Mark> marks = new ArrayList<>();
        inView().forEach(node -> badge(node, room, full).ifPresent(marks::add));
        values().entrySet().stream()
                .filter(entry -> full
                        || entry.getKey().terminal().carries() == Carries.SIGNAL
                                && !entry.getKey().links().isEmpty())
                .sorted(Comparator.comparing((Map.Entry<Pin, Value> entry) ->
                                entry.getValue().reading().quality())
                        .reversed())
                .forEach(entry ->
                        place(entry.getKey(), entry.getValue(), room, full).ifPresent(marks::add));
        return marks;
    }

    private Room freeOnSheet() {
        Room room = new Room(diagram.stage().view());
        for (Node node : inView()) {
            room.take(node.box());
            node.pins().forEach(pin -> pin.tagBox().ifPresent(room::take));
        }
        diagram.sheet().bands().stream()
                .filter(band -> !band.patch())
                .forEach(band -> room.take(new Box(
                        band.box().x(), band.box().y(), Band.GUTTER, band.box().height())));
        return room;
    }

    /** A group shows the worst of its members' badges. One without a free place covers the top of its block. */
    private Optional<Mark> badge(Node node, Room room, boolean full) {
        Box box = full ? node.box() : diagram.stage().onCanvas(node.box());
        return node.members().stream()
                .flatMap(block -> diagram.document().badge(block.getName()).stream())
                .max(Comparator.comparing(Badge::tone))
                .map(badge -> {
                    String text = Lettering.brief(badge.text());
                    Box above = new Box(
                            box.x(),
                            box.y() - HEIGHT,
                            (full ? Lettering.width(text) : Captions.width(text)) + 8,
                            HEIGHT);
                    List<Box> wishes = List.of(above, above.moved(new Spot(0, box.height() + HEIGHT)));
                    return new Mark(
                            text,
                            Optional.of(badge.tone()),
                            room.claim(wishes, Optional.empty()).orElse(above.moved(new Spot(0, HEIGHT / 2))));
                });
    }

    private Optional<Mark> place(Pin pin, Value value, Room room, boolean full) {
        String text = (full ? "" : pin.label() + " ") + text(pin, value);
        String number = Numbers.format(value.reading().value(), 4);
        String roomy = text + DIGITS.substring(Math.min(DIGITS.length(), number.length()));
        ToIntFunction<String> width = words -> (full ? Lettering.width(words) : Captions.width(words)) + 4;
        Spot from = full ? pin.anchor() : diagram.stage().onCanvas(pin.spot());
        Box wanted = beyond(from, pin.side(), pin.links().isEmpty() ? 14 : full ? 4 : 7, width.applyAsInt(roomy));
        // A value must not stray from its block, nor from its row unless it names its port.
        Box block = diagram.stage().onCanvas(pin.node().box());
        List<Box> wishes = Stream.of(0, HEIGHT, -HEIGHT)
                .map(down -> wanted.moved(new Spot(0, down)))
                .filter(box -> box.equals(wanted) || !full && box.y() < block.bottom() && box.bottom() > block.y())
                .toList();
        return room.claim(wishes, Optional.empty())
                .or(() -> full ? room.claim(squeezed(pin, width.applyAsInt(text)), Optional.empty()) : Optional.empty())
                .map(box -> new Mark(text, Optional.of(tone(value)), box));
    }

    /** Places no wider than the text: in line with the port, and then just beside its wire. */
    private static List<Box> squeezed(Pin pin, int width) {
        Box tight = beyond(pin.anchor(), pin.side(), 1, width);
        int aside = pin.side().isHorizontal() ? 0 : width / 2;
        return List.of(tight, tight.moved(new Spot(aside, 0)), tight.moved(new Spot(-aside, 0)));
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
}
