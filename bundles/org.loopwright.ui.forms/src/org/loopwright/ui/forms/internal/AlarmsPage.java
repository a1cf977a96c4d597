package org.loopwright.ui.forms.internal;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.edit.command.AddCommand;
import org.loopwright.model.loop.Alarm;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.ui.editors.OpenLoop;

/** The alarms that the loop declares. */
public final class AlarmsPage extends TablePage {
    private static final List<String> KINDS = List.of("high", "low", "rate", "frozen", "bad", "fallback", "overrun");
    private static final List<String> PRIORITIES = List.of("urgent", "high", "medium", "low", "off");

    @Override
    void arrange(Form form, OpenLoop loop) {
        form.table(new Alarms(loop));
    }

    private record Alarms(OpenLoop loop) implements Listing<Alarm> {
        @Override
        public String title() {
            return "Alarms";
        }

        @Override
        public String help() {
            return "An alarm calls an operator to a running node. Bad sensors, fallbacks, overruns and lost connections raise alarms without a row here.";
        }

        @Override
        public List<String> columns() {
            return List.of("Name", "Source", "Kind", "Limit", "Dead band", "Delay", "Priority", "Latching");
        }

        @Override
        public List<Alarm> rows() {
            return List.copyOf(loop.loop().getAlarms());
        }

        @Override
        public List<Property> cells(Alarm row) {
            Values values = new Values(loop);
            String kind = row.getKind().strip().toLowerCase(Locale.ROOT);
            String unit = Set.of("high", "low").contains(kind)
                    ? values.signals().getOrDefault(row.getSource().strip(), "")
                    : "";
            boolean ofController = Set.of("fallback", "overrun").contains(kind);
            return List.of(
                    values.name(row, "What the operator reads").hinting((row.getSource() + " " + kind).strip()),
                    values.attribute(
                                    row,
                                    Literals.ALARM__SOURCE,
                                    "",
                                    "A signal, or for a fallback or an overrun a controller")
                            .hinting("required")
                            .completing(() -> ofController ? controllers() : values.signalNames()),
                    values.attribute(
                                    row,
                                    Literals.ALARM__KIND,
                                    Property.choice("kind", "", KINDS, "What is watched for"))
                            .withoutDefault(),
                    values.attribute(
                            row,
                            Literals.ALARM__LIMIT,
                            Property.field(
                                    "limit",
                                    unit,
                                    "",
                                    "For high and low, a value. For a rate, a change per time, such as 2 K/min")),
                    values.attribute(
                            row,
                            Literals.ALARM__DEADBAND,
                            "",
                            "How far the value must come back. For frozen, the changes that do not count"),
                    values.attribute(row, Literals.ALARM__DELAY, "", "How long the condition must last, such as 10s"),
                    values.attribute(
                            row,
                            Literals.ALARM__PRIORITY,
                            Property.choice(
                                    "priority",
                                    "medium",
                                    PRIORITIES,
                                    "How soon it needs a response. One that is off is never raised")),
                    values.attribute(
                            row,
                            Literals.ALARM__LATCHING,
                            Property.choice(
                                    "latching",
                                    "false",
                                    List.of("false", "true"),
                                    "Whether it stands until an operator resets it")));
        }

        @Override
        public List<Property> details(Alarm row) {
            Values values = new Values(loop);
            return List.of(
                    values.attribute(row, Literals.ELEMENT__DESCRIPTION, "", "What the operator should do")
                            .labelled("Response"),
                    values.attribute(
                                    row,
                                    Literals.ALARM__OFF_DELAY,
                                    "",
                                    "How long the condition must be gone before it clears")
                            .labelled("Off delay"),
                    values.attribute(
                                    row,
                                    Literals.ALARM__WINDOW,
                                    "",
                                    "The time over which a rate is taken (10s), or after which a signal counts as frozen")
                            .labelled("Window"));
        }

        @Override
        public Property first(Alarm row) {
            return cells(row).get(0);
        }

        private List<String> controllers() {
            return loop.loop().getBlocks().stream()
                    .filter(Controller.class::isInstance)
                    .map(Block::getName)
                    .toList();
        }

        @Override
        public Command add(String name) {
            Alarm alarm = LoopFactory.eINSTANCE.createAlarm();
            alarm.setKind("high");
            return new AddCommand(loop.domain(), loop.loop(), Literals.LOOP__ALARMS, alarm);
        }
    }
}
