package org.loopwright.history.internal.tape;

import org.loopwright.api.Explanation;
import org.loopwright.api.Trajectory;
import org.loopwright.base.Unit;
import org.loopwright.history.Explained;
import org.loopwright.history.internal.store.Packer;
import org.loopwright.history.internal.store.Stamped;
import org.loopwright.history.internal.store.Unpacker;

/** The bytes of an explanation. */
public final class Explanations {
    private Explanations() {}

    static byte[] pack(double loopTime, double solveSeconds, String failure, Explanation why) {
        Packer out = new Packer();
        return out.number(loopTime)
                .number(solveSeconds)
                .text(failure)
                .text(why.status())
                .count(why.iterations())
                .each(
                        why.plan(),
                        path -> out.text(path.port())
                                .numbers(path.times())
                                .numbers(path.values())
                                .flag(path.stepped()))
                .each(why.active(), out::text)
                .each(
                        why.gaveWay(),
                        excess -> out.text(excess.limit())
                                .number(excess.amount())
                                .text(excess.unit().toString()))
                .toBytes();
    }

    public static Explained unpack(Stamped record) {
        Unpacker in = new Unpacker(record.data());
        return new Explained(
                record.time(),
                in.number(),
                in.number(),
                in.text(),
                new Explanation(
                        in.text(),
                        (int) in.count(),
                        in.each(() -> new Trajectory(in.text(), in.numbers(), in.numbers(), in.flag())),
                        in.each(in::text),
                        in.each(() -> new Explanation.Excess(in.text(), in.number(), Unit.parse(in.text())))));
    }
}
