package org.loopwright.cli.internal;

import java.util.List;
import java.util.Optional;
import org.loopwright.base.Home;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.opcua.server.Accounts;
import org.loopwright.opcua.server.Role;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "user",
        description = "Add, remove or list the accounts of this machine's OPC UA servers.",
        sortOptions = false,
        customSynopsis = {
            "loopwright user add NAME --role ROLE [--certificate FILE]",
            "       loopwright user remove NAME",
            "       loopwright user [list]"
        },
        footer = {
            "",
            "Examples:",
            "  loopwright user add anna --role operator",
            "  loopwright user add scada --role viewer < password.txt",
            "",
            "The password is asked for, or is the first line of standard input.",
            "Running servers follow a change at once."
        })
final class UserCommand implements Action {
    private static final List<String> VERBS = List.of("add", "remove", "list");

    private final Console console;

    @Parameters(index = "0", arity = "0..1", hidden = true)
    String verb = "list";

    @Parameters(index = "1", arity = "0..1", paramLabel = "NAME", description = "The name to log in with.")
    Optional<String> name = Optional.empty();

    @Option(names = "--role", order = 1, paramLabel = "ROLE", description = "viewer, operator or engineer.")
    Optional<String> role = Optional.empty();

    @Option(
            names = "--certificate",
            order = 2,
            paramLabel = "FILE",
            description = "Log in with this certificate (DER or PEM) in place of a password.")
    Optional<String> certificate = Optional.empty();

    UserCommand(Console console) {
        this.console = console;
    }

    @Override
    public int run() {
        if (!VERBS.contains(verb)) {
            throw new InputException(
                    Names.quote(verb) + " is not something that 'loopwright user' does. " + Names.suggest(verb, VERBS));
        }
        if (!verb.equals("add") && (role.isPresent() || certificate.isPresent())) {
            throw new InputException("--role and --certificate belong to 'loopwright user add'. Leave them out.");
        }
        var accounts = new Accounts(Home.ofUser());
        switch (verb) {
            case "add" -> add(accounts, name());
            case "remove" -> {
                accounts.remove(name());
                console.err().println("Removed " + name() + ".");
            }
            default -> list(accounts);
        }
        return Status.DONE;
    }

    private String name() {
        return name.orElseThrow(() -> new InputException("NAME is missing. See 'loopwright user --help'."));
    }

    private void add(Accounts accounts, String user) {
        Role given = Role.parse(
                role.orElseThrow(() -> new InputException("--role is missing. Give viewer, operator or engineer.")));
        accounts.checkNew(user);
        if (certificate.isPresent()) {
            accounts.addWithCertificate(user, given, Arguments.path("--certificate", certificate.get()));
        } else {
            accounts.add(user, given, password(user));
        }
        console.err().println("Added " + user + " as " + given.word() + ".");
    }

    private void list(Accounts accounts) {
        if (name.isPresent()) {
            throw new InputException("'loopwright user list' takes no name. Leave it out.");
        }
        List<Accounts.Entry> entries = accounts.list();
        entries.forEach(entry -> console.out()
                .println(entry.name() + "\t" + entry.role().word() + "\t"
                        + (entry.byCertificate() ? "certificate" : "password")));
        if (entries.isEmpty()) {
            console.err()
                    .println("There are no accounts in " + Home.ofUser()
                            + ". Add one with 'loopwright user add NAME --role ROLE'.");
        }
    }

    private static String password(String user) {
        String password = Prompts.secret("Password for " + user + ": ")
                .orElseThrow(() -> new InputException(
                        "Standard input holds no password. Give it as the first line, or use a terminal."));
        if (System.console() != null
                && !password.isEmpty()
                && !Prompts.secret("Once more: ").equals(Optional.of(password))) {
            throw new InputException("The two passwords differ. Try again.");
        }
        return password;
    }
}
