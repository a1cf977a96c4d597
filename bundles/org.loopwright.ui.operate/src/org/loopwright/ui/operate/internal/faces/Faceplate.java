package org.loopwright.ui.operate.internal.faces;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.engine.live.Socket;
import org.loopwright.ui.Colours;
import org.loopwright.ui.editors.Feed;

/** One controller: its mode, what is wrong with it, its lines, and on a plant its buttons. */
final class Faceplate implements Tile {
    private static final int MARGIN = 8;
    /** Of the inputs that have no set point, more than these are folded away. */
    private static final int FEW_INPUTS = 4;
    /** A widget cannot be much higher than this many lines. */
    private static final int MOST_LINES = 300;

    private final Desk desk;
    private final Face face;
    private boolean unfolded;
    private Runnable refresh = () -> {};

    Faceplate(Desk desk, Face face) {
        this.desk = desk;
        this.face = face;
    }

    @Override
    public String words() {
        return face.name() + "\n" + face.description() + "\n"
                + face.lines().stream().map(Face.Line::label).collect(Collectors.joining("\n"));
    }

    @Override
    public int span() {
        return 2;
    }

    private int foldable() {
        long surplus =
                face.lines().stream().filter(row -> row.kind() == Face.Kind.IN).count() - FEW_INPUTS;
        return surplus > 1 ? (int) surplus : 0;
    }

    private List<Face.Line> rows() {
        return face.lines().subList(0, Math.min(MOST_LINES, face.lines().size() - (unfolded ? 0 : foldable())));
    }

    private boolean hasFold() {
        return foldable() > 0 || face.lines().size() > MOST_LINES;
    }

    private boolean hasButtons() {
        return face.active() && desk.readings().isPlant();
    }

    private static int head(int line) {
        return MARGIN + 2 * line + 4;
    }

    @Override
    public int height(int line) {
        return head(line)
                + rows().stream().mapToInt(new LinePainter(desk, line)::height).sum()
                + (hasFold() ? line : 0)
                + (hasButtons() ? PlateButtons.height(line) + 4 : 0)
                + MARGIN;
    }

    private Stream<Socket> sockets() {
        return face.lines().stream().flatMap(Face.Line::sockets);
    }

    /** Manual mode is shown beside the mode of the node, and where it is not known it is not taken for automatic. */
    private Readings.Standing standing() {
        if (!face.active()) {
            return new Readings.Standing("inactive", true, "", Feed.Badge.Tone.NEUTRAL);
        }
        Readings.Standing standing = desk.readings().standing(face.name());
        double manual = face.manual()
                .map(socket -> desk.readings().value(socket).live())
                .orElse(Double.NaN);
        return Double.isNaN(manual) || standing.mode().isEmpty()
                ? standing
                : new Readings.Standing(
                        (manual == 0 ? "auto, " : "manual, ") + standing.mode(),
                        standing.usual() && manual == 0,
                        standing.trouble(),
                        standing.tone());
    }

    @Override
    public Optional<Color> alert() {
        return alarm().map(Readings.Alert::ink).or(this::fault);
    }

    private Optional<Readings.Alert> alarm() {
        return Stream.concat(desk.readings().alarm(face.name()).stream(), desk.alarm(sockets()).stream())
                .min(Comparator.comparingInt(Readings.Alert::rank));
    }

    private Optional<Color> fault() {
        Readings.Standing standing = standing();
        Optional<Color> values = desk.alert(sockets().toList());
        return standing.trouble().isEmpty() || values.equals(Optional.of(Colours.ERROR))
                ? values
                : Optional.of(Brush.of(standing.tone()));
    }

    /** The second line: what is wrong, or what is out of sight and should be known, or else what the controller is for. */
    private Note note() {
        Readings.Standing standing = standing();
        Optional<Readings.Alert> alarm = alarm();
        if (!standing.trouble().isEmpty()) {
            return new Note(
                    alarm.map(found -> found.mark() + " ").orElse("") + standing.trouble(),
                    Optional.of(Brush.of(standing.tone())));
        }
        if (alarm.isPresent()) {
            return new Note(
                    alarm.get().mark() + " " + alarm.get().text(),
                    Optional.of(alarm.get().ink()));
        }
        Stream<Socket> folded = face.lines().stream().skip(rows().size()).map(Face.Line::socket);
        Stream<Socket> entered =
                face.spare().stream().filter(socket -> !face.manual().equals(Optional.of(socket)));
        return Stream.concat(
                        folded.filter(socket -> desk.readings().value(socket).isAbnormal()),
                        entered.filter(
                                socket -> desk.readings().value(socket).remark().equals("entered")))
                .findFirst()
                .map(socket -> new Note(
                        socket.origin().signal() + " "
                                + desk.readings().value(socket).text(socket.unit()),
                        Optional.of(desk.alert(List.of(socket)).orElse(Brush.UNUSUAL))))
                .orElse(new Note(
                        face.type() + (face.description().isEmpty() ? "" : ": " + face.description()),
                        Optional.empty()));
    }

    private record Note(String text, Optional<Color> ground) {}

    private String spoken(LinePainter painter) {
        return Stream.concat(
                        Stream.of(face.name() + " " + standing().mode(), note().text),
                        rows().stream().map(painter::words))
                .collect(Collectors.joining("\n"));
    }

    @Override
    public Control create(Composite parent, int line) {
        LinePainter painter = new LinePainter(desk, line);
        Canvas canvas = Desk.canvas(parent, () -> spoken(painter));
        canvas.addListener(SWT.Paint, event -> paint(new Brush(event.gc), canvas.getClientArea(), painter));
        canvas.addListener(SWT.MouseMove, event -> tip(canvas, rowAt(event.y, painter)));
        canvas.addListener(
                SWT.MouseDoubleClick,
                event -> rowAt(event.y, painter)
                        .ifPresent(
                                row -> desk.trend(row.sockets().toList()).work().run()));
        canvas.addListener(SWT.MouseUp, event -> {
            int fold = head(line) + rows().stream().mapToInt(painter::height).sum();
            if (event.button == 1 && foldable() > 0 && event.y >= fold && event.y < fold + line) {
                unfolded = !unfolded;
                desk.wall.arrange();
                canvas.redraw();
            }
        });
        canvas.addListener(SWT.MenuDetect, event -> {
            event.doit = false;
            List<Face.Line> meant = rowAt(canvas.toControl(event.x, event.y).y, painter)
                    .map(List::of)
                    .orElse(rows());
            desk.popUp(new Point(event.x, event.y), PlateButtons.more(desk, face, meant));
        });
        Optional<PlateButtons> buttons =
                hasButtons() ? Optional.of(new PlateButtons(desk, face, canvas, this::rows)) : Optional.empty();
        canvas.addListener(
                SWT.Resize,
                event -> buttons.ifPresent(bar -> bar.place(new Rectangle(
                        MARGIN,
                        canvas.getSize().y - MARGIN - PlateButtons.height(line),
                        canvas.getSize().x - 2 * MARGIN,
                        PlateButtons.height(line)))));
        List<Object> shown = new ArrayList<>();
        refresh = () -> {
            buttons.ifPresent(PlateButtons::refresh);
            List<Object> state = List.of(
                    standing(),
                    note(),
                    alert(),
                    rows().stream().map(painter::state).toList());
            if (!state.equals(shown)) {
                shown.clear();
                shown.addAll(state);
                canvas.redraw();
            }
        };
        return canvas;
    }

    @Override
    public void refresh() {
        refresh.run();
    }

    private Optional<Face.Line> rowAt(int y, LinePainter painter) {
        int below = y - head(painter.line());
        for (Face.Line row : rows()) {
            if (below >= 0 && below < painter.height(row)) {
                return Optional.of(row);
            }
            below -= painter.height(row);
        }
        return Optional.empty();
    }

    private void tip(Canvas canvas, Optional<Face.Line> row) {
        String text = LegacyActionTools.escapeMnemonics(
                row.map(found -> found.sockets().map(this::describe).collect(Collectors.joining("\n")))
                        .orElseGet(() -> face.name() + "\n" + note().text));
        if (!text.equals(canvas.getToolTipText())) {
            canvas.setToolTipText(text);
        }
    }

    private static String limits(String heading, List<Double> limits, Socket socket) {
        return limits.isEmpty()
                ? ""
                : limits.stream()
                        .sorted()
                        .map(limit -> Value.amount(limit, socket.unit()))
                        .collect(Collectors.joining(", ", "\n" + heading, ""));
    }

    private String describe(Socket socket) {
        String origin = socket.origin().signal();
        return socket.signal()
                + (origin.equals(socket.signal()) ? "" : ", from " + origin)
                + (socket.help().isEmpty() ? "" : ": " + socket.help())
                + limits("Limits: ", socket.limits(), socket)
                + limits("Alarms at: ", desk.readings().alarmLimits(socket), socket);
    }

    private void paint(Brush brush, Rectangle room, LinePainter painter) {
        int line = painter.line();
        int width = room.width - 2 * MARGIN;
        brush.frame(room, alert());
        Readings.Standing standing = standing();
        Rectangle box = new Rectangle(MARGIN, MARGIN - 2, width, line);
        brush.with(Brush.plain(), Brush.DULL);
        int taken = standing.usual()
                ? brush.write(standing.mode(), box, SWT.RIGHT)
                : brush.label(standing.mode(), box, SWT.RIGHT, Brush.UNUSUAL);
        brush.with(Brush.bold(), Colours.INK)
                .write(face.name(), new Rectangle(box.x, box.y, width - taken - 6, line), SWT.LEFT);
        box.y += line;
        Note note = note();
        brush.with(Brush.small(), Brush.DULL);
        note.ground.ifPresentOrElse(
                ground -> brush.label(note.text, box, SWT.LEFT, ground), () -> brush.write(note.text, box, SWT.LEFT));
        box.y = head(line);
        if (face.active()) {
            brush.gc().setForeground(Brush.WALL);
            brush.gc().drawLine(MARGIN, box.y - 4, MARGIN + width, box.y - 4);
        }
        for (Face.Line row : rows()) {
            if (brush.gc().getClipping().intersects(0, box.y, room.width, painter.height(row))) {
                painter.paint(brush, row, MARGIN, box.y, width);
            }
            box.y += painter.height(row);
        }
        if (hasFold()) {
            brush.with(Brush.small(), Brush.DULL).write(fold(), box, SWT.CENTER);
        }
    }

    private String fold() {
        int hidden = face.lines().size() - rows().size();
        if (rows().size() == MOST_LINES && hidden > 0) {
            return hidden + " more are in the Online view";
        }
        return unfolded ? "\u25b4 fewer inputs" : "\u25be " + hidden + " more inputs";
    }
}
