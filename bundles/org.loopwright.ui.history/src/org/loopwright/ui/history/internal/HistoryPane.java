package org.loopwright.ui.history.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.charts.Chart;
import org.loopwright.history.Span;
import org.loopwright.runtime.Trends;
import org.loopwright.ui.Colours;
import org.loopwright.ui.Recorded;
import org.loopwright.ui.trends.internal.PastPlots;

/** A bar that picks a history, a moment and a span; under it the plots, and the pages that go by them. */
final class HistoryPane implements PastPlots.Listener {
    private static final int LOOK_MILLIS = 2000;
    private static final int WIDEST_PAGE = 600;
    private static final double FIRST_SPAN_SECONDS = 600;

    /** Where the last record stands in the span after Now, which leaves room for a plan. */
    private static final double PRESENT = 0.75;

    private final Composite whole;
    private final Sources sources;
    private final Text time;
    private final Combo span;
    private final CLabel status;
    private final Label warning;
    private final SashForm split;
    private final PastPlots plots;
    private final CTabFolder folder;
    private final ReplayTab replay;
    private final List<Tab> tabs = new ArrayList<>();
    private Optional<Reading> reading = Optional.empty();
    private Optional<Recorded> shown = Optional.empty();

    /** Empty while it waits to hear of the last record. */
    private OptionalLong moment = OptionalLong.empty();

    private long newest;
    private String complaint = "";

    HistoryPane(Composite parent) {
        whole = Widgets.page(parent);
        Composite bar = Widgets.row(whole, 8);
        sources = new Sources(bar, this::open, this::complain);
        Widgets.label(bar, "Moment");
        time = Widgets.field(
                bar,
                170,
                "03:12",
                "Type a time and press Enter, or click on a plot. Times are in " + Clock.LOCAL.zone(),
                this::typed);
        Widgets.button(bar, SWT.PUSH, "Now", "Go to the last record", this::now);
        Widgets.label(bar, "Span");
        span = Widgets.sized(
                new Combo(bar, SWT.DROP_DOWN),
                120,
                "How much is in sight. The wheel zooms, a drag pans, and a double click shows all");
        span.setItems("1 min", "10 min", "1 h", "8 h", "1 d", "7 d", "30 d");
        span.addListener(SWT.Selection, event -> widen());
        span.addListener(SWT.DefaultSelection, event -> widen());
        status = Widgets.sized(new CLabel(bar, SWT.NONE), 0, "");
        warning = Widgets.sized(new Label(whole, SWT.WRAP), 0, "");
        split = new SashForm(whole, SWT.HORIZONTAL);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(split);
        PastPlots charts = new PastPlots(split, this);
        plots = charts;
        folder = new CTabFolder(split, SWT.FLAT);
        SashForm halves = split;
        halves.addListener(SWT.Resize, event -> {
            int width = Math.max(100, halves.getSize().x);
            int side = Math.min(WIDEST_PAGE, width * 43 / 100);
            halves.setWeights(width - side, side);
        });
        replay = new ReplayTab(folder, charts::refresh);
        add("Events", new EventsTab(folder, this::pick));
        add("Why", new WhyTab(folder, charts::refresh));
        add("Replay", replay);
        add("What If", new WhatIfTab(folder, charts::refresh, charts::zoom));
        add("Signals", charts.createList(folder));
        folder.setSelection(0);
        folder.addListener(SWT.Selection, event -> {
            charts.refresh();
            tell();
        });
        whole.addListener(SWT.Dispose, event -> reading.ifPresent(Reading::close));
        open(Optional.empty());
        whole.getDisplay().asyncExec(this::look);
    }

    private void add(String title, Tab tab) {
        tabs.add(tab);
        add(title, tab.control());
    }

    private void add(String title, Control control) {
        CTabItem item = new CTabItem(folder, SWT.NONE);
        item.setText(title);
        item.setControl(control);
    }

    Composite control() {
        return whole;
    }

    void setFocus() {
        sources.follow();
        time.setFocus();
    }

    private void look() {
        if (!whole.isDisposed()) {
            whole.getDisplay().timerExec(LOOK_MILLIS, this::look);
            sources.follow();
            reading.filter(open -> whole.isVisible()).ifPresent(open -> open.look(moment));
        }
    }

    private void open(Optional<Archive> archive) {
        reading.ifPresent(Reading::close);
        reading = archive.map(chosen -> new Reading(chosen, this::heard, this::arrived));
        shown = Optional.empty();
        moment = OptionalLong.empty();
        newest = 0;
        complaint = "";
        split.setVisible(false);
        time.setText("");
        span.setText("");
        tabs.forEach(Tab::clear);
        reading.ifPresent(open -> open.look(moment));
        report();
    }

    private void arrived() {
        if (!whole.isDisposed()) {
            plots.refresh();
            report();
        }
    }

    private void heard() {
        reading.flatMap(Reading::state).filter(state -> state.newest() > 0).ifPresent(state -> {
            Optional<Recorded> rows = reading.flatMap(Reading::rows);
            boolean grown = state.newest() != newest && newest / 1e6 < plots.to();
            boolean other = !rows.equals(shown);
            double width = shown.isEmpty()
                    ? Math.min(FIRST_SPAN_SECONDS, Math.max(60, (state.newest() - state.oldest()) / 1e6 / PRESENT))
                    : plots.to() - plots.from();
            newest = state.newest();
            replay.offer(state.controllers());
            if (moment.isEmpty()) {
                plots.zoom(newest / 1e6 - PRESENT * width, newest / 1e6 + (1 - PRESENT) * width);
                pick(newest);
            }
            shown = rows;
            if (grown || other || !reading.orElseThrow().failure().isEmpty()) {
                rows.ifPresent(plots::show);
                split.setVisible(true);
                tell();
            }
        });
        report();
    }

    private void now() {
        moment = OptionalLong.empty();
        reading.ifPresent(open -> open.look(moment));
    }

    private void typed() {
        try {
            long at = Clock.LOCAL.parse(time.getText(), newest);
            centre(at, plots.to() - plots.from());
            pick(at);
        } catch (InputException e) {
            complain(e.problems().get(0).message());
        }
    }

    private void widen() {
        try {
            centre(moment.orElse(newest), Durations.seconds(Durations.parsePositive(span.getText())));
        } catch (InputException e) {
            complain(e.problems().get(0).message());
        }
    }

    /** As far as that leaves most of the span to what has been recorded. */
    private void centre(long at, double seconds) {
        double to = Math.min(at / 1e6 + seconds / 2, Math.max(at, newest) / 1e6 + (1 - PRESENT) * seconds);
        plots.zoom(to - seconds, to);
    }

    private void pick(long at) {
        moment = OptionalLong.of(at);
        time.setText(Clock.LOCAL.format(at));
        plots.mark(at / 1e6);
        reading.ifPresent(open -> open.look(moment));
        complain("");
        tell();
    }

    @Override
    public void picked(double seconds) {
        pick(Math.round(seconds * 1e6));
    }

    @Override
    public void moved() {
        double seconds = plots.to() - plots.from();
        span.setText(Durations.format(
                Double.parseDouble(Numbers.format(seconds, Math.rint(seconds) % 60 == 0 ? 9 : 2))));
        complain("");
        tell();
    }

    @Override
    public void fit() {
        reading.flatMap(Reading::state)
                .filter(state -> state.oldest() > 0)
                .ifPresent(state -> plots.zoom(state.oldest() / 1e6, state.newest() / 1e6));
    }

    private Optional<Tab> front() {
        return tabs.stream().skip(Math.max(0, folder.getSelectionIndex())).findFirst();
    }

    @Override
    public Chart decorate(Chart recorded) {
        return front().map(tab -> tab.decorate(recorded)).orElse(recorded);
    }

    private void tell() {
        Span inSight = Trends.span(plots.from(), plots.to());
        reading.filter(open -> moment.isPresent())
                .ifPresent(open -> front().ifPresent(tab -> tab.see(new Tab.Sight(
                        open.archive(),
                        moment.getAsLong(),
                        inSight,
                        open.state().flatMap(Reading.State::legend)))));
    }

    private void complain(String text) {
        complaint = text;
        report();
    }

    private void report() {
        Optional<Reading.State> state = reading.flatMap(Reading::state);
        String trouble = Stream.of(
                        complaint,
                        reading.map(Reading::failure).orElse(""),
                        state.map(Reading.State::trouble).orElse(""))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
        String plain = state.map(known -> known.oldest() == 0
                        ? "No values have been recorded yet."
                        : "Recorded since " + Clock.LOCAL.format(known.oldest(), "d MMM uuuu HH:mm"))
                .orElse(reading.isPresent() ? "Reading..." : "Go online to a plant, or open a history.");
        status.setText(plain);
        status.setForeground(Colours.FAINT);
        String text = LegacyActionTools.escapeMnemonics(trouble);
        if (!text.equals(warning.getText()) || warning.getVisible() == text.isEmpty()) {
            warning.setText(text);
            warning.setForeground(trouble.equals(Sources.OPENING) ? Colours.FAINT : Colours.ERROR);
            Widgets.include(warning, !text.isEmpty());
        }
    }
}
