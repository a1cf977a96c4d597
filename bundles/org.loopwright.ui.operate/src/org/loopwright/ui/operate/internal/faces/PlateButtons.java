package org.loopwright.ui.operate.internal.faces;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.engine.live.Socket;

/** What a person can do from a faceplate. A button with one thing to offer does it, and with several it opens a menu. */
final class PlateButtons {
    private static final int GAP = 4;

    private record Key(Button button, int weight, Supplier<List<List<Readings.Offer>>> offers) {}

    private final List<Key> keys = new ArrayList<>();

    PlateButtons(Desk desk, Face face, Composite parent, Supplier<List<Face.Line>> rows) {
        add(desk, parent, "Set...", 4, () -> List.of(settable(desk, face.setpoints())));
        add(desk, parent, "Mode...", 5, () -> List.of(desk.readings().modes(face.name(), face.manual())));
        // A move is accepted without a question, so all of it must be on the faceplate.
        add(
                desk,
                parent,
                "Accept",
                5,
                () ->
                        List.of(desk
                                .readings()
                                .accept(face.name())
                                .filter(offer -> outputs(rows.get()) == outputs(face.lines()))
                                .stream()
                                .toList()));
        add(desk, parent, "More", 4, () -> more(desk, face, rows.get()));
    }

    private static long outputs(List<Face.Line> lines) {
        return lines.stream().filter(line -> line.kind() == Face.Kind.OUT).count();
    }

    static int height(int line) {
        return line + 12;
    }

    private static List<Readings.Offer> settable(Desk desk, List<Socket> sockets) {
        return sockets.stream()
                .flatMap(socket -> desk.readings().set(socket).stream())
                .toList();
    }

    /** All that concerns these lines, and the inputs that have none. */
    static List<List<Readings.Offer>> more(Desk desk, Face face, List<Face.Line> rows) {
        List<Socket> sockets = Stream.concat(
                        rows.stream().flatMap(Face.Line::sockets),
                        face.spare().stream().filter(spare -> rows.size() > 1))
                .toList();
        return List.of(
                settable(desk, sockets),
                sockets.stream()
                        .flatMap(socket -> desk.readings().hold(socket).stream())
                        .toList(),
                rows.stream().map(row -> desk.trend(row.sockets().toList())).toList());
    }

    private void add(
            Desk desk, Composite parent, String text, int weight, Supplier<List<List<Readings.Offer>>> offers) {
        Button button = new Button(parent, SWT.PUSH);
        button.setText(text);
        button.setFont(Brush.small());
        button.addListener(SWT.Selection, event -> {
            List<List<Readings.Offer>> groups = offers.get();
            List<Readings.Offer> all = groups.stream().flatMap(List::stream).toList();
            if (all.size() > 1) {
                desk.popUp(Objects.requireNonNull(button.toDisplay(0, button.getSize().y)), groups);
            } else {
                all.stream()
                        .filter(Readings.Offer::open)
                        .forEach(offer -> offer.work().run());
            }
        });
        keys.add(new Key(button, weight, offers));
    }

    void place(Rectangle box) {
        int total = keys.stream().mapToInt(Key::weight).sum();
        int x = box.x;
        for (Key key : keys) {
            int width = (box.width + GAP) * key.weight / total;
            key.button.setBounds(x, box.y, width - GAP, box.height);
            x += width;
        }
    }

    void refresh() {
        keys.forEach(key -> key.button.setEnabled(
                key.offers.get().stream().flatMap(List::stream).anyMatch(Readings.Offer::open)));
    }
}
