package org.loopwright.ui.operate.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.engine.Project;
import org.loopwright.runtime.Overview;
import org.loopwright.runtime.Rollout;

/** What the Plant menu, the page and the banner offer. */
enum Step {
    EMULATE(
            "Deploy to Emulated Plant",
            "Serve the compartments over OPC UA on this machine, close every loop on them, and go online"),
    DEPLOY("Deploy...", "Show what would change on the nodes, and choose the modes"),
    ROLL_BACK("Roll Back...", "Return to what the nodes ran before"),
    STOP("Stop Nodes...", "Stop the controllers, and leave the outputs as the loop declares"),
    GO_ONLINE("Go Online", "Watch what the deployment's nodes run. That changes nothing"),
    GO_OFFLINE("Go Offline", "Stop watching. Real nodes go on controlling, and an emulated plant ends");

    private final String label;
    private final String tip;

    Step(String label, String tip) {
        this.label = label;
        this.tip = tip;
    }

    boolean isOpenTo(Station station) {
        boolean online = station.online().isPresent();
        boolean idle = station.busy().isEmpty();
        boolean described = station.wiring().deployment().isPresent();
        return switch (this) {
            case EMULATE -> idle;
            case DEPLOY -> idle && (online || described);
            case ROLL_BACK -> idle && station.online().flatMap(Step::formerNode).isPresent();
            case STOP -> idle && online;
            case GO_ONLINE -> idle && !online && described;
            case GO_OFFLINE -> online || !idle;
        };
    }

    void take(Station station) {
        station.document().commitTyping();
        if (!isOpenTo(station)) {
            return;
        }
        switch (this) {
            case EMULATE -> station.emulate(OptionalDouble.empty());
            case DEPLOY ->
                station.target()
                        .filter(Target::isEmulated)
                        .ifPresentOrElse(
                                target -> deploy(station, target),
                                () -> station.reach(target -> deploy(station, target)));
            case ROLL_BACK -> rollBack(station.online().orElseThrow());
            case STOP -> new StopDialog(station.online().orElseThrow()).open();
            case GO_ONLINE -> station.reach(station::goOnline);
            case GO_OFFLINE -> station.goOffline();
        }
    }

    private static void deploy(Station station, Target target) {
        Supplier<Project> copy = station.document().snapshot();
        new DeployDialog(
                        "Deploy",
                        "Deploy " + station.document().name() + " to " + target.title(),
                        modes -> Rollout.prepare(target.setup(copy.get()), modes, target.login()),
                        () -> station.goOnline(target))
                .offerRehearsal(station.document(), () -> target.setup(copy.get()))
                .open();
    }

    private static Optional<String> formerNode(Online online) {
        return online.picture().nodes.stream()
                .filter(node -> node.overview().filter(Overview::canRollBack).isPresent())
                .map(NodeWatch.State::node)
                .findFirst();
    }

    private static void rollBack(Online online) {
        String node = formerNode(online).orElseThrow();
        new DeployDialog(
                        "Roll Back",
                        "Return " + online.target().title() + " to what ran before",
                        modes -> Rollout.prepareRollback(
                                online.client(node), modes, online.target().login()),
                        () -> {})
                .open();
    }

    /** Returns what enables it or not. */
    Runnable button(Composite parent, Station station) {
        Button button = Parts.button(parent, label, tip, () -> take(station));
        return () -> button.setEnabled(isOpenTo(station));
    }
}
