package org.loopwright.ui.operate.internal;

import java.util.List;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.runtime.AlarmOrder;
import org.loopwright.ui.Colours;

/** Asks for how long an alarm is to be silent, and why. */
final class ShelveDialog extends Prompt {
    private final Online online;
    private final SeenAlarm seen;
    private Supplier<String> time = () -> "";
    private Supplier<String> reason = () -> "";
    private boolean wrong;

    ShelveDialog(Online online, SeenAlarm seen) {
        super("Shelve " + Parts.oneLine(seen.alarm().name()), "Shelve", 64);
        this.online = online;
        this.seen = seen;
    }

    @Override
    void fill(Composite body) {
        Parts.heading(body, seen.alarm().name() + " on " + online.target().title());
        Parts.paragraph(
                body,
                "Nobody is told of it meanwhile, and a latch ends. Afterwards it is raised again if its cause is still there.");
        Composite rows = Parts.row(body, 2);
        Parts.label(rows, "For");
        Text span = field(rows, SWT.NONE);
        span.setText("1h");
        time = span::getText;
        Parts.label(rows, "Reason");
        Text why = field(rows, SWT.NONE);
        why.setMessage("Goes into the audit trail");
        reason = why::getText;
    }

    private AlarmOrder order() {
        return AlarmOrder.shelve(seen.alarm().name(), Durations.parse(time.get()), reason.get());
    }

    @Override
    boolean refresh() {
        try {
            order();
            if (wrong) {
                say("", Colours.INK);
            }
            wrong = false;
        } catch (InputException e) {
            say(Work.explain(e), Colours.ERROR);
            wrong = true;
        }
        return !wrong && !online.isClosed();
    }

    @Override
    void confirm() {
        List<AlarmOrder> orders = List.of(order());
        perform(
                () -> ChangeDialog.send(online, seen.node(), (node, none) -> node.handle(orders), ""),
                done -> {},
                cause -> {});
    }
}
