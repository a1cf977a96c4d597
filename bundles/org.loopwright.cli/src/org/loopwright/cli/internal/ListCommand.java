package org.loopwright.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.loopwright.dropins.Contribution;
import org.loopwright.dropins.Contributor;
import org.loopwright.dropins.Dropins;
import org.loopwright.engine.Library;
import picocli.CommandLine.Command;

@Command(
        name = "list",
        description =
                "List the examples, block types, equation functions and drivers, the bundles that they come from, and what is wrong with a drop-in.",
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
        Dropins.builtIn().forEach(bundle -> add(text, "Built-in bundles", bundle.name(), contributions(bundle)));
        for (Contributor dropin : Dropins.found()) {
            var lines = new ArrayList<String>();
            lines.add(dropin.state() + ", from " + dropin.file().orElseThrow());
            lines.addAll(contributions(dropin));
            lines.addAll(dropin.problems());
            add(text, "Drop-ins", (dropin.name() + " " + dropin.version()).strip(), lines);
        }
        Dropins.folders().forEach(folder -> text.add("Folders for drop-ins", "", folder.toString()));
        console.out().print(text);
        return Status.DONE;
    }

    private static void add(Sections text, String heading, String name, List<String> lines) {
        for (int i = 0; i < lines.size(); i++) {
            text.add(heading, i == 0 ? name : "", lines.get(i));
        }
    }

    /** A line for each kind. */
    private static List<String> contributions(Contributor bundle) {
        var names = new LinkedHashMap<String, List<String>>();
        for (Contribution contribution : bundle.contributions()) {
            names.computeIfAbsent(contribution.kind(), kind -> new ArrayList<>())
                    .add(contribution.name());
        }
        var lines = new ArrayList<String>();
        names.forEach((kind, all) -> lines.add(kind + (all.size() > 1 ? "s: " : ": ") + String.join(", ", all)));
        return lines;
    }
}
