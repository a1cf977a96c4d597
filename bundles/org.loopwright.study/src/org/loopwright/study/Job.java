package org.loopwright.study;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.loopwright.base.Folder;
import org.loopwright.engine.Bench;
import org.loopwright.engine.Consent;
import org.loopwright.engine.Library;
import org.loopwright.engine.PlantFile;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.model.file.LoopFile;
import org.loopwright.study.internal.Fields;
import org.loopwright.study.internal.Snapshot;
import org.loopwright.tables.DataReference;

/** What all runs of a study share. It holds a copy of each file, so that no edit reaches a study under way. */
public final class Job {
    private static final String FILE = "job.bin";
    private static final int FORMAT = 1;

    /**
     * @param lone whether it is a lone model file
     * @param callers holds the data files that a --set names
     * @param consented the digests of the native code that may run
     */
    private record Source(
            String label, boolean lone, byte[] loop, Snapshot files, Snapshot callers, List<String> consented) {}

    private final Source source;
    private final RunOptions options;
    private final String cost;
    private final List<String> probe;

    private Job(Source source, RunOptions options, String cost, List<String> probe) {
        this.source = source;
        this.options = options;
        this.cost = cost;
        this.probe = probe;
    }

    /** @param values all that a run may be given, among which are names of data files */
    static Job of(Project project, Library library, RunOptions options, String cost, Stream<String> values) {
        Snapshot files = new Snapshot(project.folder());
        files.take(project.files().stream());
        Snapshot callers = new Snapshot(Folder.onDisk(Path.of("")));
        callers.take(
                values.flatMap(value -> DataReference.parse(value).stream()).map(DataReference::file));
        List<String> consented = project.plantFiles(library).stream()
                .filter(Consent.ofUser()::covers)
                .map(PlantFile::digest)
                .toList();
        Source source = new Source(
                project.label(), project.isLoneModel(), LoopFile.write(project.loop()), files, callers, consented);
        return new Job(source, options, cost, List.of());
    }

    /** The same, with these signals recorded and with settings under which the loop is known to build. */
    Job checked(List<String> signals, List<String> sets) {
        RunOptions changed = new RunOptions(
                options.scenario(), options.duration(), options.every(), options.sets(), signals, options.tolerance());
        return new Job(source, changed, cost, sets);
    }

    List<String> probe() {
        return probe;
    }

    /** The loop as it was when the study began. Each call gives a copy of its own. */
    public Project project() {
        return new Project(
                LoopFile.read(source.loop, source.lone ? "" : source.label),
                source.files,
                source.label,
                Optional.empty());
    }

    Bench bench(Library library) {
        return new Bench(project(), library, source.callers);
    }

    /** Those of one run. */
    RunOptions options(List<String> sets) {
        return new RunOptions(
                options.scenario(),
                options.duration(),
                options.every(),
                Stream.concat(options.sets().stream(), sets.stream()).toList(),
                options.record(),
                options.tolerance());
    }

    /** Empty if there is none. */
    String cost() {
        return cost;
    }

    /** Lets this process run the native code that the user who made the job had let run, and no other. */
    void passOnConsent() {
        source.consented.forEach(digest -> Consent.giveForNow(new PlantFile("", digest)));
    }

    /** Writes all that a {@link Worker} needs into a folder that exists. */
    public void write(Path folder) throws IOException {
        Files.write(folder.resolve(FILE), bytes());
    }

    byte[] bytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(FORMAT);
            Fields.text(out, source.label);
            out.writeBoolean(source.lone);
            Fields.bytes(out, source.loop);
            source.files.write(out);
            source.callers.write(out);
            Fields.texts(out, source.consented);
            Fields.texts(out, options.scenario().stream().toList());
            Fields.texts(
                    out, options.duration().map(Duration::toString).stream().toList());
            Fields.texts(out, options.every().map(Duration::toString).stream().toList());
            Fields.texts(out, options.sets());
            Fields.texts(out, options.record());
            out.writeDouble(options.tolerance().orElse(Double.NaN));
            Fields.text(out, cost);
            Fields.texts(out, probe);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static Job read(Path folder) throws IOException {
        try (DataInputStream in =
                new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(folder.resolve(FILE))))) {
            if (in.readInt() != FORMAT) {
                throw new IOException("Another version of Loopwright wrote it");
            }
            return new Job(
                    new Source(
                            Fields.text(in),
                            in.readBoolean(),
                            Fields.bytes(in),
                            Snapshot.read(in),
                            Snapshot.read(in),
                            Fields.texts(in)),
                    new RunOptions(
                            Fields.texts(in).stream().findFirst(),
                            Fields.texts(in).stream().findFirst().map(Duration::parse),
                            Fields.texts(in).stream().findFirst().map(Duration::parse),
                            Fields.texts(in),
                            Fields.texts(in),
                            DoubleStream.of(in.readDouble())
                                    .filter(Double::isFinite)
                                    .findFirst()),
                    Fields.text(in),
                    Fields.texts(in));
        }
    }
}
