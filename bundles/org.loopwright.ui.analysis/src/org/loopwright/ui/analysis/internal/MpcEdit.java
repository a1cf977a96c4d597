package org.loopwright.ui.analysis.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CompoundCommand;
import org.eclipse.emf.common.command.IdentityCommand;
import org.eclipse.emf.edit.command.AddCommand;
import org.eclipse.emf.edit.command.RemoveCommand;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.base.Range;
import org.loopwright.equations.model.Variable;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Channel;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Plot;
import org.loopwright.model.loop.Row;
import org.loopwright.model.loop.Setting;
import org.loopwright.model.loop.Source;
import org.loopwright.model.loop.Wire;
import org.loopwright.ui.analysis.internal.Choice.Kind;

/** Makes the one command that puts a drafted MPC into a loop. */
final class MpcEdit {
    /** The block's own settings and ports, which a row must not be named like. */
    private static final List<String> RESERVED = List.of(
            "plant",
            "point",
            "horizon",
            "moves",
            "restart",
            "period",
            "hold",
            "active",
            "fallback",
            "failing",
            "safetyMode",
            "fault");

    private static final String SETPOINT = "Setpoint";

    private final LoopFactory factory = Objects.requireNonNull(LoopFactory.eINSTANCE);
    private final Findings findings;
    private final Choice choice;
    private final String period;
    private final EditingDomain domain;
    private final Loop loop;
    private final Controller mpc = factory.createController();
    private final Source setpoints = factory.createSource();
    private final CompoundCommand command = new CompoundCommand(0, "Add MPC");
    private final Set<String> rowNames = new HashSet<>(RESERVED);
    private final List<Wire> wires = new ArrayList<>();
    private final Set<Wire> replaced = new LinkedHashSet<>();
    private final List<Plot> plots = new ArrayList<>();

    MpcEdit(Findings findings, String period, EditingDomain domain, Loop loop) {
        this.findings = findings;
        this.period = period;
        this.domain = domain;
        this.loop = loop;
        choice = findings.choice();
    }

    /** A controller has one fallback, so this is only possible if it displaces exactly one. */
    static boolean hasFallback(Findings findings) {
        return findings.choice().fallback()
                && findings.plant().controllers(findings.choice().inputs()).size() == 1;
    }

    static boolean isFedForward(Findings findings, Variable input) {
        return !findings.inputs().contains(input)
                && findings.plant().feed(input).filter(feed -> !feed.isStream()).isPresent();
    }

    Command command() {
        List<String> compartments = findings.plant().compartments();
        Set<String> blockNames =
                loop.getBlocks().stream().map(Block::getName).collect(Collectors.toCollection(HashSet::new));
        rowNames.addAll(compartments);
        mpc.setName(fresh("mpc", blockNames));
        setpoints.setName(fresh("setpoints", blockNames));
        mpc.setType("linear-mpc");
        mpc.setPeriod(period);
        set(mpc.getSettings(), "plant", String.join(", ", compartments));
        set(mpc.getSettings(), "point", choice.steady() ? "" : "start");
        findings.plant().boundary().forEach((input, value) -> set(mpc.getSettings(), input, value));
        command.append(new IdentityCommand(mpc));
        displace();
        findings.inputs().forEach(this::addDecision);
        for (int i = 0; i < findings.outputs().size(); i++) {
            addOutput(findings.outputs().get(i), findings.point().output()[i]);
        }
        findings.plant().inputs().stream()
                .filter(input -> !findings.inputs().contains(input))
                .forEach(this::addDisturbance);
        findings.inputs().forEach(input -> plot(input.name(), ""));
        if (!replaced.isEmpty()) {
            command.append(new RemoveCommand(domain, loop.getWires(), List.copyOf(replaced)));
        }
        command.append(new AddCommand(
                domain, loop.getBlocks(), setpoints.getChannels().isEmpty() ? List.of(mpc) : List.of(setpoints, mpc)));
        command.append(new AddCommand(domain, loop.getWires(), wires));
        if (!plots.isEmpty()) {
            command.append(new AddCommand(domain, loop.getPlots(), plots));
        }
        return command;
    }

    private void displace() {
        int level = 1;
        for (String name : findings.plant().controllers(choice.inputs())) {
            Controller old = (Controller) Feed.blockOf(loop, name).orElseThrow();
            int own = old.getLevel().strip().matches("\\d{1,2}")
                    ? Integer.parseInt(old.getLevel().strip())
                    : 1;
            if (hasFallback(findings)) {
                set(mpc.getSettings(), "fallback", name);
                level = own + 1;
            } else {
                unset(old, "active");
                command.append(new AddCommand(domain, old.getSettings(), setting("active", "false")));
                mpc.setHold(old.getHold());
                level = Math.max(level, own);
            }
        }
        mpc.setLevel(Integer.toString(level));
    }

    private void addDecision(Variable input) {
        Row row = row("decision", input);
        Range declared = input.attributes().range();
        set(row.getCells(), "nominal", Plant.text(findings.nominal(input)));
        choice.number(input, Kind.MIN).stream()
                .filter(min -> min != declared.min())
                .forEach(min -> set(row.getCells(), "min", Plant.text(min)));
        choice.number(input, Kind.MAX).stream()
                .filter(max -> max != declared.max())
                .forEach(max -> set(row.getCells(), "max", Plant.text(max)));
        Optional<Feed> feed = Feed.of(loop, input.name());
        if (hasFallback(findings)
                && feed.filter(old -> old.isController() && Feed.isActive(old.block()))
                        .isPresent()) {
            wire(port(row), feed.get().writer().replaceFirst("(?=\\[|$)", "Command"));
            return;
        }
        findings.plant()
                .inherited(input, "safe")
                .ifPresent(safe -> set(mpc.getSettings(), row.getName() + ".safe", Plant.text(safe)));
        // Inputs that share a wire from outside are one input of the model, and must go on moving together.
        for (Variable reader : findings.plant().model().variables()) {
            Optional<Feed> own = Feed.of(loop, reader.name());
            if (reader.name().equals(input.name())
                    || feed.isPresent() && own.map(Feed::writer).equals(feed.map(Feed::writer))) {
                own.filter(old -> !old.isController()).ifPresent(old -> replaced.add(old.wire()));
                unset(
                        (ConfiguredBlock) Feed.blockOf(loop, reader.name()).orElseThrow(),
                        reader.name().substring(reader.block().length() + 1));
                wire(port(row), reader.name());
            }
        }
    }

    private void addOutput(Variable output, double nominal) {
        Row row = row("output", output);
        wire(output.name(), port(row));
        String wanted = choice.text(output, Kind.SETPOINT);
        String signal = wanted;
        if (Feed.blockOf(loop, wanted).isEmpty()) {
            Channel channel = factory.createChannel();
            channel.setName(row.getName());
            channel.setUnit(output.unit().toString());
            channel.setSchedule(wanted.isEmpty() ? Numbers.format(nominal, 4) : wanted);
            setpoints.getChannels().add(channel);
            signal = setpoints.getName() + "." + channel.getName();
        }
        wire(signal, port(row) + SETPOINT);
        plot(output.name(), ", " + signal);
    }

    private void addDisturbance(Variable input) {
        boolean measured = isFedForward(findings, input);
        String nominal = Plant.text(findings.nominal(input));
        boolean changed = !nominal.equals(Plant.text(findings.plant().ownNominal(input)));
        if (measured || changed) {
            Row row = row("disturbance", input);
            set(row.getCells(), "nominal", changed ? nominal : "");
            if (measured) {
                wire(Feed.of(loop, input.name()).orElseThrow().writer(), port(row));
            } else {
                set(row.getCells(), "measured", "no");
            }
        }
    }

    /** A loop without plots gets trends of what its controllers do anyway. */
    private void plot(String signal, String others) {
        if (!loop.getPlots().isEmpty()
                && loop.getPlots().stream()
                        .noneMatch(plot -> Names.split(plot.getSignals()).contains(signal))) {
            Plot plot = factory.createPlot();
            plot.setName(signal);
            plot.setSignals(signal + others);
            plots.add(plot);
        }
    }

    /** It is named like the variable or, where that would be ambiguous, like its block and the variable. */
    private Row row(String table, Variable variable) {
        String local = variable.name().substring(variable.block().length());
        boolean ambiguous = findings.plant().compartments().stream()
                        .filter(block ->
                                !findings.plant().named(List.of(block + local)).isEmpty())
                        .count()
                > 1;
        String[] words = (ambiguous ? variable.name() : local.substring(1)).split("[^\\p{Alnum}_]+");
        String name = words[0]
                + Stream.of(words)
                        .skip(1)
                        .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
                        .collect(Collectors.joining());
        Row row = factory.createRow();
        row.setTable(table);
        row.setName(fresh(name, rowNames));
        rowNames.add(row.getName() + SETPOINT);
        set(row.getCells(), "signal", variable.name());
        mpc.getRows().add(row);
        return row;
    }

    private static String fresh(String wanted, Set<String> taken) {
        String name = wanted;
        for (int number = 2; taken.contains(name + SETPOINT) || !taken.add(name); number++) {
            name = wanted + number;
        }
        return name;
    }

    private String port(Row row) {
        return mpc.getName() + "." + row.getName();
    }

    private void wire(String from, String to) {
        Wire wire = factory.createSignal();
        wire.setFrom(from);
        wire.setTo(to);
        wires.add(wire);
    }

    private void set(List<Setting> settings, String name, String value) {
        if (!value.isEmpty()) {
            settings.add(setting(name, value));
        }
    }

    private Setting setting(String name, String value) {
        Setting setting = factory.createSetting();
        setting.setName(name);
        setting.setValue(value);
        return setting;
    }

    /** A constant on an input would force it, in place of the new wire. */
    private void unset(ConfiguredBlock block, String name) {
        block.getSettings().stream()
                .filter(setting -> setting.getName().equals(name))
                .forEach(setting -> command.append(new RemoveCommand(domain, block.getSettings(), setting)));
    }
}
