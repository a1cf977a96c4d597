package org.loopwright.cli.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.loopwright.api.Port;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.engine.Library;
import org.loopwright.history.History;
import org.loopwright.history.Replay;
import org.loopwright.history.Result;
import org.loopwright.history.Span;
import org.loopwright.runtime.RecordedLoops;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = "Feed a node's recorded samples through the same controllers, and compare their outputs.",
        sortOptions = false,
        customSynopsis =
                "loopwright replay [CONTROLLER]... [--from TIME] [--to TIME] [--set NAME=VALUE]... [OPTION]...",
        footer = {
            "",
            "Example:",
            "  loopwright replay --from 2026-03-01T03:00 --to 2026-03-01T03:30",
            "  loopwright replay --from 1h --set pi.gain=8 --out moves.xlsx",
            "  loopwright replay --from 1h --what-if 30min --set pi.gain=8 --plot run.png",
            "",
            "Exit status: 0 the recorded outputs came out exactly, 1 they did not, 2 bad input."
        })
final class ReplayCommand implements Action {
    private final Console console;
    private final Supplier<Library> installed;
    private boolean exact = true;
    private long samples;

    @Parameters(paramLabel = "CONTROLLER", description = "Without any, those that --set names, or else all.")
    List<String> controllers = new ArrayList<>();

    @Option(
            names = "--set",
            order = 1,
            paramLabel = "NAME=VALUE",
            description = "Show what this tuning would have done at each sample, beside what was done.")
    List<String> sets = new ArrayList<>();

    @Option(
            names = "--run-up",
            order = 2,
            paramLabel = "N",
            description = "Begin up to so many samples before the span, if not " + Replay.RUN_UP + ".")
    String runUp = Integer.toString(Replay.RUN_UP);

    @Mixin
    WhatIfOptions whatIf = new WhatIfOptions();

    @Mixin
    HistoryOptions options = new HistoryOptions();

    ReplayCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        if (whatIf.isAsked()) {
            if (!controllers.isEmpty() || options.to.isPresent()) {
                throw new InputException(
                        "--what-if simulates the whole loop for its duration. Name no controller, and no --to.");
            }
            return whatIf.run(options, sets, installed.get(), console);
        }
        if (!runUp.strip().matches("\\d{1,15}")) {
            throw new InputException(
                    Location.of("--run-up"),
                    Names.quote(runUp) + " is no number of samples. Give a whole one, such as 50000.");
        }
        Span span = options.span();
        try (History history = new History(options.place())) {
            List<String> tuned = sets.stream().map(ReplayCommand::owner).toList();
            List<String> named = Stream.concat(
                            controllers.stream().flatMap(word -> Names.split(word).stream()), tuned.stream())
                    .toList();
            List<String> chosen = HistoryCommand.controllers(history, named);
            Replay replay = new Replay(history, RecordedLoops.maker(installed.get()));
            Export.Source source = rows -> {
                rows.accept(
                        sets.isEmpty()
                                ? List.of("time", "loop time [s]", "output", "unit", "recorded", "replayed", "note")
                                : List.of(
                                        "time",
                                        "loop time [s]",
                                        "output",
                                        "unit",
                                        "recorded",
                                        "replayed",
                                        "changed",
                                        "note"));
                chosen.forEach(name -> replay(replay, name, span, rows));
                if (samples == 0) {
                    throw new InputException(
                            "No sample was recorded in that span. 'loopwright history loops' shows what ran when, in UTC.");
                }
            };
            if (options.out.isEmpty() && sets.isEmpty()) {
                source.give(row -> {});
                return exact ? Status.DONE : Status.FAILED;
            }
            int status = Export.write(options.out.orElse("-"), console, source);
            return status == Status.DONE && !exact ? Status.FAILED : status;
        }
    }

    private static String owner(String set) {
        if (!set.matches("(?s)[^.=]+\\.[^=]+=.*")) {
            throw new InputException(
                    Location.of("--set"), Names.quote(set) + " is no tuning. Write it as CONTROLLER.NAME=VALUE.");
        }
        return set.substring(0, set.indexOf('.')).strip();
    }

    private void replay(Replay replay, String name, Span span, Consumer<List<?>> rows) {
        List<String> changes =
                sets.stream().filter(set -> owner(set).equals(name)).toList();
        DoubleSummaryStatistics shifts = new DoubleSummaryStatistics();
        Replay.Verdict verdict = replay.run(name, span, changes, Long.parseLong(runUp.strip()), move -> {
            move.changed()
                    .filter(other -> !other.isSameAs(move.recorded()))
                    .ifPresent(other -> shifts.accept(other.distance(move.recorded())));
            for (int i = 0; i < move.outputs().size() && (options.out.isPresent() || !sets.isEmpty()); i++) {
                rows.accept(row(name, move, i));
            }
        });
        samples += verdict.samples() + verdict.skipped();
        exact &= verdict.isExact();
        if (verdict.samples() + verdict.skipped() > 0) {
            console.err().println(name + ": " + verdict.describe());
            verdict.remarks().forEach(remark -> console.err().println("  " + remark));
            if (!changes.isEmpty()) {
                console.err()
                        .println(
                                shifts.getCount() == 0
                                        ? "  The changed tuning makes the same moves."
                                        : "  The changed tuning moves otherwise in "
                                                + Numbers.count(shifts.getCount(), "sample") + ", by up to "
                                                + Numbers.brief(shifts.getMax()) + ".");
            }
        }
    }

    private List<Object> row(String name, Replay.Move move, int output) {
        Port port = move.outputs().get(output);
        List<Object> row = new ArrayList<>(List.of(
                HistoryOptions.format(move.time()),
                move.loopTime(),
                name + "." + port.name(),
                port.unit().toString(),
                Export.cell(move.recorded().output(output)),
                Export.cell(move.replayed().output(output))));
        if (!sets.isEmpty()) {
            row.add(move.changed()
                    .map(result -> Export.cell(result.output(output)))
                    .orElse(""));
        }
        List<String> notes = new ArrayList<>();
        if (!move.recorded().failure().isEmpty()) {
            notes.add("failed: " + move.recorded().failure());
        }
        if (!move.replayed().isSameAs(move.recorded())) {
            notes.add("the replay differs");
        }
        move.changed()
                .map(Result::failure)
                .filter(text -> !text.isEmpty())
                .ifPresent(text -> notes.add("the changed tuning fails: " + text));
        row.add(String.join("; ", notes));
        return row;
    }
}
