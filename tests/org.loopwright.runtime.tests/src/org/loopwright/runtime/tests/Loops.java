package org.loopwright.runtime.tests;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Cycle;
import org.loopwright.api.Outcome;
import org.loopwright.api.Parameter;
import org.loopwright.api.Port;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.model.file.LoopFile;
import org.loopwright.runtime.Setup;

/** Small loops for live tests. They run at 50 times real time, so that a second of theirs is short but not tight. */
final class Loops {
    static final Library LIBRARY = Library.installed();
    static final double SPEED = 50;

    /** A PI controller at its set point. Each kelvin of error adds 5 % at once, and 0.1 % at each sample. */
    static final String HEATER = """
            <source name='setpoint'><channel name='value' unit='degC' schedule='50'/></source>
            <compartment name='heater' model='Heater.mo'/>
            <controller name='pi' type='pid' level='1' period='2s' hold='1000d'>
              <set name='inputUnit' value='degC'/><set name='outputUnit' value='%'/>
              <set name='gain' value='5'/><set name='integralTime' value='100 s'/>
              <set name='output.min' value='0'/><set name='output.max' value='100'/><set name='output.safe' value='3'/>
            </controller>
            <signal from='setpoint.value' to='pi.setpoint'/>
            <signal from='heater.T' to='pi.measurement'/>
            <signal from='pi.output' to='heater.Q'/>
            """;

    /**
     * The same numbers with a sample each real second. A PID makes up for a sample that it has skipped, so the size of its later
     * moves is known only where no pause is as long as a period.
     */
    static final String SLOW_HEATER = HEATER.replace("'2s'", "'50s'").replace("'100 s'", "'2500 s'");

    /** The same under a controller of the test's, whose commands the PI controller passes on. */
    static final String SUPERVISED = HEATER + """
            <controller name='upper' type='scripted' level='2' period='10s'><set name='fallback' value='pi'/></controller>
            <signal from='upper.y' to='pi.outputCommand'/>
            """;

    private Loops() {}

    static Project project(String body) {
        byte[] xml = ("<loop format='1' name='test'>" + body + "</loop>").getBytes(StandardCharsets.UTF_8);
        return new Project(
                LoopFile.read(xml, "test.loop"),
                LIBRARY.example("heater").orElseThrow().folder(),
                "test.loop",
                Optional.empty());
    }

    /** @param tags each as "signal=NAME", and then any attributes */
    static String endpoint(Plc plc, String... tags) {
        return "<endpoint name='plc' url='" + plc.url() + "'><set name='insecure' value='true'/>"
                + Arrays.stream(tags.length == 0 ? new String[] {"heater.T=T", "heater.Q=Q"} : tags)
                        .map(tag -> tag.split("[= ]", 3))
                        .map(parts -> "<tag signal='%s' node='%s' %s/>"
                                .formatted(parts[0], Plc.node(parts[1]), parts.length > 2 ? parts[2] : ""))
                        .collect(Collectors.joining())
                + "</endpoint>";
    }

    static Setup setup(String body, String deployment, String... sets) {
        Project project = project(body + "<deployment name='site' heartbeat='500 ms'>" + deployment + "</deployment>");
        var options = new RunOptions(
                Optional.empty(),
                Optional.empty(),
                Optional.of(Duration.ofSeconds(2)),
                List.of(sets),
                List.of(),
                OptionalDouble.empty());
        return new Setup(project, project.loop().getDeployments().get(0), options, SPEED);
    }

    /** With the type "scripted": an optional input u, and an output y from 0 to 100 that is safe at no value. */
    static Library with(ToDoubleFunction<Cycle> script) {
        List<ControllerType> types = new ArrayList<>(LIBRARY.controllers());
        types.add(new Scripted(script));
        return new Library(types, LIBRARY.compartments(), LIBRARY.functions(), LIBRARY.examples(), LIBRARY.drivers());
    }

    private record Scripted(ToDoubleFunction<Cycle> script) implements ControllerType {
        @Override
        public String id() {
            return "scripted";
        }

        @Override
        public String title() {
            return "Scripted";
        }

        @Override
        public String description() {
            return "Counts its samples in n, and gives y as a test says";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of();
        }

        @Override
        public Controller create(Configuration configuration) {
            return new Counter(script);
        }
    }

    private static final class Counter implements Controller {
        private final ToDoubleFunction<Cycle> script;
        private double count;

        Counter(ToDoubleFunction<Cycle> script) {
            this.script = script;
        }

        @Override
        public List<Port> inputs() {
            return List.of(new Port("u", Unit.ABSENT, "").startingAt(0));
        }

        @Override
        public List<Port> outputs() {
            return List.of(new Port("y", Unit.ABSENT, "").within(new Range(0, 100)), new Port("n", Unit.ABSENT, ""));
        }

        @Override
        public Outcome step(Cycle cycle) {
            cycle.write(0, script.applyAsDouble(cycle));
            cycle.write(1, ++count);
            return Outcome.OK;
        }

        @Override
        public Map<String, double[]> memory() {
            return Map.of("count", new double[] {count});
        }

        @Override
        public void recall(Map<String, double[]> memory) {
            count = memory.getOrDefault("count", new double[1])[0];
        }

        @Override
        public void takeOver(Controller previous) {
            recall(previous.memory());
        }
    }
}
