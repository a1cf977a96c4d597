package org.loopwright.runtime.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.engine.Column;
import org.loopwright.engine.live.Point;
import org.loopwright.runtime.Snapshot;

/** The columns of a run in the foreground. A value that is bad is NaN in its column. */
public final class Selection {
    private static final String PROPOSED = ".proposed";

    private final Map<String, Cell> all = new LinkedHashMap<>();
    private final List<Cell> chosen;

    /** @param usual whether it is recorded when nothing is asked for */
    private record Cell(Column column, ToDoubleFunction<Snapshot> value, boolean usual) {}

    /** @param wanted signals, arrays, streams or blocks; empty for the usual ones */
    public Selection(Session session, List<String> wanted) {
        for (int i = 0; i < session.signals().size(); i++) {
            offer(session, i);
        }
        chosen = wanted.isEmpty()
                ? all.values().stream().filter(Cell::usual).toList()
                : wanted.stream()
                        .flatMap(name -> find(name).stream())
                        .distinct()
                        .toList();
    }

    private void offer(Session session, int place) {
        Snapshot.Signal signal = session.signals().get(place);
        Point point = session.loop().point(signal.name());
        boolean ownInput =
                point.kind() == Point.Kind.SETPOINT && point.readers().contains(point.block());
        all.put(
                signal.name(),
                new Cell(
                        new Column(signal.name(), signal.unit(), signal.commanded()),
                        now -> now.reading(place).isUsable() ? now.values()[place] : Double.NaN,
                        !point.isInternal() && !ownInput));
        if (signal.commanded()) {
            all.put(
                    signal.name() + PROPOSED,
                    new Cell(
                            new Column(signal.name() + PROPOSED, signal.unit(), true),
                            now -> now.proposals()[place],
                            point.kind() == Point.Kind.OUTPUT
                                    && !session.commissioning().acts(point.writer())));
        }
    }

    private List<Cell> find(String name) {
        List<Cell> found = Optional.ofNullable(all.get(name))
                .map(List::of)
                .orElseGet(() -> all.entrySet().stream()
                        .filter(known -> known.getKey().matches(Pattern.quote(name) + "[\\[.].*")
                                && !known.getKey().endsWith(PROPOSED))
                        .map(Map.Entry::getValue)
                        .toList());
        if (found.isEmpty()) {
            throw new InputException(
                    Location.of("--record"),
                    Names.quote(name) + " is no signal of a controller, and has no tag. "
                            + Names.suggest(name, all.keySet()));
        }
        return found;
    }

    public List<Column> columns() {
        return chosen.stream().map(Cell::column).toList();
    }

    public double[] row(Snapshot now) {
        return chosen.stream()
                .mapToDouble(cell -> cell.value.applyAsDouble(now))
                .toArray();
    }
}
