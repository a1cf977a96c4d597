package org.loopwright.cli.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.engine.Library;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "describe",
        description = "Show the ports and settings of block types, equation functions and drivers.",
        footer = {"", "Examples:", "  loopwright describe pid", "  loopwright describe --markdown > blocks.md"})
final class DescribeCommand implements Action {
    private final Console console;
    private final Supplier<Library> installed;

    @Parameters(
            paramLabel = "TYPE",
            description = "As 'loopwright list' names it. Without one, all that are installed.")
    List<String> types = new ArrayList<>();

    @Option(names = "--markdown", description = "Write a page of Markdown, in UTF-8.")
    boolean markdown;

    DescribeCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        List<Reference.Entry> entries = Reference.of(installed.get());
        List<String> known = entries.stream().map(Reference.Entry::name).toList();
        for (String type : types) {
            if (!known.contains(type)) {
                throw new InputException(
                        Names.quote(type) + " is no block type, function or driver. " + Names.suggest(type, known));
            }
        }
        List<Article> articles = entries.stream()
                .filter(entry -> types.isEmpty() || types.contains(entry.name()))
                .map(Reference.Entry::article)
                .toList();
        if (!markdown) {
            console.out().print(Pages.plain(articles));
            return Status.DONE;
        }
        try (Output output = Output.toStandardOutput(console)) {
            try {
                output.stream().write(Pages.markdown(articles).getBytes(StandardCharsets.UTF_8));
                output.commit();
            } catch (IOException e) {
                if (!output.isPipe()) {
                    console.error(output.explain(e));
                    return Status.FAILED;
                }
            }
        }
        return Status.DONE;
    }
}
