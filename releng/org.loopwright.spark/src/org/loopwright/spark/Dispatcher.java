package org.loopwright.spark;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Keeps the cluster's cores busy. Each batch of cases is a Spark job of one task, because the Java API gives a job's
 * results only when all its tasks have ended. Spark itself repeats the task of a lost executor.
 */
final class Dispatcher {
    /** Long beside the cost of a job, and short enough for progress and for the loss of an executor. */
    private static final Duration BATCH_TIME = Duration.ofSeconds(2);

    private static final int LARGEST_BATCH = 100;

    /** One runs, and one is ready to follow it. */
    private static final int JOBS_PER_CORE = 2;

    private final JavaSparkContext context;
    private final Batch task;
    private final Consumer<String> say;
    private final CompletionService<List<String>> jobs =
            new ExecutorCompletionService<>(Executors.newCachedThreadPool());
    private int running;
    private int executors;
    private long casesTimed;
    private double nanosTaken;

    Dispatcher(JavaSparkContext context, Batch task, Consumer<String> say) {
        this.context = context;
        this.task = task;
        this.say = say;
    }

    /**
     * Returns only when there has been work, and no executor, for longer than the patience.
     *
     * @throws ExecutionException if Spark has given up on a batch
     */
    void run(BlockingQueue<String> cases, Duration patience) throws ExecutionException, InterruptedException {
        long lastServed = System.nanoTime();
        while (System.nanoTime() - lastServed < patience.toNanos()) {
            submit(cases);
            Future<List<String>> ended = jobs.poll(100, TimeUnit.MILLISECONDS);
            countExecutors();
            if (ended != null) {
                running--;
                report(ended.get());
            }
            if (running == 0 || executors > 0) {
                lastServed = System.nanoTime();
            }
        }
    }

    private void submit(BlockingQueue<String> cases) {
        int window = JOBS_PER_CORE * context.defaultParallelism();
        while (running < window && !cases.isEmpty()) {
            // Batches shrink towards the end, so that the cores finish together.
            double fitting = casesTimed == 0 ? 1 : BATCH_TIME.toNanos() * (casesTimed / nanosTaken);
            int size = (int) Math.max(1, Math.min(fitting, Math.min(LARGEST_BATCH, cases.size() / (2 * window))));
            List<String> batch = new ArrayList<>();
            cases.drainTo(batch, size);
            jobs.submit(() -> context.parallelize(batch, 1).mapPartitions(task).collect());
            running++;
        }
    }

    private void report(List<String> lines) {
        for (String line : lines) {
            if (line.startsWith(Batch.TOOK)) {
                nanosTaken += Long.parseLong(line.substring(Batch.TOOK.length()));
                casesTimed++;
            } else {
                say.accept(line);
            }
        }
    }

    /** Spark lists the driver among them, which does the work itself only under a local master. */
    private void countExecutors() {
        if (context.sc().isStopped()) {
            throw new IllegalStateException("the application was ended");
        }
        int now =
                context.isLocal() ? 1 : Math.max(0, context.sc().statusTracker().getExecutorInfos().length - 1);
        if (now != executors) {
            executors = now;
            say.accept("executors " + now);
        }
    }
}
