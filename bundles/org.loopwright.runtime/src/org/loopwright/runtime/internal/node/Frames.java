package org.loopwright.runtime.internal.node;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.loopwright.api.Reading;
import org.loopwright.history.Channel;
import org.loopwright.history.Recorder;
import org.loopwright.runtime.Snapshot;

/** Records snapshots, on the thread of the cycle. An output's proposals are a signal too, from the first one on. */
public final class Frames implements Consumer<Snapshot> {
    public static final String PROPOSED = ".proposed";

    private final Recorder recorder;
    private final BitSet proposing = new BitSet();
    private List<Snapshot.Signal> signals = List.of();
    private List<Channel> channels = List.of();

    Frames(Recorder recorder) {
        this.recorder = recorder;
    }

    @Override
    public void accept(Snapshot now) {
        boolean changed = now.signals() != signals;
        if (changed) {
            signals = now.signals();
            proposing.clear();
        }
        for (int i = 0; i < signals.size(); i++) {
            if (!Double.isNaN(now.proposals()[i]) && !proposing.get(i)) {
                proposing.set(i);
                changed = true;
            }
        }
        if (changed) {
            channels = Stream.concat(
                            signals.stream().map(signal -> new Channel(signal.name(), signal.unit())),
                            proposing.stream()
                                    .mapToObj(signals::get)
                                    .map(signal -> new Channel(signal.name() + PROPOSED, signal.unit())))
                    .toList();
        }
        if (proposing.isEmpty()) {
            recorder.values(channels, now.values(), now.qualities());
            return;
        }
        double[] values = Arrays.copyOf(now.values(), channels.size());
        Reading.Quality[] qualities = Arrays.copyOf(now.qualities(), channels.size());
        int place = signals.size();
        for (int i = proposing.nextSetBit(0); i >= 0; i = proposing.nextSetBit(i + 1)) {
            values[place] = now.proposals()[i];
            qualities[place++] = Reading.Quality.GOOD; // One that is NaN is recorded as bad all the same.
        }
        recorder.values(channels, values, qualities);
    }
}
