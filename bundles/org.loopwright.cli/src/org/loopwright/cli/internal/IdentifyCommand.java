package org.loopwright.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.Durations;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.charts.Charts;
import org.loopwright.engine.Library;
import org.loopwright.equations.model.ModelFile;
import org.loopwright.equations.model.Modifiers;
import org.loopwright.identify.Experiment;
import org.loopwright.identify.Fit;
import org.loopwright.identify.LagModel;
import org.loopwright.identify.ModelFit;
import org.loopwright.identify.Tuning;
import org.loopwright.tables.DataOptions;
import org.loopwright.tables.PlantData;
import org.loopwright.tables.Sheet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "identify",
        description = {
            "Fit a model to plant data, with 95 %% confidence intervals.",
            "A COLUMN is a header, with or without its unit, or a number from 1."
        },
        sortOptions = false,
        customSynopsis = "loopwright identify DATA --input COLUMN --output COLUMN [OPTION]...",
        footer = {
            "",
            "Examples:",
            "  loopwright identify step.csv --input Valve --output Level --plot fit.png",
            "  loopwright identify step.xlsx --input 2 --output 3 --model sopdt --tune pid",
            "  loopwright identify step.csv --model Heater.mo --input Q=Power --output T=Temp --fit tau,gain"
        })
final class IdentifyCommand implements Action {
    private final Console console;
    private final Supplier<Library> installed;

    @Parameters(paramLabel = "DATA", description = "A CSV or xlsx file.")
    String data = "";

    @Option(names = "--input", order = 1, paramLabel = "COLUMN", description = "What was moved. Can be repeated.")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = "--output",
            order = 2,
            paramLabel = "COLUMN",
            description = "What responded. Can be repeated for a model file.")
    List<String> outputs = new ArrayList<>();

    @Option(names = "--time", order = 3, paramLabel = "COLUMN", description = "The times, if they are not found.")
    String time = "";

    @Option(
            names = "--model",
            order = 4,
            paramLabel = "MODEL",
            description = "fopdt (the default) or sopdt: first or second order with dead time. Or a .mo file.")
    String model = "fopdt";

    @Option(names = "--json", order = 5, description = "Print the result as JSON.")
    boolean json;

    @Option(names = "--plot", order = 6, paramLabel = "FILE.png", description = "Draw the data and the model.")
    Optional<String> plot = Optional.empty();

    @Option(
            names = "--from",
            order = 7,
            paramLabel = "TIME",
            description = "Leave out what is earlier, counted from the first row.")
    String from = "0";

    @Option(names = "--to", order = 8, paramLabel = "TIME", description = "Leave out what is later.")
    Optional<String> to = Optional.empty();

    @Option(
            names = "--fit",
            order = 9,
            paramLabel = "NAME,NAME",
            description = "The parameters of a model file to fit.")
    List<String> fitted = new ArrayList<>();

    @Option(
            names = "--set",
            order = 10,
            paramLabel = "NAME=VALUE",
            description = "Give a model file another value or first guess. Can be repeated.")
    List<String> sets = new ArrayList<>();

    @Option(names = "--tune", order = 11, paramLabel = "KIND", description = "Also print settings for pid, pfc or mpc.")
    Optional<String> tune = Optional.empty();

    @Option(names = "--period", order = 12, paramLabel = "TIME", description = "The period of that controller.")
    Optional<String> period = Optional.empty();

    @Option(
            names = "--response",
            order = 13,
            paramLabel = "TIME",
            description = "The time in which it should remove 95 %% of an error.")
    Optional<String> response = Optional.empty();

    @Option(
            names = "--time-unit",
            order = 14,
            paramLabel = "UNIT",
            description = "Of times that are plain numbers, such as min.")
    String timeUnit = "";

    @Option(
            names = "--zone",
            order = 15,
            paramLabel = "ZONE",
            description = "Of dates that carry none, such as Europe/Berlin.")
    String zone = "";

    @Option(
            names = "--decimal",
            order = 16,
            paramLabel = "MARK",
            description = "point or comma, if the file does not tell.")
    String decimal = "";

    @Option(
            names = "--dates",
            order = 17,
            paramLabel = "ORDER",
            description = "dmy, mdy or ymd, if the file does not tell.")
    String dates = "";

    @Option(names = "--sheet", order = 18, paramLabel = "NAME", description = "A workbook's sheet, if not the longest.")
    String sheet = "";

    IdentifyCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        boolean isFile = model.toLowerCase(Locale.ROOT).endsWith(".mo");
        requireMatchingOptions(isFile);
        Optional<LagModel> lags = isFile
                ? Optional.empty()
                : Optional.of(choice("--model", model, LagModel.values(), " Or name a .mo file."));
        Optional<Tuning> tuning = tune.map(kind -> choice("--tune", kind, Tuning.values(), ""));
        OptionalDouble periodSeconds = seconds("--period", period);
        OptionalDouble responseSeconds = seconds("--response", response);
        Optional<Path> picture =
                Destinations.of(Optional.empty(), plot, Optional.empty(), data).plot();
        Experiment experiment = experiment(isFile);
        Fit fit = lags.map(kind -> kind.fit(experiment, inputs, outputs.get(0), () -> false))
                .orElseGet(() -> fitFile(experiment));
        console.report(fit.warnings());
        picture.ifPresent(path -> draw(fit, path));
        var report = new FitReport(
                fit,
                lags.map(kind -> kind.name().toLowerCase(Locale.ROOT)).orElse(model),
                tuning.map(kind -> kind.block(fit.plant().orElseThrow(), periodSeconds, responseSeconds)));
        console.out().print(json ? report.json() : report.text());
        return Status.DONE;
    }

    private void requireMatchingOptions(boolean isFile) {
        if (isFile && tune.isPresent()) {
            throw new InputException("--tune takes a fit of fopdt or sopdt. Give a model file to an MPC as it is.");
        }
        if (!isFile && (!fitted.isEmpty() || !sets.isEmpty() || outputs.size() > 1)) {
            throw new InputException("--fit, --set and a second --output are for a model file. Name one with --model.");
        }
        if (tune.isEmpty() && (period.isPresent() || response.isPresent())) {
            throw new InputException("--period and --response are for a controller. Choose one with --tune.");
        }
    }

    private Experiment experiment(boolean isFile) {
        var options = new DataOptions(time, timeUnit, zone, decimal, dates, sheet);
        double start = Durations.seconds(InputException.at(Location.of("--from"), () -> Durations.parse(from)));
        double end = seconds("--to", to).orElse(Double.POSITIVE_INFINITY);
        PlantData read = PlantData.of(Sheet.read(Arguments.path("DATA", data)), options);
        if (outputs.isEmpty() || inputs.isEmpty() && !isFile) {
            throw new InputException((outputs.isEmpty() ? "--output" : "--input") + " is missing. Choose from "
                    + Names.list(read.signals()) + ".");
        }
        return new Experiment(read, start, end);
    }

    private Fit fitFile(Experiment experiment) {
        Path path = Arguments.path("--model", model);
        ModelFile file = ModelFile.load(
                Folder.onDisk(path.resolveSibling("")), path.getFileName().toString());
        List<Modifiers.Modifier> settings =
                sets.stream().map(Modifiers.Modifier::ofOption).toList();
        if (fitted.isEmpty()) {
            throw new InputException(
                    "--fit is missing. Name the parameters of " + model + " to fit, as --fit k,T.start.");
        }
        return new ModelFit(file, installed.get().functions(), settings)
                .fit(
                        experiment,
                        inputs,
                        outputs,
                        fitted.stream()
                                .flatMap(names -> Names.split(names).stream())
                                .toList(),
                        () -> false);
    }

    private static void draw(Fit fit, Path path) {
        try {
            AtomicFile.write(path, Charts.png(fit.chart()));
        } catch (IOException e) {
            throw new InputException(Location.of("--plot"), AtomicFile.explain(path, e));
        }
    }

    private static OptionalDouble seconds(String option, Optional<String> text) {
        return text.stream()
                .mapToDouble(given -> Durations.seconds(Arguments.duration(option, given)))
                .findFirst();
    }

    private static <T extends Enum<T>> T choice(String option, String text, T[] all, String more) {
        List<String> names = Arrays.stream(all)
                .map(value -> value.name().toLowerCase(Locale.ROOT))
                .toList();
        int found = names.indexOf(text.toLowerCase(Locale.ROOT));
        if (found < 0) {
            throw new InputException(
                    Location.of(option), Names.quote(text) + " is unknown. " + Names.suggest(text, names) + more);
        }
        return all[found];
    }
}
