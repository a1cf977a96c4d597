package org.loopwright.ui.operate.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.base.Names;
import org.loopwright.engine.live.Mode;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Controller;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.Preflight;
import org.loopwright.runtime.Proposal;
import org.loopwright.runtime.Rollout;
import org.loopwright.runtime.Setup;
import org.loopwright.ui.Background;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;

/** Shows what a deployment would do, and commits exactly that. Another choice of modes has the nodes check it anew. */
final class DeployDialog extends Prompt {
    private static final String WRITING = " and Write to the Plant";

    interface Preparation {
        Rollout prepare(Modes modes) throws IOException;
    }

    private record Placed(String node, Mode mode) {}

    private record Checked(String node, Preflight.Row row) {}

    private final String verb;
    private final String headline;
    private final Preparation preparation;
    private final Runnable deployed;
    private final ExecutorService worker = Background.worker("Deploying");
    private final AtomicInteger asked = new AtomicInteger();
    private final Map<String, Mode> wanted = new HashMap<>();
    private final Map<String, Placed> blocks = new LinkedHashMap<>();
    private Runnable redraw = () -> {};
    private Function<Composite, Optional<Rehearsal>> rehearsing = parent -> Optional.empty();
    private List<Lines.Line> report = List.of();
    private List<Checked> tags = List.of();
    private Optional<Rollout> ready = Optional.empty();

    /** Only the worker touches it. */
    private Optional<Rollout> held = Optional.empty();

    DeployDialog(String verb, String headline, Preparation preparation, Runnable deployed) {
        super(verb, verb + WRITING, 136);
        this.verb = verb;
        this.headline = headline;
        this.preparation = preparation;
        this.deployed = deployed;
    }

    /** @param setup may be asked on any thread */
    DeployDialog offerRehearsal(LoopDocument document, Supplier<Setup> setup) {
        rehearsing = parent -> Optional.of(new Rehearsal(parent, document, setup, () -> redraw.run()));
        return this;
    }

    @Override
    void fill(Composite body) {
        Composite top = Parts.row(body, 2);
        Parts.heading(top, headline);
        Optional<Rehearsal> rehearsal = rehearsing.apply(top);
        Composite upper = Parts.filling(Parts.panel(body, 2), SWT.DEFAULT);
        GridLayoutFactory.fillDefaults().numColumns(2).spacing(12, 3).applyTo(upper);
        Parts.heading(upper, "Differences from what runs, and findings");
        Composite all = Parts.panel(upper, 4);
        Parts.label(all, "Mode of all:").setFont(Parts.bold());
        Parts.button(all, "Shadow", Picture.meaning(Mode.SHADOW), () -> want(blocks.keySet(), Mode.SHADOW));
        Parts.button(all, "Advisory", Picture.meaning(Mode.ADVISORY), () -> want(blocks.keySet(), Mode.ADVISORY));
        Parts.button(all, "Closed Loop", Picture.meaning(Mode.CLOSED), () -> want(blocks.keySet(), Mode.CLOSED));
        Lines lines = new Lines(upper, 12, true);
        CellTable<String> modes = new CellTable<>(
                upper,
                6,
                List.of(
                        new CellTable.Heading("Controller", 40),
                        new CellTable.Heading("Node", 25),
                        new CellTable.Heading("Mode", 35)),
                this::modeCells);
        ((GridData) modes.table().getParent().getLayoutData()).grabExcessHorizontalSpace = false;
        Composite bar = Parts.row(body, 2);
        Parts.heading(bar, "Pre-flight of the tags");
        Parts.button(bar, "Check Again", "Ask the nodes again", this::prepare);
        CellTable<Checked> flight = new CellTable<>(
                body,
                5,
                List.of(
                        new CellTable.Heading("Node", 8),
                        new CellTable.Heading("Signal", 16),
                        new CellTable.Heading("Use", 7),
                        new CellTable.Heading("Check", 9),
                        new CellTable.Heading("Type", 8),
                        new CellTable.Heading("Access", 10),
                        new CellTable.Heading("Unit", 7),
                        new CellTable.Heading("Range", 11),
                        new CellTable.Heading("Address", 28)),
                DeployDialog::tagCells);
        redraw = () -> {
            lines.show(Stream.concat(rehearsal.stream().flatMap(drill -> drill.lines().stream()), report.stream())
                    .toList());
            modes.show(List.copyOf(blocks.keySet()));
            flight.show(tags);
            update();
        };
        body.getDisplay().asyncExec(this::prepare);
    }

    private List<Cell> modeCells(String block) {
        Placed placed = Objects.requireNonNull(blocks.get(block));
        Mode mode = wanted.getOrDefault(block, placed.mode);
        return List.of(
                Cell.of(block),
                Cell.of(placed.node),
                Cell.chosen(
                        Picture.name(mode),
                        Stream.of(Mode.values()).map(Picture::name).toList(),
                        mode == Mode.SHADOW ? Colours.INK : Colours.WARNING,
                        name -> want(List.of(block), Mode.parse(name))));
    }

    private static List<Cell> tagCells(Checked checked) {
        Preflight.Row row = checked.row;
        Color ink = row.verdict().equals("ok")
                ? Colours.INK
                : row.verdict().equals("unusable") ? Colours.ERROR : Colours.WARNING;
        return Stream.of(
                        checked.node,
                        row.signal(),
                        row.use(),
                        row.verdict(),
                        row.type(),
                        row.access(),
                        row.unit(),
                        row.range(),
                        row.node())
                .map(text -> Cell.of(text, ink))
                .toList();
    }

    /** A block that follows a schedule has no moves to offer, so it stays in shadow when all become advisory. */
    private void want(Collection<String> names, Mode mode) {
        if (!isWorking()) {
            Set<String> sources = LoopView.activeLoop().stream()
                    .flatMap(open -> open.loop().getBlocks().stream())
                    .filter(block -> !(block instanceof Controller))
                    .map(Block::getName)
                    .collect(Collectors.toSet());
            names.forEach(
                    block -> wanted.put(block, mode == Mode.ADVISORY && sources.contains(block) ? Mode.SHADOW : mode));
            prepare();
        }
    }

    private void prepare() {
        if (!isOpen() || isWorking()) {
            return;
        }
        int ticket = asked.incrementAndGet();
        Modes modes = new Modes(Optional.empty(), Map.copyOf(wanted));
        ready = Optional.empty();
        forward().setText(verb);
        say("The nodes are checking the loop and its tags. Nothing changes yet\u2026", Colours.FAINT);
        redraw.run();
        Work.run(
                worker,
                () -> {
                    release();
                    held = ticket == asked.get() ? Optional.of(preparation.prepare(modes)) : Optional.empty();
                    return held;
                },
                rollout -> rollout.filter(made -> ticket == asked.get()).ifPresent(this::show),
                cause -> {
                    if (ticket == asked.get()) {
                        fail(cause, "Nothing was changed.");
                    }
                });
    }

    private void release() {
        held.ifPresent(Rollout::close);
        held = Optional.empty();
    }

    private void fail(String cause, String outcome) {
        ready = Optional.empty();
        report = cause.lines().map(line -> Lines.Line.of(line, Colours.ERROR)).toList();
        tags = List.of();
        say(outcome, Colours.ERROR);
        redraw.run();
    }

    private void show(Rollout rollout) {
        List<Lines.Line> lines =
                new ArrayList<>(rollout.warnings().stream().map(Lines.Line::of).toList());
        blocks.clear();
        for (Proposal proposal : rollout.proposals()) {
            proposal.modes().forEach((block, mode) -> blocks.put(block, new Placed(proposal.node(), mode)));
            lines.add(Lines.Line.heading(proposal.node() + " at " + proposal.url()));
            proposal.preflight().errors().forEach(problem -> lines.add(Lines.Line.of(problem)));
            (proposal.differences().isEmpty() ? List.of("No differences.") : proposal.differences())
                    .forEach(line -> lines.add(Lines.Line.of(line.replace(" -> ", " \u2192 "))));
            proposal.preflight().problems().stream()
                    .filter(problem -> !problem.isError())
                    .forEach(problem -> lines.add(Lines.Line.of(problem)));
            proposal.preflight().notes().forEach(note -> lines.add(Lines.Line.of(note, Colours.FAINT)));
        }
        report = lines;
        tags = rollout.proposals().stream()
                .flatMap(proposal -> proposal.preflight().tags().stream().map(row -> new Checked(proposal.node(), row)))
                .toList();
        ready = Optional.of(rollout).filter(Rollout::canCommit);
        List<String> writers = blocks.entrySet().stream()
                .filter(block -> block.getValue().mode != Mode.SHADOW)
                .map(Map.Entry::getKey)
                .toList();
        forward().setText(verb + (writers.isEmpty() ? " in Shadow" : WRITING));
        if (ready.isEmpty()) {
            say("The pre-flight has found errors. Mend them, and check again.", Colours.ERROR);
        } else {
            say(
                    writers.isEmpty()
                            ? "All is in shadow: nothing will be written to the plant."
                            : Names.list(writers)
                                    + " will write to the plant, in closed loop or when a move is accepted.",
                    writers.isEmpty() ? Colours.GOOD : Colours.WARNING);
        }
        redraw.run();
    }

    @Override
    boolean refresh() {
        return ready.isPresent();
    }

    @Override
    void confirm() {
        Rollout rollout = ready.orElseThrow();
        perform(
                () -> {
                    rollout.commit();
                    return rollout;
                },
                done -> deployed.run(),
                cause -> {
                    // Nodes that have switched go back now, and not when the dialog is closed.
                    worker.execute(this::release);
                    fail(cause, "The deployment did not succeed. Check again to see what runs.");
                });
    }

    @Override
    void ended() {
        asked.incrementAndGet();
        worker.execute(this::release);
        worker.shutdown();
    }
}
