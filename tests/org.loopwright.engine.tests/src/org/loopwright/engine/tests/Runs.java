package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.loopwright.api.ControllerType;
import org.loopwright.api.PlantType;
import org.loopwright.base.Durations;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.engine.Column;
import org.loopwright.engine.Library;
import org.loopwright.engine.Moment;
import org.loopwright.engine.Outline;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.RunReport;
import org.loopwright.engine.Simulation;
import org.loopwright.engine.Subsystem;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.equations.EquationFunction;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.model.file.LoopFile;

/** Runs loops and models from text in memory, with the options of the command line. */
final class Runs {
    static final Library LIBRARY = Library.installed();

    private final Project project;
    private Library library = LIBRARY;
    private Optional<String> scenario = Optional.empty();
    private Optional<Duration> duration = Optional.empty();
    private Optional<Duration> every = Optional.empty();
    private OptionalDouble tolerance = OptionalDouble.empty();
    private List<String> sets = List.of();
    private List<String> record = List.of();

    private Runs(Project project) {
        this.project = project;
    }

    /** A run's rows; column 0 is the time. */
    record Result(List<Column> columns, List<double[]> rows, RunReport report, List<Problem> warnings) {
        double[] series(String name) {
            int column = name.equals("time")
                    ? 0
                    : columns.stream().map(Column::name).toList().indexOf(name) + 1;
            assertTrue(column > 0 || name.equals("time"), name + " is not recorded");
            return rows.stream().mapToDouble(row -> row[column]).toArray();
        }

        double at(double seconds, String name) {
            int row = Arrays.binarySearch(series("time"), seconds);
            assertTrue(row >= 0, () -> "No row at " + seconds + ": " + report);
            return series(name)[row];
        }

        double last(String name) {
            assertEquals(
                    RunReport.Ending.COMPLETED,
                    report.ending(),
                    report.failure().toString());
            return series(name)[rows.size() - 1];
        }

        double[] lastOf(String names) {
            return Names.split(names).stream().mapToDouble(this::last).toArray();
        }

        String failure() {
            return report.failure().map(Problem::toString).orElse("no failure");
        }
    }

    private record Memory(Map<String, String> files, Optional<Folder> below) implements Folder {
        @Override
        public byte[] bytes(String name) {
            if (files.containsKey(name)) {
                return files.get(name).getBytes(StandardCharsets.UTF_8);
            }
            return below.orElseThrow(() -> new InputException(Location.of(name), "There is no such file."))
                    .bytes(name);
        }

        @Override
        public String label(String name) {
            return name;
        }
    }

    static Runs example(String name) {
        return new Runs(Project.open(name, LIBRARY));
    }

    /** A lone model; {@code body} is all between "model M" and "end M;". */
    static Runs model(String body) {
        return file("model M " + body + " end M;");
    }

    static Runs file(String text) {
        return lone("M.mo", new Memory(Map.of("M.mo", text), Optional.empty()));
    }

    static Runs lone(String file, Folder folder) {
        return of("<compartment name='M' model='" + file + "'/>", file, folder);
    }

    /** @param models each as "Name ... " between "model" and "end Name;", or a whole file that ends in its model */
    static Runs loop(String body, String... models) {
        return loop(Optional.empty(), body, models);
    }

    static Runs loop(Optional<Folder> beside, String body, String... models) {
        Map<String, String> files = new HashMap<>();
        for (String model : models) {
            Matcher end = Pattern.compile("end (\\w+);\\s*$").matcher(model);
            boolean whole = end.find() && !List.of("if", "for").contains(end.group(1));
            String name = whole ? end.group(1) : model.split("\\s")[0];
            files.put(name + ".mo", whole ? model : "model " + model + " end " + name + ";");
        }
        return of(body, "test.loop", new Memory(files, beside));
    }

    private static Runs of(String body, String label, Folder folder) {
        byte[] xml = ("<loop format='1' name='test'>" + body + "</loop>").getBytes(StandardCharsets.UTF_8);
        return new Runs(
                new Project(LoopFile.read(xml, label.endsWith(".mo") ? "" : label), folder, label, Optional.empty()));
    }

    /** Wires, each as "from>to". */
    static String signals(String... wires) {
        return Arrays.stream(wires)
                .map(wire -> "<signal from='" + wire.replace(">", "' to='") + "'/>")
                .collect(Collectors.joining());
    }

    /** Settings, each as "name=value". */
    static String settings(String... settings) {
        return Arrays.stream(settings)
                .map(set -> "<set name='" + set.replaceFirst("=", "' value='") + "'/>")
                .collect(Collectors.joining());
    }

    static String source(String name, String unit, String schedule) {
        return "<source name='" + name + "'><channel name='value' unit='" + unit + "' schedule='" + schedule
                + "'/></source>";
    }

    static void assertContains(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "Expected <" + part + "> in: " + text);
        }
    }

    /** To 0.05 %, for values that are given to five digits. */
    static void assertClose(double[] expected, double... actual) {
        assertEquals(expected.length, actual.length);
        for (int i = 0; i < expected.length; i++) {
            assertEquals(expected[i], actual[i], 5e-4 * Math.abs(expected[i]), "Value " + (i + 1));
        }
    }

    static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    /** What is inside a loop file's root. */
    static String body(Folder folder, String file) {
        return folder.text(file).replaceAll("(?s)^.*<loop[^>]*>|</loop>", "");
    }

    FlatModel subsystem(String... compartments) {
        return Subsystem.of(project, library, List.of(compartments), sets);
    }

    /** How the first controller that explains itself does so at time 0. */
    Moment.Sample firstSample() {
        List<Moment.Sample> samples = new ArrayList<>();
        try {
            prepare().run((time, values) -> {}, () -> true, moment -> samples.addAll(moment.samples()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return samples.get(0);
    }

    Runs with(ControllerType type) {
        List<ControllerType> types =
                Stream.concat(library.controllers().stream(), Stream.of(type)).toList();
        library = new Library(types, library.compartments(), library.functions(), library.examples());
        return this;
    }

    Runs with(PlantType type) {
        library = new Library(
                library.controllers(),
                library.compartments(),
                library.functions(),
                library.examples(),
                library.drivers(),
                List.of(type),
                library.formats());
        return this;
    }

    Runs with(EquationFunction function) {
        library = new Library(library.controllers(), library.compartments(), List.of(function), library.examples());
        return this;
    }

    Runs scenario(String name) {
        scenario = Optional.of(name);
        return this;
    }

    Runs every(String span) {
        every = Optional.of(Durations.parse(span));
        return this;
    }

    Runs lasting(String span) {
        duration = Optional.of(Durations.parse(span));
        return this;
    }

    LiveLoop live() {
        return LiveLoop.prepare(project, library, RunOptions.of(scenario), false, name -> true);
    }

    Runs tolerance(double value) {
        tolerance = OptionalDouble.of(value);
        return this;
    }

    Runs set(String... values) {
        sets = List.of(values);
        return this;
    }

    Runs record(String names) {
        record = Names.split(names);
        return this;
    }

    Outline outline() {
        return Outline.of(project, library);
    }

    Simulation prepare() {
        return Simulation.prepare(project, library, new RunOptions(scenario, duration, every, sets, record, tolerance));
    }

    /** The one message with which the run is refused. */
    String refusal() {
        var refusal = assertThrows(InputException.class, this::prepare);
        assertEquals(1, refusal.problems().size(), refusal.getMessage());
        return refusal.getMessage();
    }

    Result run(String span) {
        duration = Optional.of(Durations.parse(span));
        return run();
    }

    Result run() {
        return run(() -> false);
    }

    Result run(BooleanSupplier stop) {
        Simulation simulation = prepare();
        List<double[]> rows = new ArrayList<>();
        try {
            RunReport report = simulation.run(
                    (time, values) -> rows.add(DoubleStream.concat(DoubleStream.of(time), Arrays.stream(values))
                            .toArray()),
                    stop);
            return new Result(simulation.columns(), rows, report, simulation.warnings());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
