package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The archives that the build has packed. */
final class Archives {
    static final String LINUX = "linux.gtk.x86_64.tar.gz";
    static final String WINDOWS = "win32.win32.x86_64.zip";
    static final String MACOS = "macosx.cocoa.aarch64.tar.gz";
    static final String RUNTIME = "linux.x86_64.tar.gz";
    static final String RUNTIME_ARM = "linux.aarch64.tar.gz";
    static final String REPOSITORY = "p2.zip";
    static final String SPARK = "spark.zip";

    private Archives() {}

    static Path find(String ending) throws IOException {
        try (Stream<Path> files = Files.list(Shell.CHECKOUT.resolve("releng/org.loopwright.packages/target"))) {
            List<Path> found =
                    files.filter(file -> file.toString().endsWith(ending)).toList();
            assertEquals(1, found.size(), ending + ": " + found);
            return found.get(0);
        }
    }

    /** Holds that it unpacks into one folder, and gives that. */
    static Path unpack(String ending, Path into) throws Exception {
        var shell = new Shell(Files.createDirectories(into));
        String archive = find(ending).toString();
        (ending.endsWith(".zip")
                        ? shell.run(System.getProperty("java.home") + "/bin/jar", "xf", archive)
                        : shell.run("tar", "xzf", archive))
                .expect(0);
        assertEquals(1, shell.files().size(), shell.files().toString());
        return into.resolve(shell.files().get(0));
    }
}
