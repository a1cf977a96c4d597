package org.loopwright.cli.internal;

import org.loopwright.base.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Help and argument checks for the workbench, which the start script opens as an application of its own. */
@Command(
        name = "ide",
        description = "Open the workbench. The word 'ide' can be left out.",
        footer = {"", "Example:", "  loopwright ide melissa"})
final class IdeCommand implements Action {
    @Parameters(paramLabel = "LOOP", arity = "0..1", description = "A .loop file, or the name of an example.")
    String loop = "";

    @Override
    public int run() {
        throw new InputException(
                "Write 'loopwright ide LOOP' with nothing else, and a file that starts with '-' as ./-name.");
    }
}
