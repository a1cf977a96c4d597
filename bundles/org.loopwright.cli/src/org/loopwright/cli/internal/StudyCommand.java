package org.loopwright.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.engine.Library;
import org.loopwright.engine.RunOptions;
import org.loopwright.study.Design;
import org.loopwright.study.Method;
import org.loopwright.study.Spread;
import org.loopwright.study.Study;
import org.loopwright.study.Threads;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "study",
        description = "Run a loop many times: over uncertain values, through every single fault, or to tune it.",
        sortOptions = false,
        customSynopsis = "loopwright study LOOP [--vary NAME=HOW]... [OPTION]...",
        footer = {
            "",
            "HOW is uniform(a, b), loguniform(a, b), normal(mean, deviation),",
            "triangular(a, likeliest, b), steps(a, b, count), choice(a, b, c) or, for a",
            "fault, outage(earliest, latest, length).",
            "",
            "Examples:",
            "  loopwright study heater --vary \"pi.gain=uniform(2, 20)\" \\",
            "      --set heater.T.fault.noise=0.2 --runs 100 --out runs.csv",
            "  loopwright study heater --method drill --report drill.html",
            "  loopwright study heater --method tune --vary \"pi.gain=loguniform(1, 50)\" \\",
            "      --cost \"iae(heater.T, setpoint.value) + 5 * moves(pi.output)\"",
            "",
            "After Ctrl-C or a crash, the same command goes on where it stopped.",
            "Exit status: 0 all runs passed, 1 a requirement or a run failed, 2 bad input."
        })
final class StudyCommand implements Action {
    private static final int MOST_JOBS = 1024;

    private final Console console;
    private final Supplier<Library> installed;

    @Parameters(paramLabel = "LOOP", description = "A .loop file, a lone .mo or .fmu file, or the name of an example.")
    String loop = "";

    @Mixin
    SimulationOptions simulation = new SimulationOptions();

    @Option(
            names = "--vary",
            order = 7,
            paramLabel = "NAME=HOW",
            description = "Vary anything that --set can give. Can be repeated.")
    List<String> vary = new ArrayList<>();

    @Option(
            names = "--method",
            order = 8,
            paramLabel = "METHOD",
            description = "monte-carlo (the default), latin-hypercube, grid, corners, drill or tune.")
    Optional<String> method = Optional.empty();

    @Option(
            names = "--runs",
            order = 9,
            paramLabel = "N",
            description = "How many runs, if not 100; for a tuning, 200.")
    Optional<String> runs = Optional.empty();

    @Option(names = "--seed", order = 10, paramLabel = "S", description = "Another whole number gives other runs.")
    Optional<String> seed = Optional.empty();

    @Option(
            names = "--levels",
            order = 11,
            paramLabel = "N",
            description = "How many values a grid takes from a range, if not 3.")
    Optional<String> levels = Optional.empty();

    @Option(
            names = "--cost",
            order = 12,
            paramLabel = "SUM",
            description =
                    "What a tuning lowers: a weighted sum of iae, ise, itae, overshoot, moves, mean, min, max and final.")
    Optional<String> cost = Optional.empty();

    @Option(
            names = "--fault-from",
            order = 13,
            paramLabel = "TIME",
            description = "When a drill's faults begin, if not after a quarter of the run.")
    Optional<String> faultFrom = Optional.empty();

    @Option(
            names = "--fault-for",
            order = 14,
            paramLabel = "TIME",
            description = "How long they last, if not another quarter.")
    Optional<String> faultFor = Optional.empty();

    @Option(
            names = "--out",
            order = 15,
            paramLabel = "FILE",
            description = "Write a row for each run, as CSV or xlsx; - is standard output.")
    Optional<String> out = Optional.empty();

    @Option(
            names = "--report",
            order = 16,
            paramLabel = "FILE.html",
            description = "Write a report with diagram, plots and verdicts.")
    Optional<String> report = Optional.empty();

    @Option(
            names = "--jobs",
            order = 17,
            paramLabel = "N",
            description = "How many runs at once, if not one for each core.")
    Optional<String> jobs = Optional.empty();

    @Mixin
    NativeOption nativeCode = new NativeOption();

    @Mixin
    SparkOptions spark = new SparkOptions();

    StudyCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        RunOptions options = simulation.read();
        Design design = design();
        StudyFiles files = StudyFiles.of(out, report, loop);
        Library library = installed.get();
        try (Spread spread = spark.spread(jobs.isPresent(), console).orElseGet(() -> spread(library))) {
            Study study = Study.prepare(nativeCode.open(loop, library), library, options, design);
            return new StudyRun(study, loop, console).execute(spread, files);
        }
    }

    private Spread spread(Library library) {
        OptionalInt count = count("--jobs", jobs, 1, MOST_JOBS);
        return count.isPresent() ? new Threads(library, count.getAsInt()) : new Threads(library);
    }

    private Design design() {
        return new Design(
                method.map(text -> InputException.at(Location.of("--method"), () -> Method.parse(text))),
                vary,
                count("--runs", runs, 1, Design.MOST_RUNS),
                seed.map(text -> whole("--seed", text, Long.MIN_VALUE, Long.MAX_VALUE))
                        .orElse(1L),
                count("--levels", levels, 2, Design.MOST_RUNS),
                cost,
                faultFrom.map(text -> InputException.at(Location.of("--fault-from"), () -> Durations.parse(text))),
                faultFor.map(text -> Arguments.duration("--fault-for", text)));
    }

    private static OptionalInt count(String option, Optional<String> text, int least, int most) {
        return text.stream()
                .mapToInt(given -> (int) whole(option, given, least, most))
                .findFirst();
    }

    private static long whole(String option, String text, long least, long most) {
        return InputException.at(Location.of(option), () -> Design.whole(text, least, most));
    }
}
