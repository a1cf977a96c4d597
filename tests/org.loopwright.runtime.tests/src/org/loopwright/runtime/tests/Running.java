package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.loopwright.engine.Column;
import org.loopwright.engine.Library;
import org.loopwright.runtime.Foreground;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.Preflight;
import org.loopwright.runtime.Setup;

/** A run in the foreground, on a thread of its own. */
final class Running implements AutoCloseable {
    final Log log = new Log();
    final CompletableFuture<Preflight> preflight = new CompletableFuture<>();
    private final Foreground foreground;
    private final CompletableFuture<Foreground.Result> result = new CompletableFuture<>();
    private final List<double[]> rows = new CopyOnWriteArrayList<>();
    private volatile boolean stop;

    Running(Setup setup, Modes modes, Library library, Path home) {
        foreground = new Foreground(setup, modes, library, home, log);
        new Thread(() -> {
                    try {
                        Optional<Preflight> report = foreground.preflight(() -> stop);
                        report.ifPresent(preflight::complete);
                        result.complete(report.filter(found -> found.errors().isEmpty())
                                .map(found -> foreground.run((time, values) -> rows.add(values), () -> stop))
                                .orElse(null));
                    } catch (RuntimeException e) {
                        preflight.completeExceptionally(e);
                        result.completeExceptionally(e);
                    }
                })
                .start();
    }

    double latest(String column) {
        int place = foreground.columns().stream().map(Column::name).toList().indexOf(column);
        assertTrue(place >= 0, column + " is not in " + foreground.columns());
        Eventually.await("a row", () -> !rows.isEmpty());
        return rows.get(rows.size() - 1)[place];
    }

    void awaitRows(int count) {
        int from = rows.size();
        Eventually.await(count + " rows", () -> rows.size() >= from + count);
    }

    Foreground.Result stop() {
        stop = true;
        return result.join();
    }

    @Override
    public void close() {
        stop = true;
        result.exceptionally(failure -> null).join();
        foreground.close();
    }
}
