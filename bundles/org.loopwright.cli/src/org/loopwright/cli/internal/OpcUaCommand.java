package org.loopwright.cli.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.api.Connection;
import org.loopwright.api.Reading;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.Library;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "opcua",
        description = "Browse, read and write an OPC UA server, for commissioning.",
        footer = {
            "",
            "Examples:",
            "  loopwright opcua browse opc.tcp://plc1:4840",
            "  loopwright opcua read opc.tcp://plc1:4840 'nsu=urn:plc;s=Heater.T'",
            "  loopwright opcua write opc.tcp://plc1:4840 'nsu=urn:plc;s=Heater.Q' 25"
        })
final class OpcUaCommand {
    /** Longer than a driver takes to give an attempt up. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private OpcUaCommand() {}

    static CommandLine create(Console console, Supplier<Library> installed) {
        return new CommandLine(new OpcUaCommand())
                .addSubcommand(new Browse(console, installed))
                .addSubcommand(new Read(console, installed))
                .addSubcommand(new Write(console, installed));
    }

    /** One line of fields. A server's text can neither add a field or a line, nor steer the terminal. */
    private static String row(String... fields) {
        return Stream.of(fields)
                .map(field -> Pattern.compile("\\p{Cc}").matcher(field).replaceAll(control -> switch (control.group()) {
                    case "\t" -> "\\\\t";
                    case "\n" -> "\\\\n";
                    case "\r" -> "\\\\r";
                    default -> String.format("\\\\x%02x", (int) control.group().charAt(0));
                }))
                .collect(Collectors.joining("\t"));
    }

    /** Connects once, does its work, and closes the session. */
    private abstract static class Visit implements Action {
        final Console console;
        private final Supplier<Library> installed;

        @Parameters(index = "0", paramLabel = "URL", description = "The server, as opc.tcp://HOST:PORT.")
        String url = "";

        @Mixin
        ClientOptions options = new ClientOptions();

        Visit(Console console, Supplier<Library> installed) {
            this.console = console;
            this.installed = installed;
        }

        abstract int work(Connection connection) throws IOException;

        @Override
        public int run() {
            try (Connection connection = installed.get().connect(options.endpoint(url))) {
                Connection.State state = connection.await(PATIENCE);
                if (!state.isUp()) {
                    console.error(state.detail());
                    return state.refused() ? Status.BAD_INPUT : Status.FAILED;
                }
                return work(connection);
            } catch (IOException e) {
                console.error(String.valueOf(e.getMessage()));
                return e instanceof Connection.NoSuchAddress ? Status.BAD_INPUT : Status.FAILED;
            }
        }
    }

    @Command(
            name = "browse",
            description = "Print the name and node id of each child of a node, separated by a tab.",
            footer = {"", "Example:", "  loopwright opcua browse opc.tcp://plc1:4840 'nsu=urn:plc;s=Heater'"})
    private static final class Browse extends Visit {
        @Parameters(index = "1", arity = "0..1", paramLabel = "NODE", description = "Without it, the Objects folder.")
        String node = "";

        Browse(Console console, Supplier<Library> installed) {
            super(console, installed);
        }

        @Override
        int work(Connection connection) throws IOException {
            Connection.Listing listing = connection.browse(node, PATIENCE);
            listing.children().forEach(child -> console.out().println(row(child.name(), child.address())));
            listing.gap().ifPresent(console::error);
            return listing.gap().isPresent() ? Status.FAILED : Status.DONE;
        }
    }

    @Command(
            name = "read",
            description = "Print each node with its value and quality, separated by tabs.",
            footer = {"", "Example:", "  loopwright opcua read opc.tcp://plc1:4840 'nsu=urn:plc;s=Heater.T' i=2258"})
    private static final class Read extends Visit {
        @Parameters(index = "1..*", arity = "1..*", paramLabel = "NODE", description = "A node id, in quotes.")
        List<String> nodes = new ArrayList<>();

        Read(Console console, Supplier<Library> installed) {
            super(console, installed);
        }

        @Override
        int work(Connection connection) throws IOException {
            List<Connection.Text> values = connection.readText(nodes, PATIENCE);
            int status = Status.DONE;
            for (int i = 0; i < nodes.size(); i++) {
                Connection.Text value = values.get(i);
                String quality = value.quality().name();
                console.out()
                        .println(row(
                                nodes.get(i),
                                value.value(),
                                quality.charAt(0) + quality.substring(1).toLowerCase(Locale.ROOT)));
                String message = row(nodes.get(i)) + ": " + value.detail();
                if (value.quality() == Reading.Quality.BAD) {
                    console.error(message);
                    status = Math.max(status, value.exists() ? Status.FAILED : Status.BAD_INPUT);
                } else if (!value.detail().isEmpty()) {
                    console.report(List.of(Problem.warning(Location.NONE, message)));
                }
            }
            return status;
        }
    }

    @Command(
            name = "write",
            description = "Write one value, converted to the node's type.",
            footer = {"", "Example:", "  loopwright opcua write opc.tcp://plc1:4840 'nsu=urn:plc;s=Heater.Q' 25"})
    private static final class Write extends Visit {
        @Parameters(index = "1", paramLabel = "NODE", description = "A node id, in quotes.")
        String node = "";

        @Parameters(index = "2", paramLabel = "VALUE", description = "A number, true or false, a text or a time.")
        String value = "";

        Write(Console console, Supplier<Library> installed) {
            super(console, installed);
        }

        @Override
        int work(Connection connection) throws IOException {
            Connection.Written written;
            try {
                written = connection.writeText(node, value, PATIENCE);
            } catch (InputException e) {
                throw new InputException(
                        row(node) + " was not written. " + e.problems().get(0).message());
            }
            if (written.result() == Connection.Written.Result.ACCEPTED) {
                return Status.DONE;
            }
            boolean unknown = written.result() == Connection.Written.Result.UNKNOWN;
            console.error(row(node)
                    + (unknown ? " may or may not have been written; read it to see. " : " was not written. ")
                    + written.detail());
            return Status.FAILED;
        }
    }
}
