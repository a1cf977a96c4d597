package org.loopwright.packages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Says which archives there are, and what each holds. */
public final class Packages {
    /** What p2 keeps about the installation in the build's folder, and what a start there has left behind. */
    private static final String BOOKKEEPING = "p2/.*|features/.*|artifacts\\.xml|[^/]*\\.ini"
            + "|configuration/(?!config\\.ini$|org\\.eclipse\\.equinox\\.simpleconfigurator/bundles\\.info$).*";

    private static final String SQLITE = "plugins/org\\.xerial\\.sqlite-jdbc_.*\\.jar";

    private final Path root;
    private final Catalogue catalogue;
    private final String version;
    private final Path target;

    private Packages(Path root, Path localRepository, String version, Path target) throws IOException {
        this.root = root;
        this.catalogue = new Catalogue(root, localRepository);
        this.version = version.replace("-SNAPSHOT", "");
        this.target = target;
    }

    /** Takes the root of the sources, Maven's local repository, the version and the folder for the archives. */
    public static void main(String[] arguments) throws IOException {
        new Packages(Path.of(arguments[0]), Path.of(arguments[1]), arguments[2], Path.of(arguments[3])).pack();
    }

    private void pack() throws IOException {
        try (Stream<Path> files = Files.list(target)) {
            for (Path earlier : files.filter(
                            file -> file.getFileName().toString().startsWith("loopwright-"))
                    .toList()) {
                Files.delete(earlier);
            }
        }
        packWorkbench("linux/gtk/x86_64", "", ".*\\.cmd", ".tar.gz");
        packWorkbench("win32/win32/x86_64", "", "systemd/.*|bin/[^.]*", ".zip");
        packWorkbench("macosx/cocoa/aarch64", "Eclipse.app/Contents/Eclipse", "systemd/.*|.*\\.cmd", ".tar.gz");
        for (String processor : List.of("x86_64", "aarch64")) {
            packRuntime(processor);
        }
        Contents repository = Contents.read(root.resolve("releng/org.loopwright.repository/target/repository"));
        Notices.add(repository, catalogue);
        write(repository, "loopwright-repository", "-p2.zip");
        packSpark();
    }

    /** A driver needs the jars of its own cluster's version, so none of Spark's is packed, and there is no notice to give. */
    private void packSpark() throws IOException {
        var contents = new Contents();
        String jar = "loopwright-spark.jar";
        contents.put(jar, Files.readAllBytes(root.resolve("releng/org.loopwright.spark/target/spark/" + jar)));
        contents.write(target.resolve("loopwright-" + version + "-spark.zip"), "spark");
    }

    private void packWorkbench(String platform, String below, String foreign, String ending) throws IOException {
        Contents contents = product("org.loopwright.product", "loopwright/" + platform + "/" + below);
        contents.remove(foreign);
        Notices.add(contents, catalogue);
        write(contents, "loopwright", "-" + platform.replace('/', '.') + ending);
    }

    /** Our bundles are the same for every processor. SQLite's code for twenty systems would be a quarter of the archive. */
    private void packRuntime(String processor) throws IOException {
        Contents contents = product("org.loopwright.runtime.product", "loopwright-runtime/linux/gtk/x86_64");
        contents.remove(".*\\.cmd|bin/loopwright-ide");
        for (String jar : contents.names(SQLITE)) {
            String foreign = "org/sqlite/native/(?!Linux(-Musl)?/" + processor + "/).*";
            contents.put(jar, new Jar(contents.get(jar)).without(foreign));
        }
        Notices.add(contents, catalogue);
        write(contents, "loopwright-runtime", "-linux." + processor + ".tar.gz");
    }

    private Contents product(String module, String folder) throws IOException {
        Contents contents = Contents.read(root.resolve("releng/" + module + "/target/products/" + folder));
        contents.remove(BOOKKEEPING);
        return contents;
    }

    private void write(Contents contents, String name, String ending) throws IOException {
        contents.put("README.md", Files.readAllBytes(root.resolve("README.md")));
        contents.add("docs/", root.resolve("docs"));
        contents.remove("docs/.*/target/.*"); // Left by a build of the sample.
        String folder = name + "-" + version;
        Path archive = target.resolve(folder + ending);
        contents.write(archive, folder);
        System.out.println(archive + ": " + Math.round(Files.size(archive) / 1e6) + " MB");
    }
}
