package org.loopwright.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.loopwright.api.CompartmentType;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Example;
import org.loopwright.equations.EquationFunction;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** What bundles have contributed. */
public record Library(
        List<ControllerType> controllers,
        List<CompartmentType> compartments,
        List<EquationFunction> functions,
        List<Example> examples) {
    /** The services registered now, sorted by name. Of two with one name, the one with the higher ranking counts. */
    public static Library installed() {
        return new Library(
                services(ControllerType.class, ControllerType::id),
                services(CompartmentType.class, CompartmentType::id),
                services(EquationFunction.class, EquationFunction::name),
                services(Example.class, Example::name));
    }

    public Optional<Example> example(String name) {
        return examples.stream().filter(example -> example.name().equals(name)).findFirst();
    }

    private static <T> List<T> services(Class<T> type, Function<T, String> name) {
        BundleContext context = FrameworkUtil.getBundle(Library.class).getBundleContext();
        Map<String, T> byName = new TreeMap<>();
        try {
            for (ServiceReference<T> reference : new TreeSet<>(context.getServiceReferences(type, null))) {
                Optional.ofNullable(context.getService(reference))
                        .ifPresent(found -> byName.put(name.apply(found), found));
            }
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException("There is no filter that could be wrong", e);
        }
        return List.copyOf(byName.values());
    }
}
