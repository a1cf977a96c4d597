package org.loopwright.dropins.launch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What the start scripts run, with the arguments of Equinox's launcher, {@code -install} and {@code -startup} among them.
 * Equinox installs bundles only into a configuration that it can write, so a process with drop-ins gets a copy of its own.
 * The shared one never sees a drop-in, and so cannot go stale.
 */
public final class Main {
    /** The system property that holds the jars to install, one on each line. */
    public static final String JARS = "loopwright.dropins.jars";

    /** The system property with a configuration that lacks the workbench. It serves if there is no drop-in to need that. */
    private static final String LEAN = "loopwright.lean";

    private Main() {}

    public static void main(String[] arguments) throws ReflectiveOperationException, IOException {
        List<String> words = new ArrayList<>(List.of(arguments));
        Path installation = Path.of(words.get(words.indexOf("-install") + 1));
        Path launcher = Path.of(words.get(words.indexOf("-startup") + 1));
        int configuration = words.indexOf("-configuration") + 1;
        List<String> jars = Folders.jars(installation);
        if (jars.isEmpty() && configuration > 0) {
            words.set(configuration, System.getProperty(LEAN, words.get(configuration)));
        } else if (configuration > 0) {
            Path shared = Path.of(words.get(configuration));
            try {
                words.set(configuration, PrivateCopy.of(shared).toString());
                System.clearProperty("osgi.configuration.area.readOnly");
                System.setProperty(JARS, String.join("\n", jars));
            } catch (IOException e) {
                System.err.println("warning: No drop-in is loaded, because " + shared.getParent()
                        + " cannot be written (" + e.getMessage() + "). Free some space there.");
            }
        }
        System.setProperty("osgi.frameworkParentClassloader", "current");
        Class.forName("org.eclipse.equinox.launcher.Main", true, new FrameworkLoader(launcher, installation))
                .getMethod("main", String[].class)
                .invoke(null, (Object) words.toArray(new String[0]));
    }
}
