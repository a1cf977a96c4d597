package org.loopwright.study;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.engine.Library;

/** The far end of a {@link Spread}, in a process of its own. */
public final class Worker {
    private Worker() {}

    /**
     * Answers each {@link Case#line} with an {@link Outcome#line}, until the input ends.
     *
     * @param folder as {@link Job#write} left it
     * @throws InputException if there is no job, or a type of its loop is not installed
     */
    public static void serve(Path folder, Library library, BufferedReader in, OutputStream out) throws IOException {
        Job job;
        try {
            job = Job.read(folder);
        } catch (IOException e) {
            throw new InputException(
                    Location.of(folder.toString()),
                    "There is no study's job here: " + e.getMessage() + ". Start a study with 'loopwright study'.");
        }
        job.passOnConsent();
        job.bench(library).prepare(job.options(job.probe()));
        Runner runner = new Runner(job, library);
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            Outcome outcome = runner.run(Case.parse(line), () -> false).orElseThrow();
            out.write((outcome.line() + "\n").getBytes(StandardCharsets.US_ASCII));
            out.flush();
        }
    }
}
