package org.loopwright.dropins.internal;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.loopwright.api.CompartmentType;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Driver;
import org.loopwright.api.Example;
import org.loopwright.api.PlantFormat;
import org.loopwright.api.PlantType;
import org.loopwright.dropins.Contribution;
import org.loopwright.equations.EquationFunction;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/**
 * A kind of service that bundles contribute.
 *
 * @param details what palettes and forms will ask of it, so that one that cannot answer is found at the start
 */
record Kind<T>(
        String title,
        Class<T> type,
        Function<T, String> name,
        Function<T, String> description,
        Function<T, List<?>> details) {
    static final List<Kind<?>> ALL = List.of(
            new Kind<>("Example", Example.class, Example::name, Example::description, it -> List.of(it.folder())),
            new Kind<>(
                    "Controller type",
                    ControllerType.class,
                    ControllerType::id,
                    ControllerType::description,
                    it -> List.of(it.title(), List.copyOf(it.parameters()), List.copyOf(it.tables()), it.takesModel())),
            new Kind<>(
                    "Compartment type",
                    CompartmentType.class,
                    CompartmentType::id,
                    CompartmentType::description,
                    it -> List.of(it.symbol(), it.folder(), it.file())),
            // A loop names both kinds of compartment alike, so they share their title and with it their names.
            new Kind<>(
                    "Compartment type",
                    PlantType.class,
                    PlantType::id,
                    PlantType::description,
                    it -> List.of(it.symbol(), List.copyOf(it.parameters()))),
            new Kind<>(
                    "Model format",
                    PlantFormat.class,
                    PlantFormat::extension,
                    PlantFormat::description,
                    it -> List.of()),
            new Kind<>(
                    "Equation function",
                    EquationFunction.class,
                    EquationFunction::name,
                    EquationFunction::description,
                    it -> List.of(List.copyOf(it.argumentUnits()), it.resultUnit())),
            new Kind<>("Driver", Driver.class, Driver::scheme, Driver::description, it -> List.copyOf(it.settings())));

    static List<Kind<?>> of(ServiceReference<?> service) {
        List<String> types = List.of((String[]) service.getProperty(Constants.OBJECTCLASS));
        return ALL.stream().filter(kind -> types.contains(kind.type.getName())).toList();
    }

    /** Runs the contributor's code. */
    Contribution describe(Object service) {
        T typed = type.cast(service);
        return new Contribution(
                title,
                Objects.requireNonNull(name.apply(typed), "its name is null"),
                Objects.requireNonNull(description.apply(typed), "its description is null"));
    }

    Contribution examine(Object service) {
        details.apply(type.cast(service));
        return describe(service);
    }
}
