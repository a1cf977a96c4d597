package org.loopwright.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
            CommandLine root = new CommandLine(new Commands());
            // Reading the options of every command would be a good part of a short run.
            Map<String, Supplier<Object>> commands = commands(console, library);
            if (!arguments.isEmpty() && commands.containsKey(arguments.get(0))) {
                commands.keySet().retainAll(List.of(arguments.get(0)));
            }
            commands.forEach((name, command) -> root.addSubcommand(name, command.get()));
            root.setExpandAtFiles(false)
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

    /** In the order of the help. */
    private static Map<String, Supplier<Object>> commands(Console console, Supplier<Library> library) {
        Map<String, Supplier<Object>> all = new LinkedHashMap<>();
        all.put("ide", () -> new IdeCommand());
        all.put("list", () -> new ListCommand(console, library));
        all.put("describe", () -> new DescribeCommand(console, library));
        all.put("new", () -> new NewCommand(console, library));
        all.put("check", () -> new CheckCommand(console, library));
        all.put("consent", () -> new ConsentCommand(console, library));
        all.put("simulate", () -> new SimulateCommand(console, library));
        all.put("study", () -> new StudyCommand(console, library));
        all.put("study-worker", () -> new StudyWorkerCommand(console, library));
        all.put("identify", () -> new IdentifyCommand(console, library));
        all.put("emulate", () -> new EmulateCommand(console, library));
        all.put("run", () -> new RunCommand(console, library));
        all.put("node", () -> new NodeCommand(console, library));
        all.put("deploy", () -> new DeployCommand(console, library));
        all.put("status", () -> new StatusCommand(console, library));
        all.put("alarms", () -> new AlarmsCommand(console, library));
        all.put("stop", () -> new StopCommand(console, library));
        all.put("history", () -> new HistoryCommand(console));
        all.put("replay", () -> new ReplayCommand(console, library));
        all.put("user", () -> new UserCommand(console));
        all.put("opcua", () -> OpcUaCommand.create(console, library));
        all.put("trust", () -> new TrustCommand(console));
        return all;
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
