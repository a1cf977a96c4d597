package org.loopwright.ui.history.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.loopwright.charts.Chart;
import org.loopwright.history.History;
import org.loopwright.history.Note;
import org.loopwright.history.Span;
import org.loopwright.ui.Colours;
import org.loopwright.ui.Latest;
import org.loopwright.ui.internal.Notes;

/** The events and the gaps of the span, newest first. */
final class EventsTab implements Tab {
    private static final int MOST_SHOWN = 500;
    private static final int MOST_SEARCHED = 20_000;

    private final Composite page;
    private final Text filter;
    private final Button audit;
    private final Table table;
    private final Notes detail;
    private final Latest reading;
    private Optional<Sight> sight = Optional.empty();
    private List<Note> shown = List.of();

    /** @param pick makes a time the moment */
    EventsTab(Composite parent, LongConsumer pick) {
        page = Widgets.page(parent);
        Composite row = Widgets.row(page, 2);
        filter = Widgets.field(row, 0, "Find", "Words of the source, the message or the user", this::read);
        filter.addListener(SWT.Modify, event -> read());
        audit = Widgets.button(row, SWT.CHECK, "Audit trail", "Only what people did", this::read);
        Table list = Widgets.table(page, SWT.NONE, "Time", "User", "Event");
        table = list;
        Notes notes = Widgets.notes(page, 46);
        detail = notes;
        list.addListener(SWT.Selection, event -> {
            if (event.item instanceof TableItem item && item.getData() instanceof Note note) {
                notes.show(List.of(Notes.Note.of(note.source(), note.message())));
                pick.accept(note.time());
            }
        });
        reading = new Latest(page);
    }

    @Override
    public Control control() {
        return page;
    }

    @Override
    public void see(Sight now) {
        sight = Optional.of(now);
        read();
    }

    @Override
    public void clear() {
        sight = Optional.empty();
        reading.cancel();
        shown = List.of();
        table.removeAll();
        detail.show(List.of());
    }

    private void read() {
        boolean people = audit.getSelection();
        List<String> words =
                List.of(filter.getText().toLowerCase(Locale.ROOT).strip().split("\\s+"));
        sight.ifPresent(now -> reading.start(
                stale -> now.archive().read(history -> find(history, now.span(), people, words)),
                problems -> detail.show(Widgets.errors(problems))));
    }

    private Runnable find(History history, Span span, boolean people, List<String> words) {
        AtomicInteger searched = new AtomicInteger();
        Predicate<Note> wanted = note -> words.stream()
                .allMatch(
                        (note.source() + " " + note.message() + " " + note.user()).toLowerCase(Locale.ROOT)::contains);
        List<Note> found = new ArrayList<>(history.events(span, true, people)
                .takeWhile(note -> searched.incrementAndGet() <= MOST_SEARCHED)
                .filter(wanted)
                .limit(MOST_SHOWN)
                .toList());
        boolean cut = found.size() == MOST_SHOWN || searched.get() > MOST_SEARCHED;
        if (!people) {
            history.gaps(span).stream()
                    .map(gap -> new Note(gap.span().from(), "warning", "history", "A gap " + WhyTab.until(gap), ""))
                    .filter(wanted)
                    .limit(MOST_SHOWN)
                    .forEach(found::add);
        }
        found.sort(Comparator.comparingLong(note -> -note.time()));
        return () -> show(found, cut);
    }

    private void show(List<Note> notes, boolean cut) {
        if (!notes.equals(shown)) {
            shown = notes;
            Optional<Object> selected =
                    Stream.of(table.getSelection()).map(TableItem::getData).findFirst();
            table.setRedraw(false);
            table.removeAll();
            for (Note note : notes) {
                TableItem item = new TableItem(table, SWT.NONE);
                String text = (note.source().isEmpty() ? "" : note.source() + ": ") + note.message();
                item.setText(new String[] {
                    Clock.LOCAL.format(note.time(), "d MMM HH:mm:ss"),
                    note.user(),
                    text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ")
                });
                item.setForeground(
                        note.level().equals("error")
                                ? Colours.ERROR
                                : note.level().equals("warning") ? Colours.WARNING : null);
                item.setData(note);
                selected.filter(note::equals).ifPresent(same -> table.setSelection(item));
            }
            Stream.of(table.getColumns()).forEach(TableColumn::pack);
            table.setRedraw(true);
        }
        if (table.getSelectionCount() == 0) {
            String count = notes.isEmpty() ? "None in this span." : "Click one to read it, and to make it the moment.";
            detail.show(List.of(Notes.Note.of(
                    "", cut ? "These are only the latest. Zoom in or pan back for earlier ones." : count)));
        }
    }

    @Override
    public Chart decorate(Chart recorded) {
        return recorded;
    }
}
