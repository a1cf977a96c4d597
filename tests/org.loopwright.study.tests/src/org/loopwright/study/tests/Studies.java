package org.loopwright.study.tests;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.study.Attempt;
import org.loopwright.study.Design;
import org.loopwright.study.Method;
import org.loopwright.study.Results;
import org.loopwright.study.RunTable;
import org.loopwright.study.Spread;
import org.loopwright.study.Study;
import org.loopwright.tables.SheetWriter;

/** Makes and runs studies, with the options of the command line. */
final class Studies implements Study.Listener {
    static final Library LIBRARY = Library.installed();

    /** y is known in closed form, and x(t) = exp(-k t). The run ends in an error if k is above 5. */
    static final String MODEL = """
            model M
              parameter Real a(unit = "L") = 1;
              parameter Real b = 0;
              parameter Real c = 0;
              parameter Real k(min = 0) = 1;
              output Real y;
              output Real x(start = 1);
            equation
              y = 3 * a / 1'L' - b + c ^ 2;
              der(x) = -k * x;
              assert(k <= 5 or time < 0.5, "too fast");
            end M;
            """;

    final List<String> said = new CopyOnWriteArrayList<>();
    final AtomicInteger done = new AtomicInteger();

    private final Path home;
    private final Project project;
    private Optional<Method> method = Optional.empty();
    private List<String> vary = List.of();
    private List<String> sets = List.of();
    private OptionalInt runs = OptionalInt.empty();
    private OptionalInt levels = OptionalInt.empty();
    private Optional<String> cost = Optional.empty();
    private Optional<Duration> duration = Optional.empty();
    private Optional<Duration> from = Optional.empty();
    private long seed = 1;

    Studies(Path home, String loop) {
        this.home = home;
        project = Project.open(loop, LIBRARY);
    }

    /** A loop of {@link #MODEL}, as the block m, that runs for 1 s. */
    static Studies of(Path folder, String settings, String more) throws IOException {
        Files.writeString(folder.resolve("M.mo"), MODEL);
        return new Studies(
                folder,
                Files.writeString(
                                folder.resolve("m.loop"),
                                "<loop format='1' name='m'><compartment name='m' model='M.mo'>" + settings
                                        + "</compartment>" + more
                                        + "<scenario name='s' duration='1s' every='0.01s'/></loop>")
                        .toString());
    }

    Studies by(Method chosen) {
        method = Optional.of(chosen);
        return this;
    }

    Studies vary(String... factors) {
        vary = List.of(factors);
        return this;
    }

    Studies set(String... values) {
        sets = List.of(values);
        return this;
    }

    Studies runs(int count) {
        runs = OptionalInt.of(count);
        return this;
    }

    Studies levels(int count) {
        levels = OptionalInt.of(count);
        return this;
    }

    Studies seed(long value) {
        seed = value;
        return this;
    }

    Studies cost(String text) {
        cost = Optional.of(text);
        return this;
    }

    Studies lasting(String time) {
        duration = Optional.of(Durations.parse(time));
        return this;
    }

    Studies faultFrom(String time) {
        from = Optional.of(Durations.parse(time));
        return this;
    }

    Study prepare() {
        return Study.prepare(
                project,
                LIBRARY,
                new RunOptions(Optional.empty(), duration, Optional.empty(), sets, List.of(), OptionalDouble.empty()),
                new Design(method, vary, runs, seed, levels, cost, from, Optional.empty()));
    }

    Results run() {
        return prepare().run(home, this, () -> false);
    }

    Results run(Spread spread) throws IOException {
        try (Attempt attempt = prepare().attempt(home, this)) {
            attempt.run(spread, () -> false);
            attempt.finish();
            return attempt.results();
        }
    }

    String refusal() {
        return assertThrows(InputException.class, this::prepare).getMessage();
    }

    @Override
    public void progress(int count, int total) {
        done.set(count);
    }

    @Override
    public void say(String message) {
        said.add(message);
    }

    static String csv(Results results) {
        return new RunTable(results.study(), false)
                .all(results).stream().map(SheetWriter::csvLine).collect(Collectors.joining());
    }

    static List<Object> column(Results results, String heading) {
        RunTable table = new RunTable(results.study(), false);
        int place = table.headings().indexOf(heading);
        assertTrue(place >= 0, () -> heading + " is not among " + table.headings());
        return results.rows().stream().map(row -> table.cells(row).get(place)).toList();
    }

    static double[] numbers(Results results, String heading) {
        return column(results, heading).stream()
                .mapToDouble(cell -> ((Number) cell).doubleValue())
                .toArray();
    }

    static void assertContains(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "Expected <" + part + "> in: " + text);
        }
    }
}
