package org.loopwright.cli.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.history.History;
import org.loopwright.history.Span;
import org.loopwright.runtime.WhatIf;
import org.loopwright.tables.DataReference;
import picocli.CommandLine.Option;

/** The options of a simulation from a recorded moment. */
final class WhatIfOptions {
    @Option(
            names = "--what-if",
            order = 3,
            paramLabel = "DURATION",
            description = "Simulate so long from the state at --from, or else from the live state.")
    Optional<String> duration = Optional.empty();

    @Option(
            names = "--loop",
            order = 4,
            paramLabel = "LOOP",
            description = "With --what-if: run this loop, if not the recorded one.")
    Optional<String> loop = Optional.empty();

    @Option(names = "--every", order = 5, paramLabel = "TIME", description = "With --what-if: the time between rows.")
    Optional<String> every = Optional.empty();

    @Option(
            names = "--plot",
            order = 6,
            paramLabel = "FILE.png",
            description = "With --what-if: draw the loop's plots.")
    Optional<String> plot = Optional.empty();

    /** @throws InputException if it is not, but one of its options is given */
    boolean isAsked() {
        if (duration.isEmpty() && Stream.of(loop, every, plot).anyMatch(Optional::isPresent)) {
            throw new InputException(
                    "--loop, --every and --plot are for a simulation. Ask for one with --what-if DURATION.");
        }
        return duration.isPresent();
    }

    int run(HistoryOptions where, List<String> sets, Library library, Console console) {
        var options = new RunOptions(
                Optional.empty(),
                duration.map(text -> Arguments.duration("--what-if", text)),
                every.map(text -> Arguments.duration("--every", text)),
                sets,
                List.of(),
                OptionalDouble.empty());
        Destinations destinations = Destinations.of(where.out, plot, Optional.empty(), loop.orElse(""));
        Optional<Project> project = loop.map(name -> Project.open(name, library));
        destinations.spare(project.map(given -> given.dataPaths(sets.stream()))
                .orElseGet(() -> DataReference.existing(sets.stream())));
        long time = where.from.isPresent() ? where.span().from() : Span.ALL.to();
        WhatIf whatIf;
        try (History history = new History(where.place())) {
            if (where.from.isPresent() && time > history.newest()) {
                throw new InputException(
                        Location.of("--from"),
                        "The history ends at " + HistoryOptions.format(history.newest())
                                + ". Give an earlier time, or none for the last state.");
            }
            whatIf = WhatIf.prepare(List.of(history), time, project, options, library);
        }
        console.err().println("Time 0 is " + HistoryOptions.format(whatIf.moment()) + ".");
        whatIf.account().forEach(sentence -> console.err().println("  " + sentence));
        return new Run(whatIf.simulation(), destinations, console).execute();
    }
}
