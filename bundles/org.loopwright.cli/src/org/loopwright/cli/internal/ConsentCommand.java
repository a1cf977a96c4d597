package org.loopwright.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.engine.Consent;
import org.loopwright.engine.Library;
import org.loopwright.engine.PlantFile;
import org.loopwright.engine.Project;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "consent",
        description = "Let an FMU's native code run from now on, or list those that may.",
        footer = {
            "",
            "Examples:",
            "  loopwright consent my-plant/Reactor.fmu",
            "  loopwright consent --withdraw my-plant/Reactor.fmu",
            "",
            "Consent is to the file's content: a changed FMU needs it again."
        })
final class ConsentCommand implements Action {
    private final Console console;
    private final Supplier<Library> installed;

    @Parameters(paramLabel = "FILE", description = "An .fmu file, or a loop for all of its FMUs.")
    List<String> files = new ArrayList<>();

    @Option(names = "--withdraw", description = "Take consent back. FILE may then be a SHA-256 from the list.")
    boolean withdraw;

    ConsentCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        Consent consent = Consent.ofUser();
        if (files.isEmpty() && withdraw) {
            throw new InputException("FILE is missing. Name the FMU whose consent is to be withdrawn.");
        }
        if (files.isEmpty()) {
            List<PlantFile> all = consent.remembered();
            all.forEach(file -> console.out().println(file.digest() + "  " + file.label()));
            if (all.isEmpty()) {
                console.err().println("No consent is remembered.");
            }
        }
        for (PlantFile file :
                files.stream().flatMap(name -> find(name).stream()).toList()) {
            if (withdraw) {
                console.out()
                        .println(file.label() + (consent.withdraw(file) ? " may no longer run." : " had no consent."));
            } else {
                consent.remember(file);
                console.out().println(file.label() + " may run from now on (SHA-256 " + file.digest() + ").");
            }
        }
        return Status.DONE;
    }

    private List<PlantFile> find(String name) {
        if (withdraw && name.matches("[0-9a-f]{64}")) {
            return List.of(new PlantFile(name, name));
        }
        Library library = installed.get();
        List<PlantFile> found = Project.open(name, library).plantFiles(library);
        if (found.isEmpty()) {
            throw new InputException(
                    Location.NONE, Names.quote(name) + " has no FMU that can be read, so it needs no consent.");
        }
        return found;
    }
}
