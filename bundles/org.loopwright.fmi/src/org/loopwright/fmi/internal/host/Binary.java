package org.loopwright.fmi.internal.host;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An FMU's shared library. Functions are looked up when they are first needed, since many FMUs lack the rest. */
final class Binary {
    /** Binds every symbol at once, so that a missing one is a message and not a crash. */
    private static final int RTLD_NOW = 2;

    private static final Pattern MISSING = Pattern.compile("(?m)^(\\S+): cannot open shared object file");

    private final NativeLibrary library;
    private final String prefix;
    private final String file;
    private final Map<String, Function> functions = new HashMap<>();

    Binary(Setup setup) {
        prefix = "fmi" + setup.version();
        Path path = Path.of(setup.library());
        file = path.getFileName().toString();
        try {
            library = NativeLibrary.getInstance(
                    setup.library(), Platform.isWindows() ? Map.of() : Map.of(Library.OPTION_OPEN_FLAGS, RTLD_NOW));
        } catch (UnsatisfiedLinkError e) {
            throw new Failure(explain(path, String.valueOf(e.getMessage())));
        }
    }

    private static String explain(Path path, String error) {
        String reason =
                error.lines().skip(error.contains("\n") ? 1 : 0).findFirst().orElse("");
        Matcher missing = MISSING.matcher(reason);
        if (missing.find() && !missing.group(1).equals(path.toString())) {
            return "The FMU's binary needs the library " + missing.group(1)
                    + ", which is neither in the FMU nor on this computer. Install it, or export the FMU with it.";
        }
        return "The FMU's binary " + path.getFileName() + " cannot be loaded: " + reason.replace(path + ": ", "")
                + ". Export the FMU for this computer.";
    }

    /** @param name without "fmi2" or "fmi3" */
    Function function(String name) {
        Function function = functions.get(name);
        if (function == null) {
            try {
                function = library.getFunction(prefix + name);
            } catch (UnsatisfiedLinkError e) {
                throw new Failure("The FMU's binary " + file + " lacks the function " + prefix + name
                        + ", which its model description calls for. Export the FMU again.");
            }
            functions.put(name, function);
        }
        return function;
    }

    boolean has(String name) {
        try {
            function(name);
            return true;
        } catch (Failure missing) {
            return false;
        }
    }

    String fullName(String name) {
        return prefix + name;
    }
}
