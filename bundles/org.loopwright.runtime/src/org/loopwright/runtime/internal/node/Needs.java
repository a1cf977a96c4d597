package org.loopwright.runtime.internal.node;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.loopwright.api.Driver;
import org.loopwright.api.PlantFormat;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.Library;
import org.loopwright.equations.EquationFunction;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.runtime.Setup;
import org.osgi.framework.FrameworkUtil;

/** Which bundles a loop needs, so that a node can name the one that it lacks. */
public final class Needs {
    private Needs() {}

    /** The bundle of each contribution that the loop may use, by what a person would call that. */
    static Map<String, String> of(Setup setup, Collection<String> texts, Library library) {
        Set<String> used = new HashSet<>();
        setup.project().loop().getBlocks().stream()
                .filter(ConfiguredBlock.class::isInstance)
                .forEach(block -> used.add(type(((ConfiguredBlock) block).getType())));
        setup.project().loop().getBlocks().stream()
                .filter(ConfiguredBlock.class::isInstance)
                .flatMap(block -> library.format(((ConfiguredBlock) block).getModel()).stream())
                .forEach(format -> used.add(format(format)));
        setup.deployment().getEndpoints().forEach(endpoint -> used.add(driver(library.driver(endpoint.getUrl()))));
        library.functions().stream()
                .filter(function -> texts.stream().anyMatch(text -> text.contains(function.name())))
                .forEach(function -> used.add(function(function)));
        Map<String, String> bundles = installed(library);
        bundles.keySet().retainAll(used);
        return bundles;
    }

    /** One problem for each that is not installed here. */
    public static List<Problem> missing(Map<String, String> needed, Library library) {
        Set<String> here = installed(library).keySet();
        return needed.entrySet().stream()
                .filter(need -> !here.contains(need.getKey()))
                .map(need -> Problem.error(
                        Location.NONE,
                        "The bundle " + need.getValue() + ", which gives " + need.getKey()
                                + ", is not installed. Install it there, and restart the node."))
                .toList();
    }

    private static Map<String, String> installed(Library library) {
        Map<String, String> bundles = new TreeMap<>();
        library.controllers().forEach(type -> bundles.put(type(type.id()), bundle(type)));
        library.compartments().forEach(type -> bundles.put(type(type.id()), bundle(type)));
        library.plants().forEach(type -> bundles.put(type(type.id()), bundle(type)));
        library.formats().forEach(format -> bundles.put(format(format), bundle(format)));
        library.functions().forEach(function -> bundles.put(function(function), bundle(function)));
        library.drivers().forEach(driver -> bundles.put(driver(driver), bundle(driver)));
        return bundles;
    }

    private static String type(String id) {
        return "the type " + id;
    }

    private static String format(PlantFormat format) {
        return "the reader of " + format.extension() + " files";
    }

    private static String function(EquationFunction function) {
        return "the function " + function.name();
    }

    private static String driver(Driver driver) {
        return "the driver for " + driver.scheme();
    }

    private static String bundle(Object contribution) {
        return Optional.ofNullable(FrameworkUtil.getBundle(contribution.getClass()))
                .map(bundle -> bundle.getSymbolicName())
                .orElse(contribution.getClass().getPackageName());
    }
}
