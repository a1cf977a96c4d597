package org.loopwright.cli.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import org.loopwright.engine.Library;
import org.loopwright.study.Worker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** What a cluster starts on its machines. It is no public interface. */
@Command(name = "study-worker", hidden = true, description = "Do the runs that a study on a cluster hands over.")
final class StudyWorkerCommand implements Action {
    private final Console console;
    private final Supplier<Library> installed;

    @Parameters(paramLabel = "FOLDER")
    String folder = "";

    StudyWorkerCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
        try {
            Worker.serve(Arguments.path("FOLDER", folder), installed.get(), in, console.data());
            return Status.DONE;
        } catch (IOException e) {
            return Status.CLOSED_PIPE;
        }
    }
}
