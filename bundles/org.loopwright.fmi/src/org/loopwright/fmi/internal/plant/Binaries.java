package org.loopwright.fmi.internal.plant;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.loopwright.base.Names;

/** Finds an FMU's binary for this computer. */
final class Binaries {
    private static final String OS = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    private static final String SYSTEM = OS.startsWith("mac") ? "darwin" : OS.startsWith("windows") ? "windows" : OS;
    private static final String PROCESSOR = System.getProperty("os.arch", "").replace("amd64", "x86_64");

    private Binaries() {}

    /** FMI 2 has no folder for ARM64; its exporters use that of FMI 3, or the one for 64 bits. */
    private static List<String> folders(int version) {
        String tuple = PROCESSOR + "-" + SYSTEM;
        String old = SYSTEM.replace("windows", "win") + "64";
        return version == 3 ? List.of(tuple) : PROCESSOR.equals("x86_64") ? List.of(old, tuple) : List.of(tuple, old);
    }

    private static List<String> places(int version, String identifier) {
        String extension = SYSTEM.equals("windows") ? ".dll" : SYSTEM.equals("darwin") ? ".dylib" : ".so";
        return folders(version).stream()
                .map(folder -> "binaries/" + folder + "/" + identifier + extension)
                .toList();
    }

    static Optional<String> find(Set<String> files, int version, String identifier) {
        return places(version, identifier).stream()
                .filter(place -> PROCESSOR.endsWith("64") && files.contains(place))
                .findFirst();
    }

    /** Why {@link #find} found none. */
    static String lack(Set<String> files, int version, String identifier) {
        if (!PROCESSOR.endsWith("64")) {
            return "FMUs run only on a 64-bit Java, and this one is for " + PROCESSOR + ". Install another.";
        }
        String platform = folders(version).get(0);
        List<String> others = files.stream()
                .filter(name -> name.matches("binaries/[^/]+/.+"))
                .map(name -> name.split("/")[1])
                .distinct()
                .toList();
        String lacks = "The FMU has no binary for this platform: "
                + places(version, identifier).get(0) + " is missing. ";
        if (others.isEmpty() && files.stream().anyMatch(name -> name.startsWith("sources/"))) {
            return lacks + "It holds only source code, which Loopwright does not compile. Compile it, or export it"
                    + " with a binary for " + platform + ".";
        }
        return lacks
                + (others.isEmpty() || others.contains(platform)
                        ? ""
                        : "It has binaries for " + Names.list(others) + ". ")
                + "Export it for " + platform + ".";
    }
}
