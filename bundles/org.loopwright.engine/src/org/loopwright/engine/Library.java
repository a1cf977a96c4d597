package org.loopwright.engine;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.loopwright.api.CompartmentType;
import org.loopwright.api.Connection;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Driver;
import org.loopwright.api.Endpoint;
import org.loopwright.api.Example;
import org.loopwright.api.PlantFormat;
import org.loopwright.api.PlantType;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.engine.internal.guard.GuardedConnection;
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
        List<Example> examples,
        List<Driver> drivers,
        List<PlantType> plants,
        List<PlantFormat> formats) {
    /** Without compartments that are computed by code. */
    public Library(
            List<ControllerType> controllers,
            List<CompartmentType> compartments,
            List<EquationFunction> functions,
            List<Example> examples,
            List<Driver> drivers) {
        this(controllers, compartments, functions, examples, drivers, List.of(), List.of());
    }

    /** Without drivers, which is enough to simulate. */
    public Library(
            List<ControllerType> controllers,
            List<CompartmentType> compartments,
            List<EquationFunction> functions,
            List<Example> examples) {
        this(controllers, compartments, functions, examples, List.of());
    }

    /** The services registered now, sorted by name. Of two with one name, the one with the higher ranking counts. */
    public static Library installed() {
        return new Library(
                services(ControllerType.class, ControllerType::id),
                services(CompartmentType.class, CompartmentType::id),
                services(EquationFunction.class, EquationFunction::name),
                services(Example.class, Example::name),
                services(Driver.class, Driver::scheme),
                services(PlantType.class, PlantType::id),
                services(PlantFormat.class, PlantFormat::extension));
    }

    /** The format of a model file that holds code; empty for one with equations. */
    public Optional<PlantFormat> format(String file) {
        return formats.stream()
                .filter(format -> file.toLowerCase(Locale.ROOT).endsWith(format.extension()))
                .findFirst();
    }

    public Optional<Example> example(String name) {
        return examples.stream().filter(example -> example.name().equals(name)).findFirst();
    }

    /**
     * The driver for the scheme that this URL begins with.
     *
     * @throws InputException if none is installed
     */
    public Driver driver(String url) {
        List<String> schemes =
                drivers.stream().map(driver -> driver.scheme() + "://").toList();
        return drivers.stream()
                .filter(driver -> url.strip().split("://", 2)[0].equalsIgnoreCase(driver.scheme()))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "No driver is installed for the address " + Names.quote(url.replaceFirst("[^/]*@", "")) + ". "
                                + (schemes.isEmpty()
                                        ? "Install one."
                                        : "Begin it with " + String.join(" or ", schemes)
                                                + ", or put its driver among the drop-ins.")));
    }

    /**
     * Opens a connection with the driver for its URL. A driver that later throws or hangs looks like an outage.
     *
     * @throws InputException if there is no driver, or it refuses the endpoint
     */
    public Connection connect(Endpoint endpoint) {
        return GuardedConnection.open(driver(endpoint.url()), endpoint);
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
