package org.loopwright.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.loopwright.base.InputException;
import org.loopwright.engine.Library;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The root of all commands. */
@Command(
        name = "loopwright",
        customSynopsis = {"loopwright [ide] [LOOP]", "       loopwright COMMAND ..."},
        description = {
            "Draws and simulates process control loops. Without a command, opens the workbench.",
            "LOOP is the path of a .loop file, or the name of an example."
        },
        footer = {
            "",
            "Examples:",
            "  loopwright melissa",
            "  loopwright simulate heater --plot run.png",
            "  loopwright simulate --help",
            "",
            "Exit status: 0 done, 1 a requirement or the run failed, 2 bad input."
        })
public final class Commands {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            order = 99,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Commands() {}

    /** Runs one command and gives its exit status. Never throws. */
    public static int execute(List<String> arguments, Console console, Supplier<Library> library) {
        try {
            CommandLine root = new CommandLine(new Commands())
                    .addSubcommand(new IdeCommand())
                    .addSubcommand(new ListCommand(console, library))
                    .addSubcommand(new DescribeCommand(console, library))
                    .addSubcommand(new NewCommand(console, library))
                    .addSubcommand(new CheckCommand(console, library))
                    .addSubcommand(new ConsentCommand(console, library))
                    .addSubcommand(new SimulateCommand(console, library))
                    .addSubcommand(new StudyCommand(console, library))
                    .addSubcommand(new StudyWorkerCommand(console, library))
                    .addSubcommand(new IdentifyCommand(console, library))
                    .addSubcommand(new EmulateCommand(console, library))
                    .addSubcommand(new RunCommand(console, library))
                    .addSubcommand(new NodeCommand(console, library))
                    .addSubcommand(new DeployCommand(console, library))
                    .addSubcommand(new StatusCommand(console, library))
                    .addSubcommand(new AlarmsCommand(console, library))
                    .addSubcommand(new StopCommand(console, library))
                    .addSubcommand(new HistoryCommand(console))
                    .addSubcommand(new ReplayCommand(console, library))
                    .addSubcommand(new UserCommand(console))
                    .addSubcommand(OpcUaCommand.create(console, library))
                    .addSubcommand(new TrustCommand(console))
                    .setExpandAtFiles(false)
                    .setPosixClusteredShortOptionsAllowed(false)
                    .setColorScheme(CommandLine.Help.defaultColorScheme(Ansi.OFF))
                    .setOut(console.out())
                    .setErr(console.err());
            root.getCommandSpec().version("Loopwright " + version());
            return dispatch(root, arguments);
        } catch (ParameterException e) {
            console.error(Mistakes.explain(e, library));
            return Status.BAD_INPUT;
        } catch (InputException e) {
            console.report(e.problems());
            return Status.BAD_INPUT;
        } catch (RuntimeException | Error e) {
            console.error(Faults.explain(e));
            return Status.FAILED;
        } finally {
            console.out().flush();
            console.err().flush();
        }
    }

    private static int dispatch(CommandLine root, List<String> arguments) {
        var words = new ArrayList<>(arguments);
        if (words.indexOf("help") == 0) {
            words.remove(0);
            words.add("--help");
        }
        var parsed = root.parseArgs(words.toArray(new String[0]));
        if (CommandLine.printHelpIfRequested(parsed)) {
            return Status.DONE;
        }
        List<CommandLine> named = parsed.asCommandLineList();
        CommandLine last = named.get(named.size() - 1);
        if (last.getCommandSpec().userObject() instanceof Action action) {
            return action.run();
        }
        throw new ParameterException(last, "A command is missing");
    }

    static String version() {
        Bundle bundle = FrameworkUtil.getBundle(Commands.class);
        return bundle == null ? "(not installed)" : bundle.getVersion().toString();
    }
}
