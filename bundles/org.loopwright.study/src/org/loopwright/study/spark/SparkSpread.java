package org.loopwright.study.spark;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.loopwright.base.InputException;
import org.loopwright.study.Case;
import org.loopwright.study.Job;
import org.loopwright.study.Outcome;
import org.loopwright.study.Spread;

/** Does the cases on Spark's executors, each of which is sent a copy of this installation. Used by one thread. */
public final class SparkSpread implements Spread {
    private final Setup setup;
    private final Consumer<String> messages;

    /** Kept between calls with one job, so that a tuning starts Spark once. */
    private Optional<Application> application = Optional.empty();

    /**
     * @param settings Spark's, each as KEY=VALUE
     * @throws InputException if the master or a setting is wrong, or the optional package is missing
     */
    public SparkSpread(String master, List<String> settings, Consumer<String> messages) {
        if (System.getProperty("os.name", "").startsWith("Windows")) {
            throw new InputException("--spark needs Linux or macOS. Start the study on a machine of the cluster.");
        }
        // Equinox's URLs hold their paths as they are, without escapes.
        Path installation = Path.of(System.getProperty("osgi.install.area", "").replaceFirst("^file:", ""));
        setup = new Setup(Master.parse(master), new Settings(settings), SparkPackage.find(installation), installation);
        this.messages = messages;
    }

    record Setup(Master master, Settings settings, SparkPackage spark, Path installation) {}

    @Override
    public void run(Job job, List<Case> cases, Consumer<Outcome> done, BooleanSupplier stop) throws IOException {
        if (cases.isEmpty()) {
            return;
        }
        if (application.filter(it -> it.serves(job)).isEmpty()) {
            close();
            setup.master.checkReachable();
            application = Optional.of(Application.start(setup, job, messages));
        }
        boolean idle = false;
        try {
            idle = application.orElseThrow().run(cases, done, stop);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The study was interrupted.");
        } finally {
            if (!idle) {
                close();
            }
        }
    }

    @Override
    public void close() {
        application.ifPresent(Application::end);
        application = Optional.empty();
    }
}
