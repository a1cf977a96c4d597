package org.loopwright.dropins;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.dropins.internal.Inventory;
import org.loopwright.dropins.internal.Loader;
import org.loopwright.dropins.launch.Folders;
import org.loopwright.dropins.launch.Main;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** The drop-ins of this process. They are those that were in the folders when it started. */
public final class Dropins {
    private static Optional<Loader> loader = Optional.empty();

    private Dropins() {}

    /**
     * Installs and starts them, unless that has been done. It never throws, and waits for none without a bound.
     *
     * @return a warning for each fault; none after the first call
     */
    public static synchronized List<Problem> load() {
        if (loader.isPresent() || System.getProperty(Main.JARS, "").isEmpty()) {
            return List.of();
        }
        var made = new Loader(FrameworkUtil.getBundle(Dropins.class).getBundleContext());
        loader = Optional.of(made);
        made.load(paths(Main.JARS));
        var warnings = new ArrayList<Problem>();
        for (Contributor dropin : made.contributors()) {
            Location place = Location.of(dropin.file().orElseThrow().toString());
            dropin.problems().forEach(problem -> warnings.add(Problem.warning(place, problem)));
        }
        return warnings;
    }

    /** Those that {@link #load} has found, whatever became of them. */
    public static synchronized List<Contributor> found() {
        return loader.map(Loader::contributors).orElse(List.of());
    }

    /** The product's own bundles that contribute something, by name. */
    public static List<Contributor> builtIn() {
        Bundle self = FrameworkUtil.getBundle(Dropins.class);
        return self == null ? List.of() : Inventory.builtIn(self.getBundleContext());
    }

    /** Where they were looked for. */
    public static List<Path> folders() {
        return paths(Folders.SEARCHED);
    }

    private static List<Path> paths(String property) {
        return System.getProperty(property, "").lines().map(Path::of).toList();
    }
}
