package org.loopwright.dropins.launch;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.loopwright.base.Home;

/** Where drop-ins are looked for. Every start runs this, so it does without streams and lambdas. */
public final class Folders {
    /** The system property that holds the folders, one on each line. */
    public static final String SEARCHED = "loopwright.dropins.folders";

    private Folders() {}

    /** The user's come first. A zip counts too, so that whoever drops one in hears what is wrong with it. */
    static List<String> jars(Path installation) {
        var jars = new ArrayList<String>();
        List<String> folders = folders(installation);
        System.setProperty(SEARCHED, String.join("\n", folders));
        for (String path : folders) {
            var folder = new File(path);
            String[] names = folder.list();
            if (names != null) {
                for (String name : new TreeSet<>(List.of(names))) {
                    if (name.matches("(?i)[^.].*\\.(jar|zip)")) {
                        jars.add(new File(folder, name).getPath());
                    }
                }
            } else if (folder.exists()) {
                System.err.println("warning: The drop-ins in " + folder
                        + " cannot be listed. Make it a folder that you may read.");
            }
        }
        return jars;
    }

    private static List<String> folders(Path installation) {
        var folders = new LinkedHashSet<String>();
        String chosen = Optional.ofNullable(System.getenv("LOOPWRIGHT_DROPINS")).orElse("");
        if (chosen.isBlank()) {
            folders.add(Home.ofUser().resolve("dropins").toString());
            folders.add(installation.toAbsolutePath().resolve("dropins").toString());
        } else if (!chosen.equals("none")) {
            for (String path : chosen.split(File.pathSeparator)) {
                // An empty entry must not come to mean the working directory.
                if (!path.isBlank()) {
                    folders.add(new File(path).getAbsolutePath());
                }
            }
        }
        return List.copyOf(folders);
    }
}
