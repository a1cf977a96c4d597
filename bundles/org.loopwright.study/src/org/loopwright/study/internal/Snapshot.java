package org.loopwright.study.internal;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;

/** The files of a folder, each as it was when it was first read. Any thread may read it. */
public final class Snapshot implements Folder {
    private record Entry(String label, byte[] bytes) {}

    private final Optional<Folder> source;
    private final Map<String, Entry> entries = new ConcurrentSkipListMap<>();

    public Snapshot(Folder source) {
        this.source = Optional.of(source);
    }

    private Snapshot() {
        source = Optional.empty();
    }

    /** Reads those that can be read. Building the loop reports the others, each where it is named. */
    public void take(Stream<String> names) {
        names.forEach(name -> {
            try {
                bytes(name);
            } catch (InputException e) {
                entries.remove(name);
            }
        });
    }

    @Override
    public byte[] bytes(String name) {
        Entry entry = entries.computeIfAbsent(name, first -> {
            Folder folder = source.orElseThrow(() -> new InputException(
                    Location.of(name), "This file did not come with the study. Name it in the loop itself."));
            return new Entry(folder.label(name), folder.bytes(name));
        });
        return Objects.requireNonNull(entry).bytes.clone();
    }

    @Override
    public String label(String name) {
        Entry entry = entries.get(name);
        return entry != null
                ? entry.label
                : source.map(folder -> folder.label(name)).orElse(name);
    }

    public void write(DataOutputStream out) throws IOException {
        Map<String, Entry> all = new TreeMap<>(entries);
        out.writeInt(all.size());
        for (Map.Entry<String, Entry> file : all.entrySet()) {
            Fields.text(out, file.getKey());
            Fields.text(out, file.getValue().label);
            Fields.bytes(out, file.getValue().bytes);
        }
    }

    public static Snapshot read(DataInputStream in) throws IOException {
        Snapshot snapshot = new Snapshot();
        for (int left = in.readInt(); left > 0; left--) {
            snapshot.entries.put(Fields.text(in), new Entry(Fields.text(in), Fields.bytes(in)));
        }
        return snapshot;
    }
}
