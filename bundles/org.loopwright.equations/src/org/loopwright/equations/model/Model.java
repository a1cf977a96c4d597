package org.loopwright.equations.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Substitution;
import org.loopwright.equations.syntax.Declaration;
import org.loopwright.equations.syntax.Definition;
import org.loopwright.equations.syntax.ExpressionParser;
import org.loopwright.equations.syntax.Modification;

/** A model file with the settings of one block. Nothing is evaluated before it is asked for. */
public final class Model {
    /**
     * A connector that is an input or an output.
     *
     * @param phase "gas" or "liquid"
     * @hidden
     */
    public record StreamPort(String name, String phase) {}

    /**
     * A parameter or a start value that a loop can set, as it is declared.
     *
     * @hidden
     */
    public record Settable(String name, Unit unit, String written, Range range, boolean truth, String description) {}

    private final Elaboration elaboration;
    private final Instance instance;
    private Flattener.@Nullable Result result;
    private @Nullable FlatModel nominal;

    /** @hidden */
    public Model(ModelFile file, Context context) {
        Elaboration shared = new Elaboration(context);
        elaboration = shared;
        instance = Instance.of(file, shared);
        if (guarded(() -> instance.declared().values().stream()
                .allMatch(declared ->
                        declared.type().unit().isAbsent() || declared.type().unit() == Unit.ONE))) {
            shared.dropUnits();
        }
    }

    public String name() {
        return instance.source().name();
    }

    /** @throws InputException if the equations or the settings are wrong */
    public FlatModel flat() {
        FlatModel known = nominal;
        if (known == null) {
            FlatModel written = flatWithUncertainty();
            known = uncertain().isEmpty() ? written : written.map(elaboration::nominal);
            nominal = known;
        }
        return known;
    }

    /**
     * As {@link #flat}, but with a symbol for each {@link #uncertain} parameter, as formulas have too.
     *
     * @hidden
     */
    public FlatModel flatWithUncertainty() {
        return flattened().flat();
    }

    /**
     * The parameters that have a setting such as {@code k.uncertainty = 20 %}.
     *
     * @hidden
     */
    public List<Uncertain> uncertain() {
        flattened();
        return elaboration.uncertain();
    }

    /**
     * Translates a condition that stands outside the file. It is 1 or 0.
     *
     * @hidden
     */
    public Node condition(String text, Location location) {
        Substitution resolve = flattened().resolve();
        return guarded(() -> InputException.at(
                location,
                () -> elaboration.nominal(resolve.apply(
                        new Translator(elaboration).condition(ExpressionParser.parse(text, location), instance)))));
    }

    /**
     * A parameter, a constant, or {@code name.start}, for another block's settings.
     *
     * @hidden
     */
    public Optional<Constant> constant(String name) {
        Declared declared = instance.declared().get(name);
        if (declared != null && !declared.isFixed()) {
            return Optional.empty();
        }
        return guarded(() -> instance.own(name)
                .map(value -> new Constant(
                        value.shape(),
                        value.map(term -> term.with(elaboration.nominal(term.node())))
                                .numbers(value.shape(), Location.NONE),
                        value.items().isEmpty()
                                ? Unit.ONE
                                : value.items().get(0).unit(),
                        value.items().stream().anyMatch(term -> term.kind() == Term.Kind.TRUTH))));
    }

    /**
     * The names that {@link #constant} knows.
     *
     * @hidden
     */
    public List<String> constantNames() {
        return instance.declared().values().stream()
                .map(declared -> declared.name() + (declared.isFixed() ? "" : ".start"))
                .toList();
    }

    /**
     * For expressions over all of its names. Uncertain parameters are symbols in them.
     *
     * @hidden
     */
    public Formulas formulas() {
        return new ScopedFormulas(elaboration, instance, flattened().resolve());
    }

    /** @hidden */
    public List<StreamPort> streams() {
        return instance.streams().entrySet().stream()
                .map(stream -> new StreamPort(stream.getKey(), phase(stream.getValue())))
                .toList();
    }

    /** @hidden */
    public List<Settable> settables() {
        List<Settable> settables = new ArrayList<>();
        for (Declared declared : instance.declared().values()) {
            boolean parameter = declared.prefix() == Declaration.Prefix.PARAMETER || declared.isFormula();
            Type type = declared.type();
            Optional<Type.Attribute> written = type.attribute(parameter ? Declared.VALUE : Declared.START);
            if (!declared.outer().hidden() && (parameter || !declared.isFixed() && written.isPresent())) {
                settables.add(new Settable(
                        declared.name() + (parameter ? "" : ".start"),
                        type.unit(),
                        written.map(attribute -> attribute.written().written()).orElse(""),
                        declared.value().items().isEmpty() ? Range.ALL : declared.range(0),
                        type.isTruth(),
                        declared.outer().description()));
            }
        }
        return settables;
    }

    /**
     * A number from Modelica's {@code annotation(experiment(StopTime = 10, Interval = 0.1, Tolerance = 1e-6))}.
     *
     * @hidden
     */
    public OptionalDouble experiment(String name) {
        return Modification.find(instance.source().annotations(), "experiment").stream()
                .flatMap(experiment -> Modification.find(experiment.nested(), name).stream())
                .mapToDouble(given -> new Translator(elaboration)
                        .bound(new Type.Attribute(given, instance).value(), instance, Unit.SECOND, false)
                        .numbers(new int[0], given.location())[0])
                .findFirst();
    }

    /**
     * Warnings, and settings of start values that have no effect. Ask once all blocks have been evaluated.
     *
     * @hidden
     */
    public List<Problem> problems() {
        List<Problem> problems = new ArrayList<>(elaboration.warnings());
        for (Declared declared : instance.declared().values()) {
            declared.idleStart()
                    .ifPresent(location -> problems.add(Problem.error(
                                    location,
                                    declared.name() + ".start has no effect, since equations give " + declared.name()
                                            + " at the start. Set what it is computed from.")
                            .within(elaboration.context().block(), location)));
        }
        return problems;
    }

    private static String phase(Definition connector) {
        Optional<Modification> given = Modification.find(connector.annotations(), "phase");
        if (given.isEmpty()) {
            return connector.name().toLowerCase(Locale.ROOT).matches(".*(gas|air|vapou?r|steam).*") ? "gas" : "liquid";
        }
        if (!List.of("gas", "liquid").contains(given.get().text())) {
            throw new InputException(given.get().location(), "This phase is unknown. Write \"gas\" or \"liquid\".");
        }
        return given.get().text();
    }

    private Flattener.Result flattened() {
        Flattener.Result known = result;
        if (known == null) {
            known = guarded(() -> new Flattener(instance).flatten());
            result = known;
        }
        return known;
    }

    private <T> T guarded(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw e.within(elaboration.context().block(), instance.source().location());
        } catch (StackOverflowError e) {
            throw new InputException(
                    instance.source().location(),
                    "Parameters or branches depend on each other in too long a chain. Declare each parameter after"
                            + " those it uses, and shorten long lists of elseif.");
        }
    }
}
