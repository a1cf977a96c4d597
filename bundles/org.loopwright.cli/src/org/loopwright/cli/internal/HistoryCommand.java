package org.loopwright.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.history.History;
import org.loopwright.history.Span;
import org.loopwright.runtime.Alarm;
import org.loopwright.runtime.RecordedLoops;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "history",
        description = {
            "List and export what a node has recorded, as a table.",
            "WHAT is one of:",
            "  signals [NAME]...             their names, or the values of these signals or blocks",
            "  events [NAME]...              all events, or those of these signals or blocks",
            "  audit [NAME]...               the events that a person caused",
            "  alarms [NAME]...              each alarm's raising, clearing and handling",
            "  explanations [CONTROLLER]...  how each sample was solved, and at which limits",
            "  plans [CONTROLLER]...         what each sample expected",
            "  loops [REVISION]              what ran when, or that loop's files, into --out FOLDER",
            "  gaps                          what is missing",
            "  nodes                         who records in a database"
        },
        sortOptions = false,
        customSynopsis = "loopwright history [WHAT] [NAME]... [--from TIME] [--to TIME] [OPTION]...",
        footer = {
            "",
            "Example:",
            "  loopwright history audit --from 7d",
            "  loopwright history signals heater.T pi --from 2h --out trend.xlsx",
            "",
            "Exit status: 0 done, 1 the table could not be written, 2 bad input."
        })
final class HistoryCommand implements Action {
    private static final List<String> SUBJECTS =
            List.of("signals", "events", "audit", "alarms", "explanations", "plans", "loops", "gaps", "nodes");

    private final Console console;

    @Parameters(hidden = true, paramLabel = "WHAT")
    List<String> words = new ArrayList<>();

    @Option(
            names = "--every",
            order = 1,
            paramLabel = "DURATION",
            description = "A row of signals this often, in place of one for each record.")
    Optional<String> every = Optional.empty();

    @Mixin
    HistoryOptions options = new HistoryOptions();

    HistoryCommand(Console console) {
        this.console = console;
    }

    @Override
    public int run() {
        String what = words.isEmpty() ? "signals" : words.get(0);
        List<String> names = words.stream()
                .skip(1)
                .flatMap(word -> Names.split(word).stream())
                .toList();
        check(what, names);
        Optional<Duration> step = every.map(text -> Arguments.duration("--every", text));
        Span span = options.span();
        String out = options.out.orElse("-");
        if (what.equals("nodes")) {
            List<String> nodes = History.nodes(options.place());
            return Export.write(
                    out,
                    console,
                    rows -> Stream.concat(Stream.of("node"), nodes.stream())
                            .map(List::of)
                            .forEach(rows));
        }
        try (History history = new History(options.place())) {
            if (what.equals("loops") && !names.isEmpty()) {
                return extract(history, names.get(0));
            }
            if (what.equals("signals") && !names.isEmpty()) {
                SignalTable table = new SignalTable(history, names, span);
                return Export.write(out, console, rows -> table.give(step, rows));
            }
            return Export.write(out, console, rows -> give(what, names, new HistoryTables(history, span, rows)));
        }
    }

    private void check(String what, List<String> names) {
        if (!SUBJECTS.contains(what)) {
            throw new InputException("A history has no " + Names.quote(what) + ". Give one of "
                    + String.join(", ", SUBJECTS) + ", and any names after it.");
        }
        int most = what.equals("gaps") || what.equals("nodes") ? 0 : what.equals("loops") ? 1 : names.size();
        if (names.size() > most) {
            throw new InputException(Names.quote(names.get(most)) + " is too much after '" + what + "'. Leave it out.");
        }
        if (every.isPresent() && (!what.equals("signals") || names.isEmpty())) {
            throw new InputException(
                    "--every is for the values of signals. Name some, as in 'loopwright history signals heater.T'.");
        }
    }

    private static void give(String what, List<String> names, HistoryTables tables) {
        switch (what) {
            case "signals" -> tables.channels();
            case "events" -> tables.events(note -> true, names);
            case "audit" -> tables.events(note -> !note.user().isEmpty(), names);
            case "alarms" -> tables.events(note -> note.message().startsWith(Alarm.IN_EVENTS), names);
            case "explanations" -> tables.explanations(controllers(tables.history(), names));
            case "plans" -> tables.plans(controllers(tables.history(), names));
            case "loops" -> tables.loops();
            default -> tables.gaps();
        }
    }

    /** Those that are named, or else all. */
    static List<String> controllers(History history, List<String> names) {
        List<String> known = history.controllers();
        for (String name : names) {
            if (!known.contains(name)) {
                throw new InputException(
                        "The history has no controller " + Names.quote(name) + ". " + Names.suggest(name, known));
            }
        }
        return names.isEmpty() ? known : names.stream().distinct().toList();
    }

    private int extract(History history, String revision) {
        Map<String, byte[]> files = RecordedLoops.files(history.loop(revision)
                .orElseThrow(() -> new InputException("The history has no revision " + Names.quote(revision)
                        + ". 'loopwright history loops' lists them.")));
        Path folder = Arguments.path(
                        "--out",
                        options.out
                                .filter(text -> !text.equals("-"))
                                .orElseThrow(() -> new InputException(
                                        "A loop is several files. Name a folder for them with --out.")))
                .toAbsolutePath()
                .normalize();
        Map<Path, byte[]> targets = new LinkedHashMap<>();
        files.forEach((name, content) -> {
            Path target = folder.resolve(Arguments.path("--out", name)).normalize();
            if (!target.startsWith(folder)) {
                console.report(List.of(Problem.warning(
                        Location.NONE,
                        "The loop reads " + Names.quote(name)
                                + " from outside its folder. It is put in the folder; mend the loop's reference.")));
                target = folder.resolve(String.valueOf(target.getFileName()));
            }
            if (Files.exists(target) || targets.put(target, content) != null) {
                throw new InputException(Location.of("--out"), target + " would be overwritten. Name an empty folder.");
            }
        });
        targets.forEach((target, content) -> {
            try {
                Files.createDirectories(target.getParent());
                AtomicFile.write(target, content);
            } catch (IOException e) {
                throw new InputException(Location.of("--out"), AtomicFile.explain(target, e));
            }
            console.out().println(target);
        });
        return Status.DONE;
    }
}
