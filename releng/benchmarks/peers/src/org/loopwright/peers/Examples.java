package org.loopwright.peers;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopwright.api.CompartmentType;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Example;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.RunReport;
import org.loopwright.engine.Simulation;
import org.loopwright.equations.EquationFunction;

/** Runs the shipped examples on a flat class path. */
final class Examples {
    private Examples() {}

    static Simulation prepare(String example, String scenario, Optional<Duration> duration) throws IOException {
        List<Class<?>> components = components();
        Library library = new Library(
                services(components, ControllerType.class),
                services(components, CompartmentType.class),
                services(components, EquationFunction.class),
                services(components, Example.class));
        return Simulation.prepare(
                Project.open(example, library),
                library,
                new RunOptions(
                        Optional.of(scenario),
                        duration,
                        Optional.empty(),
                        List.of(),
                        List.of(),
                        OptionalDouble.empty()));
    }

    static void run(Simulation simulation, Runnable atInstant) throws IOException {
        RunReport report = simulation.run((seconds, values) -> {}, () -> false, moment -> atInstant.run());
        if (report.ending() != RunReport.Ending.COMPLETED) {
            throw new IllegalStateException(simulation.title() + " did not run to its end: " + report.failure());
        }
    }

    /** The components of the bundles with controllers and plants, whose descriptions are named after their classes. */
    private static List<Class<?>> components() throws IOException {
        Pattern description = Pattern.compile("OSGI-INF/(org\\.loopwright\\.(?:control|plants)\\.[\\w.$]+)\\.xml");
        Set<Class<?>> components = new LinkedHashSet<>();
        for (URL manifest : Collections.list(ClassLoader.getSystemResources(JarFile.MANIFEST_NAME))) {
            if (!(manifest.openConnection() instanceof JarURLConnection jar)) {
                continue;
            }
            try {
                for (JarEntry entry : Collections.list(jar.getJarFile().entries())) {
                    Matcher found = description.matcher(entry.getName());
                    if (found.matches()) {
                        components.add(Class.forName(found.group(1)));
                    }
                }
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException(e);
            }
        }
        return List.copyOf(components);
    }

    private static <T> List<T> services(List<Class<?>> components, Class<T> type) {
        List<T> services = new ArrayList<>();
        for (Class<?> component :
                components.stream().filter(type::isAssignableFrom).toList()) {
            try {
                services.add(type.cast(component.getConstructor().newInstance()));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        return services;
    }
}
