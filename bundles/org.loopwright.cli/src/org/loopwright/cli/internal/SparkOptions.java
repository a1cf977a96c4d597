package org.loopwright.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.InputException;
import org.loopwright.study.Spread;
import org.loopwright.study.spark.SparkSpread;
import picocli.CommandLine.Option;

/** Sends a study's runs to a cluster. */
final class SparkOptions {
    @Option(
            names = "--spark",
            order = 20,
            paramLabel = "MASTER",
            description = "Do the runs on Apache Spark: spark://HOST:PORT, or local[N].")
    Optional<String> master = Optional.empty();

    @Option(
            names = "--spark-conf",
            order = 21,
            paramLabel = "KEY=VALUE",
            description = "A setting of Spark's, such as spark.cores.max=16. Can be repeated.")
    List<String> settings = new ArrayList<>();

    /** Empty for a study on this machine alone. */
    Optional<Spread> spread(boolean jobsGiven, Console console) {
        if (master.isEmpty() && !settings.isEmpty()) {
            throw new InputException("--spark-conf has no effect without --spark. Add --spark MASTER.");
        }
        if (master.isPresent() && jobsGiven) {
            throw new InputException("--jobs has no effect with --spark. Limit the cores with local[N], or with"
                    + " --spark-conf spark.cores.max=N.");
        }
        // A terminal's progress bar is drawn again on the next line.
        String start = console.errIsTerminal() ? "\r\033[K" : "";
        return master.map(
                url -> new SparkSpread(url, settings, text -> console.err().println(start + text)));
    }
}
