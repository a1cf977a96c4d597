package org.loopwright.ui.operate.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;

/** Controllers, set points, nodes, signals and tunings of the plant that the editor is online to. */
public final class OnlineView extends LoopView {
    @Override
    protected void fill(Composite parent, LoopDocument document) {
        Station.of(document).ifPresent(station -> new Pane(Parts.view(parent), station));
    }

    private static final class Pane {
        private static final int BUTTONS = 3;

        private final Station station;
        private final Text filter;
        private final CellTable<Listings.Key> table;
        private final Lines details;
        private final List<Button> buttons = new ArrayList<>();
        private Optional<Listings> shown = Optional.empty();
        private List<Listings.Offer> offers = List.of();

        Pane(Composite view, Station station) {
            this.station = station;
            filter = Parts.filter(view, this::refresh);
            table = new CellTable<>(
                    view,
                    3,
                    List.of(
                            new CellTable.Heading("Name", 39),
                            new CellTable.Heading("Value", 32),
                            new CellTable.Heading("State", 29)),
                    key -> shown.flatMap(listings -> listings.row(key))
                            .map(Listings.Row::cells)
                            .orElse(List.of()));
            details = new Lines(view, 4, false);
            Composite bar = Parts.row(view, BUTTONS);
            IntStream.range(0, BUTTONS).forEach(place -> buttons.add(Parts.button(bar, "", "", () -> take(place))));
            table.onSelection(this::refresh);
            table.table().addListener(SWT.DefaultSelection, event -> take(0));
            station.watch(view, this::refresh);
        }

        private void take(int place) {
            offers.stream()
                    .skip(place)
                    .findFirst()
                    .filter(Listings.Offer::open)
                    .ifPresent(offer -> offer.work().run());
        }

        private void refresh() {
            shown = station.online().map(online -> new Listings(station, online, online.picture()));
            table.show(shown.map(listings -> listings.keys(name -> Parts.matches(name, filter)))
                    .orElse(List.of()));
            Optional<Listings.Row> row =
                    shown.flatMap(listings -> table.selected().flatMap(listings::row));
            String hint = shown.isPresent()
                    ? "Select a row to see more, or to change it on the plant."
                    : "The editor is offline. Deploy, or go online, from the Plant menu.";
            details.show(row.map(found -> found.details().get()).orElse(List.of(Lines.Line.of(hint, Colours.FAINT))));
            offers = row.map(Listings.Row::offers).orElse(List.of());
            for (int i = 0; i < BUTTONS; i++) {
                Button button = buttons.get(i);
                String label = i < offers.size() ? offers.get(i).label() : "";
                button.setVisible(!label.isEmpty());
                button.setEnabled(i < offers.size() && offers.get(i).open());
                if (!button.getText().equals(label)) {
                    button.setText(label);
                    button.requestLayout();
                }
            }
        }
    }
}
