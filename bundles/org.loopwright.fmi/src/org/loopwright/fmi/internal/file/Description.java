package org.loopwright.fmi.internal.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.fmi.internal.host.Messages;

/** What an FMU's modelDescription.xml says, in the same terms for FMI 2 and 3. */
public final class Description {
    /**
     * A way to run the FMU.
     *
     * @param identifier the name of its binary
     * @param variableStep for co-simulation: whether steps may differ in length
     */
    public record Interface(
            boolean coSimulation,
            String identifier,
            boolean variableStep,
            boolean eventMode,
            OptionalDouble internalStep) {}

    /** @param dependencies empty if it may depend on anything */
    public record Unknown(Variable variable, Optional<List<Variable>> dependencies) {}

    private final Tag root;
    private final int version;
    private final List<Interface> interfaces = new ArrayList<>();
    private final List<Variable> variables;
    private final Map<Long, Variable> byKey = new HashMap<>();
    private final Map<String, Double> experiment = new HashMap<>();

    /** @throws InputException if the archive has none that can be used */
    public Description(Archive archive) {
        Tag top = Tag.parse(archive.description());
        root = top;
        version = version(top);
        for (String kind : List.of("ModelExchange", "CoSimulation")) {
            top.all(kind).stream().limit(1).map(Description::way).forEach(interfaces::add);
        }
        if (interfaces.isEmpty()) {
            throw new InputException("The FMU offers "
                    + (top.all("ScheduledExecution").isEmpty() ? "no way to run it" : "only scheduled execution")
                    + ". Export it for model exchange or co-simulation.");
        }
        variables = Variables.of(top, version);
        variables.forEach(variable -> byKey.putIfAbsent(variable.key(), variable));
        for (String name : List.of("startTime", "stopTime", "stepSize", "tolerance")) {
            top.child("DefaultExperiment").number(name).ifPresent(value -> experiment.put(name, value));
        }
    }

    private static int version(Tag root) {
        if (!root.name().equals("fmiModelDescription")) {
            throw root.wrong("It begins with " + Names.quote(root.name()) + ", and not with fmiModelDescription.");
        }
        String text = root.required("fmiVersion");
        if (!text.matches("[23]\\.\\d+(\\.\\d+)?")) {
            throw new InputException("The FMU is of FMI version " + Names.quote(text)
                    + ", which is not supported. Export it for FMI 2.0 or 3.0.");
        }
        return text.charAt(0) - '0';
    }

    private static Interface way(Tag tag) {
        String identifier = tag.required("modelIdentifier");
        if (!identifier.matches("[\\p{L}\\p{N}_][-+. \\p{L}\\p{N}_]*")) {
            throw tag.wrong("The modelIdentifier " + Names.quote(identifier) + " cannot be the name of a binary.");
        }
        return new Interface(
                tag.name().equals("CoSimulation"),
                identifier,
                tag.flag("canHandleVariableCommunicationStepSize"),
                tag.flag("hasEventMode"),
                tag.number("fixedInternalStepSize"));
    }

    /** 2 or 3. */
    public int version() {
        return version;
    }

    public String modelName() {
        return Messages.brief(root.text("modelName").isEmpty() ? interfaces.get(0).identifier : root.text("modelName"));
    }

    public String help() {
        return Messages.brief(root.text("description"));
    }

    public String token() {
        return root.find(version == 2 ? "guid" : "instantiationToken").orElse("");
    }

    /** Model exchange comes first. */
    public List<Interface> interfaces() {
        return interfaces;
    }

    public List<Variable> variables() {
        return variables;
    }

    /** An attribute of the default experiment. */
    public OptionalDouble experiment(String name) {
        Double value = experiment.get(name);
        return value == null || !Double.isFinite(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    public Variable variable(long key) {
        return Optional.ofNullable(byKey.get(key))
                .orElseThrow(() -> Tag.NONE.wrong("It refers to the variable " + key + ", which is not there."));
    }

    /** In the order of the state vector. */
    public List<Unknown> derivatives() {
        return unknowns("Derivatives", "ContinuousStateDerivative");
    }

    public List<Unknown> outputs() {
        return unknowns("Outputs", "Output");
    }

    /** The event indicators of FMI 3, which are variables. */
    public List<Unknown> indicators() {
        return unknowns("", "EventIndicator");
    }

    /** The event indicators of FMI 2, which are only counted. */
    public long countedIndicators() {
        return version == 3 || root.text("numberOfEventIndicators").isEmpty()
                ? 0
                : root.whole("numberOfEventIndicators");
    }

    /** The input clocks that the importer would have to make tick. */
    public List<String> timedClocks() {
        return root.child("ModelVariables").all("Clock").stream()
                .filter(clock -> clock.text("causality").equals("input")
                        && !clock.text("intervalVariability").equals("triggered"))
                .map(clock -> Names.quote(clock.text("name")))
                .toList();
    }

    private List<Unknown> unknowns(String listInTwo, String tagInThree) {
        Tag structure = root.child("ModelStructure");
        return (version == 2 ? structure.child(listInTwo).all("Unknown") : structure.all(tagInThree))
                .stream()
                        .map(tag -> new Unknown(
                                variable(tag.whole(version == 2 ? "index" : "valueReference")),
                                // Dependencies only save work, so a faulty list counts as none.
                                tag.find("dependencies")
                                        .map(given -> tag.words("dependencies"))
                                        .filter(keys -> keys.stream()
                                                .allMatch(key -> key.matches("\\d{1,10}")
                                                        && byKey.containsKey(Long.valueOf(key))))
                                        .map(keys -> keys.stream()
                                                .map(key -> variable(Long.parseLong(key)))
                                                .toList())))
                        .toList();
    }
}
