package org.loopwright.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.engine.Library;
import org.loopwright.engine.live.Mode;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.Endpoint;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.Setup;
import org.loopwright.tables.TagList;
import picocli.CommandLine.Option;

/** The options that say how a loop meets its plant, for {@code run} and {@code deploy}. */
final class LiveOptions {
    @Option(
            names = "--endpoint",
            order = 1,
            paramLabel = "URL",
            description = "The plant's server, if not the deployment's.")
    Optional<String> endpoint = Optional.empty();

    @Option(
            names = "--tags",
            order = 2,
            paramLabel = "FILE",
            description = "The tag list, as CSV or xlsx, if not the deployment's.")
    Optional<String> tags = Optional.empty();

    @Option(
            names = "--deployment",
            order = 3,
            paramLabel = "NAME",
            description = "The loop's deployment, if not its first.")
    Optional<String> deployment = Optional.empty();

    @Option(names = "--closed-loop", order = 4, description = "Let every controller write to the plant.")
    boolean closedLoop;

    @Option(
            names = "--mode",
            order = 5,
            paramLabel = "NAME=MODE",
            description = "Put one controller in shadow, advisory or closed. Can be repeated.")
    List<String> modes = new ArrayList<>();

    @Option(
            names = "--scenario",
            order = 6,
            paramLabel = "NAME",
            description = "The scenario, if not the loop's first.")
    Optional<String> scenario = Optional.empty();

    @Option(names = "--set", order = 7, paramLabel = "NAME=VALUE", description = "As for simulate. Can be repeated.")
    List<String> sets = new ArrayList<>();

    @Option(
            names = "--speed",
            order = 8,
            paramLabel = "N",
            description = "Seconds of loop time in each second, for an emulated plant.")
    Optional<String> speed = Optional.empty();

    Modes modes() {
        Map<String, Mode> each = new LinkedHashMap<>();
        for (String text : modes) {
            String[] parts = text.split("=", 2);
            if (parts.length < 2) {
                throw new InputException(
                        Location.of("--mode"),
                        Names.quote(text) + " is incomplete. Write NAME=MODE, such as pi=closed.");
            }
            each.put(parts[0].strip(), InputException.at(Location.of("--mode"), () -> Mode.parse(parts[1])));
        }
        return new Modes(closedLoop ? Optional.of(Mode.CLOSED) : Optional.empty(), each);
    }

    double speed() {
        return speed.map(text -> Arguments.speed("--speed", text)).orElse(1.0);
    }

    /** Whether any option that describes a new deployment is given. */
    boolean describesDeployment() {
        return Stream.of(endpoint, tags, scenario, speed).anyMatch(Optional::isPresent) || !sets.isEmpty();
    }

    /**
     * The loop's deployment, changed in memory as the options say, or a new one.
     *
     * @param settings the driver's, to lay over those of each endpoint whose driver has them
     */
    Deployment deployment(Loop loop, Map<String, String> settings, Library library) {
        Deployment chosen = Setup.deployment(loop, deployment).orElseGet(LoopFactory.eINSTANCE::createDeployment);
        List<Endpoint> own = chosen.getEndpoints();
        if (endpoint.isPresent() && tags.isPresent()) {
            own.clear();
        } else if (own.isEmpty()) {
            throw new InputException(
                    (endpoint.isEmpty() ? "--endpoint" : "--tags")
                            + " is missing, and the loop has no deployment with an endpoint. Give --endpoint URL and --tags FILE.");
        } else if (own.size() > 1 && (endpoint.isPresent() || tags.isPresent())) {
            throw new InputException(
                    "The deployment has several endpoints. Give both --endpoint and --tags to replace them all, or neither.");
        }
        if (own.isEmpty()) {
            own.add(Setup.endpoint("plant", "", Map.of(), List.of()));
        }
        endpoint.ifPresent(own.get(0)::setUrl);
        tags.map(text -> TagList.read(Arguments.path("--tags", text))).ifPresent(list -> {
            own.get(0).getTags().clear();
            own.get(0).getTags().addAll(list);
        });
        settings.forEach((name, value) -> {
            List<Endpoint> takers =
                    own.stream().filter(each -> takes(library, each, name)).toList();
            // A setting that none takes is left for the check to refuse, but a protocol without security needs no
            // leave.
            (takers.isEmpty() && !name.equals("insecure") ? own : takers)
                    .forEach(each -> Setup.set(each, Map.of(name, value)));
        });
        return chosen;
    }

    private static boolean takes(Library library, Endpoint endpoint, String setting) {
        try {
            return library.driver(endpoint.getUrl()).settings().stream()
                    .anyMatch(it -> it.name().equals(setting));
        } catch (InputException noDriver) {
            return false; // The check reports it, with its place.
        }
    }
}
