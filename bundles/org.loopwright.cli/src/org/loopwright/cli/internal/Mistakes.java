package org.loopwright.cli.internal;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.loopwright.base.Names;
import org.loopwright.engine.Library;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Words a command line that cannot be parsed as one message with a remedy. */
final class Mistakes {
    private Mistakes() {}

    static String explain(ParameterException mistake, Supplier<Library> library) {
        CommandLine command = mistake.getCommandLine();
        return cause(mistake, command, library) + " See '"
                + command.getCommandSpec().qualifiedName() + " --help'.";
    }

    private static String cause(ParameterException mistake, CommandLine command, Supplier<Library> library) {
        if (mistake instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (word.startsWith("-") && word.length() > 1) {
                return unknownOption(word.split("=", 2)[0], command);
            }
            if (command.getParent() != null && !command.getSubcommands().isEmpty()) {
                return Names.quote(word) + " is not a command. "
                        + Names.suggest(word, command.getSubcommands().keySet());
            }
            return command.getParent() == null
                    ? unknownCommand(word, command, library.get())
                    : Names.quote(word) + " is one argument too many. Put quotes around a value that has spaces.";
        }
        if (mistake instanceof OverwrittenOptionException twice
                && twice.getOverwritten() instanceof OptionSpec option) {
            return option.longestName() + " is given twice. Give it once.";
        }
        if (mistake instanceof MissingParameterException missing
                && !missing.getMissing().isEmpty()) {
            var first = missing.getMissing().get(0);
            return first instanceof OptionSpec option
                    ? option.longestName() + " needs its " + option.paramLabel() + "."
                    : first.paramLabel() + " is missing.";
        }
        return String.valueOf(mistake.getMessage()).replaceFirst("\\.?$", ".");
    }

    private static String unknownOption(String word, CommandLine command) {
        List<String> options = command.getCommandSpec().options().stream()
                .map(OptionSpec::longestName)
                .toList();
        String letters = word.replaceFirst("^-+", "");
        String remedy = options.stream()
                .filter(option -> !letters.isEmpty() && option.startsWith("--" + letters) && !option.equals(word))
                .findFirst()
                .map(option -> "Did you mean " + option + "?")
                .orElseGet(() -> Names.suggest(word, options));
        return Names.quote(word) + " is not an option of '"
                + command.getCommandSpec().qualifiedName() + "'. " + remedy;
    }

    private static String unknownCommand(String word, CommandLine root, Library library) {
        if (library.example(word).isPresent() || word.matches("(?s).*[./].*") && new File(word).isFile()) {
            return Names.quote(word)
                    + " is a loop. To open it, put 'ide' first and nothing after it. To run it, put 'simulate' first.";
        }
        var known = new ArrayList<>(root.getHelp().subcommands().keySet());
        library.examples().forEach(example -> known.add(example.name()));
        return Names.quote(word) + " is not a command, an example or a loop file. " + Names.suggest(word, known);
    }
}
