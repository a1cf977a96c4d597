package org.loopwright.cli.internal;

import org.loopwright.engine.Consent;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import picocli.CommandLine.Option;

/** The consent to native code, for the commands that run a loop's compartments. */
final class NativeOption {
    @Option(
            names = "--allow-native",
            order = 19,
            description = "Let the loop's FMUs run, this once. See also 'loopwright consent'.")
    boolean allowed;

    /** To name a file of code on its own is consent enough. */
    Project open(String loop, Library library) {
        Project project = Project.open(loop, library);
        if (allowed || project.isLoneModel()) {
            project.plantFiles(library).forEach(Consent::giveForNow);
        }
        return project;
    }
}
