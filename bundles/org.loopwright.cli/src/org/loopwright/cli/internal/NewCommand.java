package org.loopwright.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.loopwright.api.Example;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.model.file.LoopFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "new",
        description = "Make an editable copy of an example, as FOLDER/EXAMPLE.loop with its models beside it.",
        footer = {"", "Example:", "  loopwright new heater my-heater"})
final class NewCommand implements Action {
    private final Console console;
    private final Supplier<Library> installed;

    @Parameters(index = "0", paramLabel = "EXAMPLE", description = "One of those that 'loopwright list' shows.")
    String example = "";

    @Parameters(index = "1", paramLabel = "FOLDER", description = "Made if need be. No file in it is overwritten.")
    String folder = "";

    NewCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        Library library = installed.get();
        Optional<Example> found = library.example(example);
        if (found.isEmpty()) {
            List<String> known = library.examples().stream().map(Example::name).toList();
            throw new InputException(Names.quote(example) + " is not an example. " + Names.suggest(example, known));
        }
        Path directory = Arguments.path("FOLDER", folder);
        Path file = directory.resolve(example + ".loop");
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(file + " exists already, and is left as it is. Choose another folder.");
        }
        // Not Project.open, for which a file of the example's name would come first.
        Folder source = found.get().folder();
        String name = example + ".loop";
        var project = new Project(LoopFile.read(source.bytes(name), name), source, name, Optional.empty());
        try {
            createFolder(directory);
            project.saveAs(file);
        } catch (IOException e) {
            throw new InputException(AtomicFile.explain(file, e));
        }
        console.out().println("Created " + file);
        return Status.DONE;
    }

    private static void createFolder(Path directory) throws IOException {
        for (Path part = directory; part != null && !Files.isDirectory(part); part = part.getParent()) {
            if (Files.exists(part, LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(part + " is a file, not a folder. Choose another folder.");
            }
        }
        if (!Files.isDirectory(directory)) {
            Files.createDirectories(directory);
        }
    }
}
