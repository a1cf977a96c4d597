package org.loopwright.ui.operate.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Quantity;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.live.Mode;
import org.loopwright.runtime.Snapshot;
import org.loopwright.ui.operate.internal.ChangeDialog.Change;

/** The changes that a person can make to a running loop. */
record Changes(Online online) {
    private static Function<Picture, Optional<String>> present(String signal) {
        return picture -> picture.sample(signal)
                .filter(Picture.Sample::fresh)
                .map(sample -> sample.amount() + (sample.reading().isUsable() ? "" : " (bad)"));
    }

    private static UnaryOperator<String> number(String unitName, Range range) {
        return text -> {
            Unit unit = Unit.parse(unitName);
            double value = Quantity.parse(text).in(unit);
            if (!range.contains(value)) {
                throw new InputException(unit.format(value) + " is out of range. " + range.remedy(unit));
            }
            return Numbers.format(value, 12) + (unitName.isEmpty() || unitName.equals("1") ? "" : " " + unitName);
        };
    }

    private void ask(Change change) {
        new ChangeDialog(online, change).open();
    }

    void enter(Picture.Sample sample) {
        Snapshot.Signal signal = sample.signal();
        String name = signal.name();
        UnaryOperator<String> number = number(signal.unit(), new Range(signal.min(), signal.max()));
        ask(
                signal.setpoint()
                        ? new Change(
                                "Set",
                                name,
                                sample.node(),
                                "The value holds until it is released. The loop in the editor stays as it is.",
                                present(name),
                                number,
                                List.of(),
                                (node, value) -> node.set(name, value))
                        : new Change(
                                "Force",
                                name,
                                sample.node(),
                                "Controllers see this value in place of the signal's own until it is released. A forced output is written to the plant unless its controller is in shadow.",
                                present(name),
                                number,
                                List.of(),
                                (node, value) -> node.force(name, value)));
    }

    /** @param own what the signal follows when nobody holds it, in words */
    void release(Picture.Sample sample, String own) {
        String name = sample.signal().name();
        ask(new Change(
                "Release",
                name,
                sample.node(),
                "The signal takes its own value again, which may be a step.",
                present(name),
                text -> text,
                List.of(own),
                (node, value) -> node.release(name)));
    }

    void tune(Picture.Tuned tuned) {
        String name = tuned.tuning().name();
        ask(new Change(
                "Tune",
                name,
                tuned.node(),
                "The node keeps the value until the next deployment. To keep it for good, put it into the loop too.",
                picture -> Optional.ofNullable(picture.tunings.get(name))
                        .filter(Picture.Tuned::fresh)
                        .map(now ->
                                Parts.amount(now.tuning().value(), now.tuning().unit())),
                number(tuned.tuning().unit(), Range.ALL),
                List.of(),
                (node, value) -> node.tune(name, value)));
    }

    void changeMode(Picture.Member member) {
        String name = member.name();
        List<String> modes = Stream.of(Mode.values())
                .filter(mode -> mode != Mode.ADVISORY || member.status().isPresent())
                .map(Picture::name)
                .toList();
        ask(new Change(
                "Switch",
                name,
                member.node(),
                "Choose how far it is trusted with the plant.",
                picture -> Optional.ofNullable(picture.members.get(name))
                        .filter(Picture.Member::fresh)
                        .map(now -> Picture.name(now.mode())),
                text -> text + "\n" + Picture.meaning(Mode.parse(text)),
                modes,
                (node, value) -> node.setMode(name, Mode.parse(value))));
    }

    /** The move that is shown, and no later one. */
    void accept(Picture.Member member) {
        Work.run(
                Work.APART,
                () -> ChangeDialog.send(
                        online, member.node(), (node, none) -> node.accept(member.name(), member.advice()), ""),
                done -> {},
                cause -> Parts.complain("The move was not accepted", cause));
    }
}
