package org.loopwright.cli.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.loopwright.base.Problem;
import org.loopwright.engine.Library;
import org.loopwright.engine.Outline;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.runtime.Setup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Report every error and warning of a loop and its scenarios, without running it.",
        footer = {"", "Example:", "  loopwright check my-heater/heater.loop"})
final class CheckCommand implements Action {
    private final Console console;
    private final Supplier<Library> installed;

    @Parameters(paramLabel = "LOOP", description = "A .loop file, a lone .mo or .fmu file, or the name of an example.")
    String loop = "";

    CheckCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        Library library = installed.get();
        Project project = Project.open(loop, library);
        Set<Problem> found = new LinkedHashSet<>(Outline.of(project, library).problems());
        project.loop()
                .getDeployments()
                .forEach(deployment -> found.addAll(
                        new Setup(project, deployment, RunOptions.of(Optional.empty()), 1).check(library)));
        List<Problem> problems = List.copyOf(found);
        console.report(problems);
        if (problems.isEmpty()) {
            console.out().println(loop + ": no problems found.");
        }
        return problems.stream().anyMatch(Problem::isError) ? Status.BAD_INPUT : Status.DONE;
    }
}
