package org.loopwright.study.spark;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;

/** Spark's settings: ours, under those of the user's spark-defaults.conf, under those of the command line. */
final class Settings {
    static final String WAIT = "spark.loopwright.wait";

    private static final String DEFAULTS = "spark-defaults.conf";

    private final Properties chosen = new Properties();

    /** @param given each as KEY=VALUE */
    Settings(List<String> given) {
        folder().filter(it -> Files.exists(it.resolve(DEFAULTS))).ifPresent(this::read);
        for (String setting : given) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2 || !parts[0].matches("spark\\.\\S+")) {
                throw new InputException("'" + parts[0] + "' is not a Spark setting with its value. Write it as in"
                        + " spark.cores.max=16.");
            }
            chosen.setProperty(parts[0], parts[1]);
        }
        if (!waitSeconds().matches("[1-9]\\d{0,6}")) {
            throw new InputException(
                    WAIT + " is '" + waitSeconds() + "'. Give a whole number of seconds, such as 600.");
        }
    }

    /** Where Spark's own commands look for their configuration. */
    static Optional<Path> folder() {
        return SparkPackage.variable("SPARK_CONF_DIR")
                .or(() -> SparkPackage.variable("SPARK_HOME").map(home -> home.resolve("conf")));
    }

    private void read(Path folder) {
        var file = new Properties();
        try {
            file.load(new StringReader(Folder.onDisk(folder).text(DEFAULTS)));
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    Location.of(folder.resolve(DEFAULTS).toString()),
                    "This is no file of Spark's settings: " + e.getMessage() + " Write each backslash twice.");
        }
        for (String key : file.stringPropertyNames()) {
            chosen.setProperty(key, file.getProperty(key, "").strip());
        }
    }

    /** How long the cluster may leave the study without an executor. */
    String waitSeconds() {
        return chosen.getProperty(WAIT, "120");
    }

    /** @param scratch a folder that is deleted after the study */
    void write(Path file, Master master, Path jar, Path scratch) throws IOException {
        var all = new Properties();
        all.setProperty("spark.app.name", "Loopwright study");
        all.setProperty("spark.ui.enabled", "false");
        all.setProperty("spark.log.level", "WARN");
        all.setProperty("spark.local.dir", scratch.toString());
        if (master.isOnLoopback()) {
            all.setProperty("spark.driver.host", DriverProcess.LOOPBACK);
        }
        if (master.isLocal()) {
            all.setProperty("spark.authenticate", "true"); // Spark makes up the secret, which keeps other users out.
        }
        all.putAll(chosen);
        all.setProperty("spark.master", master.url());
        all.setProperty("spark.submit.deployMode", "client");
        all.setProperty("spark.jars", jar.toUri().toString());
        try (var out = Files.newBufferedWriter(file)) {
            all.store(out, null);
        }
    }
}
