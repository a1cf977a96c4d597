package org.loopwright.study.spark;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.InputException;

/**
 * The optional package, and the Spark that it runs on.
 *
 * @param jar ours, with the driver and its task
 * @param libraries the folder of Spark's jars
 * @param version Spark's, in words
 */
record SparkPackage(Path jar, Path libraries, String version) {
    private static final String CORE = "spark-core_([\\d.]+)-(.+)\\.jar";

    /** @throws InputException if either is not installed */
    static SparkPackage find(Path installation) {
        Path folder = variable("LOOPWRIGHT_SPARK").orElse(installation.resolve("spark"));
        Path jar = folder.resolve("loopwright-spark.jar");
        if (!Files.isRegularFile(jar)) {
            throw new InputException("--spark needs the optional Spark package, which is not in " + folder
                    + ". Unpack loopwright-VERSION-spark.zip in " + installation
                    + ", or set LOOPWRIGHT_SPARK to its folder 'spark'. In a clone, releng/loopwright builds it.");
        }
        Path libraries = variable("SPARK_HOME").orElse(folder).resolve("jars");
        String[] names = libraries.toFile().list();
        String core = Stream.of(names == null ? new String[0] : names)
                .filter(name -> name.matches(CORE))
                .findFirst()
                .orElseThrow(() -> new InputException("Spark's jars are not in " + libraries
                        + ". Set SPARK_HOME to an installation of Spark, of the same version as the cluster's."));
        return new SparkPackage(jar, libraries, core.replaceAll(CORE, "Spark $2 for Scala $1"));
    }

    static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(text -> !text.isBlank())
                .map(text -> Path.of(text).toAbsolutePath());
    }

    /** With the folders of configuration that spark-submit would add. */
    String classPath() {
        return Stream.of(
                        Optional.of(jar),
                        Settings.folder(),
                        Optional.of(libraries + File.separator + "*"),
                        variable("HADOOP_CONF_DIR"),
                        variable("YARN_CONF_DIR"))
                .<Object>flatMap(Optional::stream)
                .map(String::valueOf)
                .collect(Collectors.joining(File.pathSeparator));
    }
}
