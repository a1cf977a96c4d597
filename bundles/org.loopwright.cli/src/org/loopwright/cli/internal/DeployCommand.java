package org.loopwright.cli.internal;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.loopwright.base.Home;
import org.loopwright.base.InputException;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.model.loop.Deployment;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.NodeClient;
import org.loopwright.runtime.Proposal;
import org.loopwright.runtime.Rollout;
import org.loopwright.runtime.Setup;
import org.loopwright.study.Design;
import org.loopwright.study.Spread;
import org.loopwright.study.Study;
import org.loopwright.study.Threads;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "deploy",
        description = "Show what would change on the runtime nodes, and then put a loop on all or none.",
        sortOptions = false,
        customSynopsis = {
            "loopwright deploy LOOP --user NAME [OPTION]...",
            "       loopwright deploy URL|LOOP --rollback --user NAME [OPTION]..."
        },
        footer = {
            "",
            "Examples:",
            "  loopwright deploy heater.loop --user anna --mode pi=advisory",
            "  loopwright deploy heater --node opc.tcp://node1:4840 --user anna \\",
            "      --endpoint opc.tcp://plc1:4840 --tags io.csv --closed-loop",
            "",
            "Controllers keep their modes, and new ones are in shadow. --user and the options",
            "after it are for the nodes, except --insecure, which is for the plant.",
            "Exit status: 0 done, 1 a node is unreachable, the rehearsal failed or you",
            "declined, 2 bad input."
        })
final class DeployCommand implements Action {
    private final Console console;
    private final Supplier<Library> installed;

    @Parameters(paramLabel = "LOOP", description = "A .loop file, or the name of an example.")
    String loop = "";

    @Option(
            names = "--node",
            order = 0,
            paramLabel = "URL",
            description = "Run it all on this node, in place of the deployment's nodes.")
    Optional<String> node = Optional.empty();

    @Mixin
    LiveOptions live = new LiveOptions();

    @Option(
            names = "--plant-user",
            order = 9,
            paramLabel = "NAME",
            description = "The user as whom the nodes log in to the plant.")
    Optional<String> plantUser = Optional.empty();

    @Option(names = "--rollback", order = 10, description = "Go back to what ran before.")
    boolean rollback;

    @Option(names = "--dry-run", order = 11, description = "Only show the differences and the pre-flight.")
    boolean dryRun;

    @Option(names = "--yes", order = 12, description = "Do not ask first.")
    boolean yes;

    @Option(
            names = "--rehearse",
            order = 13,
            description = "First simulate each single fault, and deploy only if all requirements hold.")
    boolean rehearse;

    @Mixin
    NativeOption nativeCode = new NativeOption();

    @Mixin
    ClientOptions client = new ClientOptions();

    DeployCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        Map<String, String> forNodes = new HashMap<>(client.settings());
        Map<String, String> forPlant = new HashMap<>();
        Optional.ofNullable(forNodes.remove("insecure")).ifPresent(on -> forPlant.put("insecure", on));
        plantUser.ifPresent(user -> forPlant.put("user", user));
        var login = new NodeClient.Login(installed.get(), Home.ofUser(), forNodes);
        Optional<Setup> setup = rollback ? Optional.empty() : Optional.of(setup(login.library(), forPlant));
        if (rehearse && !passesDrill(setup, login.library())) {
            console.err().println("Nothing was deployed.");
            return Status.FAILED;
        }
        try (Rollout rollout = setup.isPresent()
                ? Rollout.prepare(setup.orElseThrow(), live.modes(), login)
                : prepareRollback(login, forPlant)) {
            rollout.proposals().forEach(this::show);
            console.report(rollout.warnings());
            if (!rollout.canCommit() || dryRun) {
                console.err().println("Nothing was deployed.");
                return rollout.canCommit() ? Status.DONE : Status.BAD_INPUT;
            }
            if (!yes && !isConfirmed()) {
                console.err().println("Nothing was deployed. In a script, give --yes.");
                return Status.FAILED;
            }
            rollout.commit();
            console.err().println("Deployed revision " + rollout.revision() + ".");
            return Status.DONE;
        } catch (IOException e) {
            console.error(String.valueOf(e.getMessage()));
            return Status.FAILED;
        }
    }

    private boolean passesDrill(Optional<Setup> setup, Library library) {
        Setup given =
                setup.orElseThrow(() -> new InputException("A roll-back cannot be rehearsed. Leave out --rehearse."));
        Study drill = Study.prepare(given.project(), library, given.options(), Design.drill());
        try (Spread threads = new Threads(library)) {
            return new StudyRun(drill, loop, console).execute(threads, StudyFiles.NONE) == Status.DONE;
        }
    }

    private boolean isConfirmed() {
        if (!rehearse && !rollback) {
            console.err().println("To simulate each single fault first, add --rehearse.");
        }
        return Prompts.ask(console, "Deploy? [y/N] ")
                .filter(answer -> answer.strip().matches("(?i)y(es)?"))
                .isPresent();
    }

    private Setup setup(Library library, Map<String, String> forPlant) {
        if (NodeTargets.isUrl(loop)) {
            throw new InputException("LOOP is a URL. Name the loop, and give the node with --node.");
        }
        Project project = nativeCode.open(loop, library);
        Deployment deployment = live.deployment(project.loop(), forPlant, library);
        node.ifPresent(url -> {
            deployment.getNodes().clear();
            deployment.getNodes().add(Setup.node("main", url, ""));
        });
        var options = new RunOptions(
                live.scenario, Optional.empty(), Optional.empty(), live.sets, List.of(), OptionalDouble.empty());
        return new Setup(project, deployment, options, live.speed());
    }

    private Rollout prepareRollback(NodeClient.Login login, Map<String, String> forPlant) throws IOException {
        if (live.describesDeployment() || !forPlant.isEmpty()) {
            throw new InputException(
                    "A roll-back returns to the earlier deployment as it was. Give only the node, the login and modes.");
        }
        List<NodeClient> nodes = NodeTargets.connect(List.of(node.orElse(loop)), live.deployment, login);
        try {
            return Rollout.prepareRollback(nodes.get(0), live.modes(), login);
        } finally {
            nodes.forEach(NodeClient::close);
        }
    }

    private void show(Proposal proposal) {
        console.err().println("Node " + proposal.node() + " at " + proposal.url());
        (proposal.differences().isEmpty() ? List.of("No differences.") : proposal.differences())
                .forEach(line -> console.err().println("  " + line.replaceAll("\\p{Cc}", " ")));
        if (!proposal.modes().isEmpty()) {
            console.err().println("  Modes: " + Modes.describe(proposal.modes()));
        }
        Reports.print(proposal.preflight(), console);
    }
}
