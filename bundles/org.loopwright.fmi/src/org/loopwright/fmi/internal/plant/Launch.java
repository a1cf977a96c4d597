package org.loopwright.fmi.internal.plant;

import com.sun.jna.Native;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopwright.fmi.internal.host.Host;
import org.loopwright.numerics.ode.Rodas4;
import org.objectweb.asm.ClassWriter;

/** The command that starts a {@link Host} on this Java, from the files of the bundles that it needs. */
final class Launch {
    private static final List<Class<?>> NEEDED = List.of(Host.class, Rodas4.class, ClassWriter.class, Native.class);

    private Launch() {}

    /** @param folder the host's own, in which it may leave anything */
    static Process start(Path folder, Path socket, Path library) throws IOException {
        List<String> classPath = new ArrayList<>();
        for (Class<?> needed : NEEDED) {
            Path home = home(needed);
            if (home.toString().contains(File.pathSeparator)) {
                home = folder.relativize(Files.createSymbolicLink(folder.resolve("classes" + classPath.size()), home));
            }
            classPath.add(home.toString());
        }
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home", ""), "bin", "java")
                                .toString(),
                        "-XX:+IgnoreUnrecognizedVMOptions",
                        "--enable-native-access=ALL-UNNAMED",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Xms16m",
                        "-XX:-UsePerfData",
                        "-XX:-CreateCoredumpOnCrash",
                        "-Djna.tmpdir=" + folder,
                        "-Djna.nosys=true",
                        // Without it JNA runs ldconfig to find one.
                        "-Djna.platform.library.path=" + folder,
                        "-cp",
                        String.join(File.pathSeparator, classPath),
                        Host.class.getName(),
                        socket.toString(),
                        folder.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        prepare(builder.environment(), library.getParent().toString());
        Process process = builder.start();
        process.getOutputStream().close();
        return process;
    }

    private static void prepare(Map<String, String> environment, String binaries) {
        environment.keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        // Java applies the user's locale to C, where an FMU would then read 0.5 in its resources as 0.
        Optional.ofNullable(environment.remove("LC_ALL"))
                .filter(locale -> !locale.isEmpty())
                .ifPresent(locale -> environment.put("LC_CTYPE", locale));
        environment.put("LC_NUMERIC", "C");
        environment.put("LC_MESSAGES", "C");
        for (String path :
                File.separatorChar == '/' ? List.of("LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH") : List.of("Path")) {
            environment.merge(path, binaries, (others, own) -> own + File.pathSeparator + others);
        }
    }

    /** The jar or the folder that a class came from. Equinox does not always escape such a URL. */
    private static Path home(Class<?> type) throws IOException {
        URL url = type.getProtectionDomain().getCodeSource().getLocation();
        File plain = new File(url.getPath());
        try {
            return (plain.exists() ? plain.toPath() : Path.of(new URI(url.toString()))).toAbsolutePath();
        } catch (URISyntaxException e) {
            throw new IOException("the classes of " + type.getName() + " are in no file", e);
        }
    }
}
