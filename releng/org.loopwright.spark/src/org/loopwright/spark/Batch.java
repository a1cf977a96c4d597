package org.loopwright.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.function.FlatMapFunction;

/** The task. It turns the {@link Driver}'s lines of input into its lines of output, on an executor. */
final class Batch implements FlatMapFunction<Iterator<String>, String> {
    /** Begins a line with the nanoseconds that a case took, not counting the start of a process. */
    static final String TOOK = "took ";

    private static final long serialVersionUID = 1L;
    private static final int TRIES = 3;

    private final String cargo;

    Batch(String cargo) {
        this.cargo = cargo;
    }

    @Override
    public Iterator<String> call(Iterator<String> cases) throws IOException, InterruptedException {
        Site site = Site.of(Path.of(SparkFiles.get(cargo)));
        List<String> lines = new ArrayList<>();
        while (cases.hasNext()) {
            String[] numbered = cases.next().split(" ", 2);
            run(site, numbered[0], numbered[1], lines);
        }
        return lines.iterator();
    }

    private static void run(Site site, String number, String line, List<String> lines)
            throws IOException, InterruptedException {
        String cause = "";
        for (int i = 0; i < TRIES; i++) {
            Worker worker = i == 0 ? site.take() : site.start(); // One that waited may have been killed meanwhile.
            long start = System.nanoTime();
            boolean warm = worker.hasAnswered();
            Optional<String> outcome = worker.ask(line);
            if (outcome.isPresent()) {
                site.giveBack(worker);
                lines.add("done " + number + " " + outcome.get());
                if (warm) {
                    lines.add(TOOK + (System.nanoTime() - start));
                }
                return;
            }
            int status = site.dismiss(worker);
            cause = ("Its process ended at each of " + TRIES + " tries, last with status " + status + ". "
                            + worker.lastWords())
                    .strip();
        }
        site.check(); // A row is for good, so the fault must be the case's and not this machine's.
        lines.add("crashed " + number + " " + cause);
    }
}
