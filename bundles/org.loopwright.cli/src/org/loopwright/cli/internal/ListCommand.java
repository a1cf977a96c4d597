package org.loopwright.cli.internal;

import java.util.function.Supplier;
import org.loopwright.engine.Library;
import picocli.CommandLine.Command;

@Command(
        name = "list",
        description = "List the examples, block types, equation functions and drivers that are installed.",
        footer = {"", "Example:", "  loopwright list"})
final class ListCommand implements Action {
    private final Console console;
    private final Supplier<Library> installed;

    ListCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        Library library = installed.get();
        var text = new Sections();
        library.examples().forEach(it -> text.add("Examples", it.name(), it.description()));
        library.controllers().forEach(it -> text.add("Controller types", it.id(), it.description()));
        library.compartments().forEach(it -> text.add("Compartment types", it.id(), it.description()));
        library.plants().forEach(it -> text.add("Compartment types", it.id(), it.description()));
        library.formats().forEach(it -> text.add("Model files besides .mo", it.extension(), it.description()));
        library.functions().forEach(it -> text.add("Equation functions", it.name(), it.description()));
        library.drivers().forEach(it -> text.add("Drivers", it.scheme(), it.description()));
        console.out().print(text);
        return Status.DONE;
    }
}
