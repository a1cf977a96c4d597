package org.loopwright.engine.internal.build;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.loopwright.api.CompartmentType;
import org.loopwright.api.PlantType;
import org.loopwright.base.InputException;
import org.loopwright.base.Problem;
import org.loopwright.base.guard.Contributed;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.Library;
import org.loopwright.equations.model.Constant;
import org.loopwright.equations.model.Context;
import org.loopwright.equations.model.Model;
import org.loopwright.equations.model.ModelFile;
import org.loopwright.equations.model.Variable;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Compartment;

/** A block that is a continuous model. */
final class CompartmentPart extends Part {
    private final String source;
    private final Model model;

    private CompartmentPart(Compartment compartment, Context context, ModelFile file) {
        super(compartment, context.modifiers());
        source = file.source();
        model = new Model(file, context);
    }

    /** One of these, or a {@link ComputedPart} if its model is code. */
    static Part of(Compartment compartment, Context context, Workshop workshop) {
        if (compartment.getModel().isEmpty() == compartment.getType().isEmpty()) {
            throw new InputException("A compartment needs either a model file or a type. Give one of them.");
        }
        if (!compartment.getRows().isEmpty()) {
            throw new InputException(
                    LoopFile.locate(compartment.getRows().get(0)), "A compartment has no tables. Remove the row.");
        }
        Library library = workshop.library();
        if (library.format(compartment.getModel()).isPresent()) {
            Workshop.Code code = workshop.code(compartment.getModel());
            return new ComputedPart(compartment, context, code.type(), Optional.of(code.file()));
        }
        if (compartment.getType().isEmpty()) {
            return new CompartmentPart(
                    compartment, context, workshop.model(workshop.project().folder(), compartment.getModel()));
        }
        Object found = Workshop.type(
                compartment.getType(),
                Stream.<Object>concat(library.compartments().stream(), library.plants().stream())
                        .toList(),
                type -> type instanceof PlantType plant ? plant.id() : ((CompartmentType) type).id());
        return found instanceof CompartmentType type
                ? new CompartmentPart(
                        compartment,
                        context,
                        Contributed.ask(
                                "The type " + type.id(), type, () -> workshop.model(type.folder(), type.file())))
                : new ComputedPart(compartment, context, (PlantType) found, Optional.empty());
    }

    @Override
    OptionalDouble experiment(String key) {
        return model.experiment(key);
    }

    @Override
    String structure() {
        return source + modifiers().fingerprint();
    }

    Model model() {
        return model;
    }

    @Override
    String title() {
        return model.name();
    }

    @Override
    List<Pin> makePins() {
        model.streams();
        return model.flat().variables().stream().map(this::pin).toList();
    }

    private Pin pin(Variable variable) {
        Pin.Direction other = variable.output() ? Pin.Direction.OUT : Pin.Direction.INTERNAL;
        return new Pin(
                name(),
                variable.name(),
                variable.port(),
                variable.role() == Variable.Role.INPUT ? Pin.Direction.IN : other,
                variable.unit(),
                variable.attributes().range(),
                variable.attributes().description(),
                Optional.of(variable),
                OptionalDouble.empty());
    }

    @Override
    BlockOutline.Carries carries(String port) {
        return model.streams().stream()
                .filter(stream -> stream.name().equals(port))
                .map(stream -> BlockOutline.Carries.valueOf(stream.phase().toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElse(BlockOutline.Carries.SIGNAL);
    }

    @Override
    Optional<Constant> constant(String local) {
        return model.constant(local);
    }

    @Override
    List<BlockOutline.Field> fields() {
        return fieldsOf(model);
    }

    @Override
    List<Problem> problems() {
        return model.problems();
    }
}
