package org.loopwright.cli.internal;

import java.util.List;
import java.util.function.Supplier;
import org.loopwright.base.Problem;
import org.loopwright.engine.Library;
import org.loopwright.engine.Outline;
import org.loopwright.engine.Project;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Report every error and warning of a loop and its scenarios, without running it.",
        footer = {"", "Example:", "  loopwright check my-heater/heater.loop"})
final class CheckCommand implements Action {
    private final Console console;
    private final Supplier<Library> installed;

    @Parameters(paramLabel = "LOOP", description = "A .loop file, a lone .mo file, or the name of an example.")
    String loop = "";

    CheckCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        Library library = installed.get();
        List<Problem> problems =
                Outline.of(Project.open(loop, library), library).problems();
        console.report(problems);
        if (problems.isEmpty()) {
            console.out().println(loop + ": no problems found.");
        }
        return problems.stream().anyMatch(Problem::isError) ? Status.BAD_INPUT : Status.DONE;
    }
}
