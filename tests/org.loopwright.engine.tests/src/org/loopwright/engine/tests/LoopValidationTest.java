package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.loopwright.engine.tests.Runs.assertContains;
import static org.loopwright.engine.tests.Runs.settings;
import static org.loopwright.engine.tests.Runs.signals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.InputException;
import org.loopwright.base.Problem;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.Outline;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunReport;

class LoopValidationTest {
    private static final String CONNECTORS = """
            connector Gas Real flow(unit = "L/h"); end Gas;
            connector Water Real flow(unit = "L/h"); end Water;
            connector Brine Real flow(unit = "L/h"); Real salt; end Brine;
            """;
    private static final String[] MODELS = {
        "Lag parameter Real tau(unit = \"s\", min = 1) = 5; input Real u(unit = \"L/h\", max = 9) = 0; output Real y(unit = \"L/h\"); equation tau * der(y) = u - y;",
        "Gain parameter Real k = 1; input Real u; output Real y = k * u + 1; Real hidden = u;",
        "Square input Real u; output Real y = u * u;",
        CONNECTORS
                + "model Pipe input Gas gas(flow = 0); input Brine brine(flow = 0, salt = 0); output Gas vent; output Water water;"
                + " equation vent = gas; water.flow = 0; end Pipe;"
    };
    private static final String BASE = Runs.source("q", "L/h", "1") + Runs.source("m", "kg", "1")
            + "<compartment name='lag' model='Lag.mo'/><compartment name='a' model='Pipe.mo'/><compartment name='b' model='Pipe.mo'/>\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <compartment name='g' model='Gain.mo'/> | g: The input u is not wired
            <signal from='q.value' to='lag.u'/><signal from='lag.y' to='lag.u'/> | lag: lag.u has two writers, q.value and lag.y
            <compartment name='l' model='Lag.mo'><set name='u' value='1'/></compartment><signal from='q.value' to='l.u'/> | l: l.u has two writers
            <signal from='m.value' to='lag.u'/> | lag: m.value is in kg, which cannot be converted to the L/h
            <signal from='q.valeu' to='lag.u'/> | Did you mean value?
            <signal from='qq.value' to='lag.u'/> | there is no block 'qq'
            <signal from='lag.u' to='q.value'/> | lag.u is not an output
            <compartment name='g' model='Gain.mo'/><signal from='g.hidden' to='g.u'/> | Declare it as one
            <stream from='a.water' to='b.gas'/> | b: a.water carries a liquid, but b.gas takes a gas
            <stream from='a.water' to='b.brine'/> | Use one connector for both
            <signal from='a.vent' to='b.gas'/> | Make this wire a stream
            <stream from='q.value' to='lag.u'/> | Make this wire a signal
            <compartment name='c' model='Pipe.mo'/><stream from='a.vent' to='b.gas'/><stream from='a.vent' to='c.gas'/> | Put a splitter
            <stream from='a.vent' to='b.gas'/><stream from='b.vent' to='a.gas'/> | algebraic loop through a.gas.flow, b.gas.flow cannot be solved
            <compartment name='s' model='Square.mo'/><signal from='s.y' to='s.u'/> | s.u cannot be solved, since it is not linear
            <compartment name='lag' model='Lag.mo'/> | lag is used twice
            <compartment name='2nd' model='Lag.mo'/> | cannot be a name
            <compartment name='l' model='Gone.mo'/> | no such file
            <compartment name='l'/> | l: A compartment needs either
            <compartment name='l' type='kiln'/> | l: The type 'kiln' is not installed
            <compartment name='l' model='Lag.mo'><set name='tau' value='0.5'/></compartment> | l: tau is 0.5 s, which is out of range
            <compartment name='l' model='Lag.mo'><set name='tua' value='5'/></compartment> | Did you mean l.tau?
            <compartment name='l' model='Lag.mo'><set name='tau' value='lag.tua'/></compartment> | Did you mean lag.tau?
            <compartment name='l' model='Lag.mo'><set name='tau' value='l.tau'/></compartment> | depends on itself
            <compartment name='l' model='Lag.mo'><set name='tau' value='2'/><set name='tau' value='3'/></compartment> | set twice
            <source name='s'><channel name='v' unit='L/min' schedule='0, 1h: 1'/></source><signal from='s.v' to='lag.u'/> | lag.u would be 60 L/h
            <controller name='c' type='pid' period='0s'/> | c: The period is wrong
            <controller name='c' type='pid' period='-1s'/> | c: The period is wrong
            <controller name='c' type='pid' period='5 kg'/> | c: The period is wrong
            <controller name='c' type='pid'/> | c: The period is missing
            <controller name='c' type='pid' period='1s' level='top'/> | c: The level is 'top'
            <controller name='c' type='pid' period='1s'/> | c: gain is missing
            <controller name='c' type='pidd' period='1s'/> | Did you mean pid?
            <controller name='c' type='mpc' period='1s'/> | c: A block of the type mpc needs a model file
            <controller name='c' type='calculation' model='Lag.mo' period='1s'/> | c: A calculation has no memory
            <requirement signal='lag.z' high='1'/> | There is no signal 'lag.z'
            <requirement signal='lag.y'/> | needs a limit
            <requirement signal='lag.y' high='1 kg'/> | cannot be converted
            <requirement signal='lag.y' high='1' from='2s' to='1s'/> | ends before it has begun
            <scenario name='s' duration='long'/> | 'long' is not a time
            <scenario name='s' duration='1000d' every='1ms'/> | 100 million rows
            <scenario name='s' tolerance='5'/> | tolerance 5 is out of range
            <plot name='p' signals='lag.y, lag.x'/> | There is no signal 'lag.x'
            """)
    void eachFaultGetsOneMessageWithItsLine(String fault, String cause) {
        var loop = Runs.loop(BASE + fault, MODELS);
        assertContains(loop.refusal(), fault.contains("Gone") ? "Gone.mo" : "test.loop:2", cause);
        assertEquals(
                loop.refusal(),
                loop.outline().problems().stream()
                        .filter(Problem::isError)
                        .map(Problem::toString)
                        .collect(Collectors.joining()));
    }

    @Test
    void aLinearLoopThroughCompartmentsIsSolved() {
        String loop =
                "<compartment name='g' model='Gain.mo'>" + settings("k=0.5") + "</compartment>" + signals("g.y>g.u");
        assertEquals(2, Runs.loop(loop, MODELS).run("1s").last("g.y"), 1e-12);
    }

    @Test
    void aBrokenBlockLeavesTheOthersOutlined() {
        Outline outline = Runs.loop(
                        BASE + "<controller name='c' type='gone' period='1s'/>" + signals("c.out>lag.u"), MODELS)
                .outline();
        assertEquals(
                List.of("q", "m", "lag", "a", "b"), List.copyOf(outline.blocks().keySet()));
        assertEquals(
                List.of("c"), outline.problems().stream().map(Problem::block).toList());
        assertEquals(
                new BlockOutline.Field("tau", "s", "5", "at least 1 s", List.of(), ""),
                outline.blocks().get("lag").settings().get(0));
        assertEquals(
                BlockOutline.Carries.LIQUID,
                outline.blocks().get("a").outputs().get(1).carries());
    }

    @Test
    void checkingCoversEveryScenario() {
        var loop = Runs.loop(
                BASE + "<scenario name='good'/><scenario name='bad'>" + settings("lag.tau=0") + "</scenario>", MODELS);
        assertEquals(RunReport.Ending.COMPLETED, loop.run("1s").report().ending());
        assertContains(loop.outline().problems().toString(), "tau is 0 s");
        assertContains(loop.scenario("bda").refusal(), "There is no scenario 'bda'", "bad");
    }

    @Test
    void refusesARunThatCouldNeverEnd() {
        assertContains(Runs.example("heater").set("pi.period=1ns").refusal(), "pi: A period of 1e-9 s");
        assertContains(
                Runs.example("heater").set("heater.Q=0, 1ns: 1, repeat 2ns").refusal(), "billion times");
    }

    @ParameterizedTest
    @ValueSource(strings = {"heater", "melissa", "wastewater", "photobioreactor", "four-tank"})
    void anExampleAndItsCopyAreFreeOfProblems(String name, @TempDir Path folder) throws IOException {
        Project example = Project.open(name, Runs.LIBRARY);
        assertEquals(List.of(), Outline.of(example, Runs.LIBRARY).problems());
        Path copy = folder.resolve(name + ".loop");
        example.saveAs(copy);
        assertArrayEquals(example.folder().bytes(name + ".loop"), Files.readAllBytes(copy));
        assertEquals(
                List.of(),
                Outline.of(Project.open(copy.toString(), Runs.LIBRARY), Runs.LIBRARY)
                        .problems());
    }

    @Test
    void savingElsewhereNeverReplacesAnotherModel(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("Heater.mo"), "mine");
        assertThrows(
                InputException.class, () -> Project.open("heater", Runs.LIBRARY).saveAs(folder.resolve("heater.loop")));
        assertEquals("mine", Files.readString(folder.resolve("Heater.mo")));
        assertFalse(Files.exists(folder.resolve("heater.loop")));
    }
}
