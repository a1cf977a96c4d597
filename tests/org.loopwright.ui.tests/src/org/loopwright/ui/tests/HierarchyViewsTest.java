package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.loopwright.api.Mode;
import org.loopwright.charts.Points;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.diagram.sheet.Territory;
import org.loopwright.model.edit.Rename;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Named;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.analysis.internal.ConvergencePlot;
import org.loopwright.ui.analysis.internal.Lane;
import org.loopwright.ui.analysis.internal.Timeline;
import org.loopwright.ui.internal.Loops;

/** How the workbench shows modes and coordination. */
class HierarchyViewsTest {
    private static final String MODES = "org.loopwright.ui.modes";
    private static final String CONVERGENCE = "org.loopwright.ui.convergence";

    @AfterEach
    void closeAll() {
        Stream.of(MODES, CONVERGENCE)
                .forEach(view -> Loops.page().hideView(Loops.page().findView(view)));
        Trial.closeAll();
    }

    @Test
    void theTimelineHasEachStayOfTheFixedScheduleAndZooms() throws Exception {
        Trial trial = new Trial("co2-removal");
        trial.document.runs().choose(Optional.of("fixed"), Optional.of(Duration.ofMinutes(100)));
        trial.document.runs().run();
        Window.awaitEnd(trial.document);
        Timeline timeline = Trial.inView(MODES, Timeline.class);
        Lane lane = timeline.lanes().stream()
                .filter(each -> each.signal().equals("sequencer.state"))
                .findFirst()
                .orElseThrow();
        assertEquals(
                List.of(
                        new Lane.Stay(0, 0, 300),
                        new Lane.Stay(1, 300, 3900),
                        new Lane.Stay(2, 3900, 4200),
                        new Lane.Stay(3, 4200, 6000)),
                lane.stays(0, 6000, 1000));
        assertEquals("At 1 h 6 min 40 s\nsequencer.safetyMode: safety\nsequencer.state: save1", timeline.readOut(4000));
        Event key = new Event();
        key.character = '+';
        timeline.notifyListeners(SWT.KeyDown, key);
        assertEquals(1000, timeline.window().from(), 1e-9);
        assertEquals(5000, timeline.window().to(), 1e-9);
    }

    @Test
    void aValueWithoutANameIsAGapInItsLane() {
        Points rows = new Points(new double[] {0, 1, 2, 3, 4}, new double[] {-0.0, 7, Double.NaN, 0, 0});
        assertEquals(
                List.of(new Lane.Stay(0, 0.5, 1), new Lane.Stay(0, 3, 4)),
                new Lane("c.mode", List.of(new Mode(0, "off")), rows).stays(0.5, 9, 100));
    }

    @Test
    void theConvergenceShowsTheLatestSampleAndTheHardest() throws Exception {
        Trial trial = new Trial("cold-box");
        trial.schedule("levelSetpoint", "60.5, 10s: 62");
        trial.document.runs().choose(Optional.of("coherent"), Optional.of(Duration.ofSeconds(30)));
        trial.document.runs().run();
        Window.awaitEnd(trial.document);
        List<ConvergencePlot.Curve> curves =
                Trial.inView(CONVERGENCE, ConvergencePlot.class).curves();
        assertEquals(
                List.of("coordinator, latest, at 30 s: agreed", "coordinator, most rounds, at 10 s: agreed"),
                curves.stream()
                        .map(curve -> curve.label().replaceFirst(" in \\d+ rounds?", ""))
                        .toList());
        assertTrue(curves.get(1).values().get(0) > 10);
    }

    @Test
    void thePartitionOnTheDiagramFollowsTheChosenScenario() {
        LoopDocument document = new Trial("cold-box").document;
        Sheet sheet = new Sheet(document.loop(), document.outlines());
        Function<String, String> agentOf = name -> sheet.territories(document.scenario()).stream()
                .filter(territory -> sheet.nodes().stream()
                        .anyMatch(node -> node.block().getName().equals(name)
                                && territory.box().overlaps(node.box())))
                .map(Territory::title)
                .collect(Collectors.joining());
        List<String> blocks = List.of("bath", "nef2", "nef34", "turbine", "compressor");
        assertEquals(
                List.of("Agent 1", "Agent 2", "Agent 3", "Agent 4", ""),
                blocks.stream().map(agentOf).toList());
        List<LoopDocument.Change> told = new ArrayList<>();
        Shell owner = new Shell(Window.shell());
        document.listen(owner, told::add);
        document.runs().choose(Optional.of("split2"), Optional.empty());
        owner.dispose();
        assertEquals(List.of(LoopDocument.Change.SCENARIO), told);
        assertEquals(
                List.of("Agent 1", "Agent 2", "Agent 2", "Agent 2", ""),
                blocks.stream().map(agentOf).toList());
    }

    @Test
    void aCoordinatorFollowsTheRenamingOfItsCompartments() {
        try (Drawing drawing = Drawing.of("cold-box")) {
            for (String name : List.of("bath", "turbine")) {
                Named block = drawing.loop.getBlocks().stream()
                        .filter(each -> each.getName().equals(name))
                        .findFirst()
                        .orElseThrow();
                drawing.document.execute(Rename.command(drawing.document.domain(), block, name + "A"));
            }
            drawing.check();
            assertEquals(List.of(), drawing.document.problems());
        }
    }

    @Test
    void aNewCoordinatorTakesTheCompartmentsAndHasItsPorts() {
        try (Drawing drawing = Drawing.empty()) {
            drawing.place("New compartment", 300);
            drawing.place("New compartment", 300);
            Controller coordinator = (Controller) drawing.place("Coordinator", 0);
            assertEquals(
                    List.of("decision u", "output y", "decision u2", "output y2"),
                    coordinator.getRows().stream()
                            .map(row -> row.getTable() + " " + row.getName())
                            .toList());
            assertEquals(
                    List.of(),
                    drawing.document.problems().stream()
                            .filter(problem -> !problem.message().contains("is not wired"))
                            .toList());
        }
    }
}
