package org.loopwright.fmi.internal.plant;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.loopwright.api.ComputedPlant;
import org.loopwright.api.Parameter;
import org.loopwright.api.PlantType;
import org.loopwright.api.Settings;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Unit;
import org.loopwright.fmi.internal.file.Archive;
import org.loopwright.fmi.internal.file.Description;
import org.loopwright.fmi.internal.host.Setup;

/** One FMU file, as far as its description tells. */
final class FmuType implements PlantType {
    private static final String INTERFACE = "fmi.interface";
    private static final String STEP = "fmi.step";
    private static final String LOG = "fmi.log";
    private static final String TIMEOUT = "fmi.timeout";

    private final Archive archive;
    private final Description description;
    private final Starts starts;

    /** Those that have a binary for this computer come first. */
    private final List<Description.Interface> ways;

    FmuType(Archive archive) {
        this.archive = archive;
        Description read = new Description(archive);
        description = read;
        read.derivatives(); // A fault in them is one of the file, and not of a block's settings.
        starts = new Starts(read);
        ways = read.interfaces().stream()
                .sorted(Comparator.comparing(way -> Binaries.find(archive.names(), read.version(), way.identifier())
                        .isEmpty()))
                .toList();
    }

    @Override
    public String id() {
        return description.modelName();
    }

    @Override
    public String description() {
        return description.help();
    }

    private static String word(Description.Interface way) {
        return way.coSimulation() ? "co-simulation" : "model-exchange";
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> parameters = new ArrayList<>(starts.parameters());
        parameters.add(Parameter.choice(
                INTERFACE,
                ways.stream().map(FmuType::word).toList(),
                "Who integrates: Loopwright in model exchange, and the FMU's own solver in co-simulation."));
        parameters.add(Parameter.text(
                        STEP,
                        "The longest step, such as 0.1 s. In co-simulation it replaces the one that the FMU prefers.")
                .orElse(""));
        parameters.add(
                Parameter.choice(LOG, List.of("false", "true"), "Whether the FMU also logs what is no problem."));
        parameters.add(Parameter.number(TIMEOUT, "s", "How long the FMU may take to answer before it is given up.")
                .atLeast(0.1)
                .orElse("600"));
        return parameters;
    }

    @Override
    public OptionalDouble experiment(String name) {
        String attribute = switch (name) {
            case "StartTime" -> "startTime";
            case "StopTime" -> "stopTime";
            case "Interval" -> "stepSize";
            default -> "tolerance";
        };
        // Exporters write 0 for what they do not know.
        return description.experiment(attribute).stream()
                .filter(value -> value > 0 || name.equals("StartTime"))
                .findFirst();
    }

    @Override
    public Optional<String> obstacle() {
        if (!description.timedClocks().isEmpty()) {
            return Optional.of(
                    "The FMU has input clocks that must tick by time (" + Names.list(description.timedClocks())
                            + "), which is not supported. Export it with its clocks inside.");
        }
        return binary(ways.get(0)).isPresent() ? Optional.empty() : Optional.of(lack(ways.get(0)));
    }

    private Optional<String> binary(Description.Interface way) {
        return Binaries.find(archive.names(), description.version(), way.identifier());
    }

    private String lack(Description.Interface way) {
        return Binaries.lack(archive.names(), description.version(), way.identifier());
    }

    @Override
    public ComputedPlant create(Settings settings) {
        Description.Interface way =
                ways.get(ways.stream().map(FmuType::word).toList().indexOf(settings.text(INTERFACE)));
        OptionalDouble step = settings.number(STEP, Unit.SECOND);
        if (!(step.orElse(1) >= 1e-9)) {
            throw new InputException(settings.location(STEP), STEP + " is too short. Give at least 1 ns.");
        }
        Shapes shapes = starts.shapes(settings);
        shapes.checkTotal();
        Ports ports = new Ports(description, shapes);
        List<Setup.Assignment> assignments = starts.assignments(settings, shapes);
        Setup.Method method = Methods.of(description, way, shapes, step);
        boolean logging = settings.text(LOG).equals("true");
        double timeout = settings.number(TIMEOUT);
        return new FmuPlant(ports, warnings -> {
            String binary = binary(way).orElseThrow(() -> new InputException(lack(way)));
            return new HostProcess(
                    archive,
                    folder -> new Setup(
                            description.version(),
                            folder.resolve(binary).toString(),
                            folder.resolve("resources").toString(),
                            way.identifier(),
                            description.token(),
                            logging,
                            assignments,
                            ports.inputSlots(),
                            ports.readable(),
                            ports.outputSlots(),
                            method),
                    timeout,
                    warnings);
        });
    }
}
