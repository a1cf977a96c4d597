package org.loopwright.engine.internal.simulate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Range;
import org.loopwright.engine.Column;
import org.loopwright.engine.PlotPanel;
import org.loopwright.engine.internal.build.Problems;
import org.loopwright.engine.internal.build.Program;
import org.loopwright.engine.internal.cycle.Conversion;
import org.loopwright.equations.graph.Dependence;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Plot;

/** The columns of a run, and the plots made of them. */
public final class Recording {
    private static final int MOST_PANELS = 12;
    private static final int MOST_TRACES = 8;

    private final Map<String, Program.Probe> probes = new LinkedHashMap<>();
    private final List<Column> columns = new ArrayList<>();
    private final Program program;
    private final List<Monitor> monitors;
    private final List<PlotPanel> panels = new ArrayList<>();

    Recording(Program program, List<String> record, List<Monitor> monitors, Problems problems) {
        this.program = program;
        this.monitors = monitors;
        if (record.isEmpty()) {
            program.outputs().forEach(probe -> probes.put(probe.name(), probe));
        }
        List<Program.Probe> outputs = List.copyOf(probes.values());
        List<Program.Probe> asked = find(program, record, Location.of("--record"), problems);
        asked.forEach(probe -> probes.putIfAbsent(probe.name(), probe));
        for (Plot plot : program.loop().getPlots()) {
            List<Program.Probe> plotted =
                    find(program, Names.split(plot.getSignals()), LoopFile.locate(plot), problems);
            if (record.isEmpty()) {
                plotted.forEach(probe -> probes.putIfAbsent(probe.name(), probe));
                addPanels(plot.getName(), plotted, monitors);
            }
        }
        if (panels.isEmpty()) {
            addPanels("", record.isEmpty() ? outputs : asked, monitors);
        }
        FlatModel plant = program.plant();
        List<Node> continuous = new ArrayList<>(plant.stateSymbols());
        continuous.add(plant.graph().time());
        plant.delays().forEach(delay -> continuous.add(delay.symbol()));
        Dependence moving = new Dependence(continuous);
        probes.forEach((name, probe) ->
                columns.add(new Column(name, probe.pin().unit().toString(), !moving.occursIn(probe.node()))));
    }

    private static List<Program.Probe> find(Program program, List<String> names, Location location, Problems problems) {
        return names.stream()
                .flatMap(name -> problems.attempt("", location, () -> program.probes(name)).orElse(List.of()).stream())
                .toList();
    }

    /** One panel for each unit. Of many signals it shows an even sample, such as some cells of a long column. */
    private void addPanels(String title, List<Program.Probe> signals, List<Monitor> monitors) {
        List<String> names = List.copyOf(probes.keySet());
        Map<String, List<Program.Probe>> byUnit = new LinkedHashMap<>();
        for (Program.Probe probe : signals) {
            // Names without a unit may be of any size, so each gets its own axis.
            String key = probe.pin().unit().isAbsent() && title.isEmpty()
                    ? " " + probe.name().replaceFirst("\\[.*", "")
                    : probe.pin().unit().toString();
            byUnit.computeIfAbsent(key, unit -> new ArrayList<>()).add(probe);
        }
        byUnit.values().stream().limit(MOST_PANELS).forEach(group -> {
            int count = Math.min(group.size(), MOST_TRACES);
            List<String> shown = IntStream.range(0, count)
                    .mapToObj(i -> group.get(i * (group.size() - 1) / Math.max(count - 1, 1))
                            .name())
                    .toList();
            List<Double> limits = monitors.stream()
                    .filter(monitor -> shown.contains(monitor.signal()))
                    .flatMap(monitor -> monitor.standingLimits().boxed())
                    .distinct()
                    .toList();
            String own =
                    count == 1 ? shown.get(0) : count < group.size() ? count + " of " + group.size() + " signals" : "";
            panels.add(new PlotPanel(
                    title.isEmpty() ? own : title,
                    shown.stream().map(names::indexOf).toList(),
                    limits));
        });
    }

    public List<Column> columns() {
        return List.copyOf(columns);
    }

    public List<PlotPanel> panels() {
        return List.copyOf(panels);
    }

    public List<Double> limits(int column) {
        Program.Probe probe = probe(column);
        DoubleStream required = monitors.stream()
                .filter(monitor -> monitor.signal().equals(probe.name()))
                .flatMapToDouble(Monitor::standingLimits);
        // A variable's range only says what is physically possible, such as above absolute zero.
        Range range = probe.origin().variable().isEmpty() ? probe.origin().range() : Range.ALL;
        Conversion conversion =
                Conversion.between(probe.origin().unit(), probe.pin().unit());
        return DoubleStream.concat(
                        DoubleStream.concat(required, program.steeredWithin(probe)),
                        DoubleStream.of(range.min(), range.max()).map(conversion::apply))
                .filter(Double::isFinite)
                .distinct()
                .boxed()
                .toList();
    }

    Program.Probe probe(int column) {
        return Objects.requireNonNull(probes.get(columns.get(column).name()));
    }

    List<Node> nodes() {
        return probes.values().stream().map(Program.Probe::node).toList();
    }
}
