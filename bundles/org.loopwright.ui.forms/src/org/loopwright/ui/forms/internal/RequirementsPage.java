package org.loopwright.ui.forms.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CompoundCommand;
import org.eclipse.emf.edit.command.AddCommand;
import org.eclipse.emf.edit.command.RemoveCommand;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.engine.RunReport;
import org.loopwright.engine.RunReport.Result;
import org.loopwright.engine.RunReport.Verdict;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.model.loop.Requirement;
import org.loopwright.model.loop.Scenario;
import org.loopwright.ui.Colours;
import org.loopwright.ui.editors.LastRun;
import org.loopwright.ui.editors.OpenLoop;

/** The requirements of the loop and of its scenarios, and how each fared in the last run. */
public final class RequirementsPage extends TablePage {
    private static final String EVERY_SCENARIO = "all";

    @Override
    void arrange(Form form, OpenLoop loop) {
        form.table(new Requirements(loop));
        Composite results = Widgets.panel(form.panel(), 1);
        List<Object> shown = new ArrayList<>();
        form.follow(() -> {
            List<Object> now = List.of(
                    loop.lastRun()
                            .map(run -> run.running() ? "Running..." : run.summary())
                            .orElse(""),
                    verdicts(loop));
            if (!now.equals(shown)) {
                shown.clear();
                shown.addAll(now);
                Stream.of(results.getChildren()).forEach(Control::dispose);
                Widgets.heading(results, String.valueOf(now.get(0)));
                for (Verdict verdict : verdicts(loop)) {
                    Label line = Widgets.label(results);
                    line.setForeground(colour(verdict.result()));
                    Widgets.write(
                            line, word(verdict.result()) + "  " + verdict.requirement() + ": " + verdict.detail());
                }
            }
        });
    }

    private static List<Verdict> verdicts(OpenLoop document) {
        return document.lastRun()
                .flatMap(LastRun::report)
                .map(RunReport::verdicts)
                .orElse(List.of());
    }

    private static String word(Result result) {
        return switch (result) {
            case PASSED -> "Passed";
            case FAILED -> "Failed";
            case SKIPPED -> "Skipped";
        };
    }

    private static Color colour(Result result) {
        return switch (result) {
            case PASSED -> Colours.GOOD;
            case FAILED -> Colours.ERROR;
            case SKIPPED -> Colours.FAINT;
        };
    }

    private record Requirements(OpenLoop document) implements Listing<Requirement> {
        @Override
        public String title() {
            return "Requirements";
        }

        @Override
        public String help() {
            return "A requirement holds a signal to limits. Each run says whether it passed.";
        }

        @Override
        public List<String> columns() {
            return List.of(
                    "Name", "Signal", "Low", "High", "Statistic", "From", "To", "Allowance", "Scenario", "Result");
        }

        @Override
        public List<Requirement> rows() {
            List<Requirement> rows = new ArrayList<>(document.loop().getRequirements());
            document.loop().getScenarios().forEach(scenario -> rows.addAll(scenario.getRequirements()));
            return rows;
        }

        @Override
        public List<Property> cells(Requirement row) {
            Values values = new Values(document);
            String unit = values.signals().getOrDefault(row.getSignal().strip(), "");
            List<String> statistics = List.of("always", "mean", "final");
            return List.of(
                    values.name(row, "What is required, in your own words"),
                    values.attribute(row, Literals.REQUIREMENT__SIGNAL, "", "Any variable, as block.name")
                            .hinting("required")
                            .completing(values::signalNames),
                    values.attribute(
                            row,
                            Literals.REQUIREMENT__LOW,
                            Property.field("low", unit, "", "The lowest value allowed")),
                    values.attribute(
                            row,
                            Literals.REQUIREMENT__HIGH,
                            Property.field("high", unit, "", "The highest value allowed")),
                    values.attribute(
                            row,
                            Literals.REQUIREMENT__STATISTIC,
                            Property.choice(
                                    "statistic",
                                    "always",
                                    statistics,
                                    "What is held to the limits: always, mean or final")),
                    values.attribute(row, Literals.REQUIREMENT__FROM, "", "When it starts to apply, such as 10min")
                            .hinting("start"),
                    values.attribute(row, Literals.REQUIREMENT__TO, "", "When it ends")
                            .hinting("end"),
                    values.attribute(
                            row,
                            Literals.REQUIREMENT__ALLOWANCE,
                            "",
                            "How long in all the signal may be outside the limits"),
                    scenario(row),
                    result(row));
        }

        private Property scenario(Requirement row) {
            List<Scenario> all = List.copyOf(document.loop().getScenarios());
            List<String> names = Stream.concat(
                            Stream.of(EVERY_SCENARIO), all.stream().map(Scenario::getName))
                    .toList();
            String now = row.eContainer() instanceof Scenario scenario ? scenario.getName() : "";
            return new Property(
                    row,
                    Property.choice("scenario", EVERY_SCENARIO, names, "The scenario that it applies to"),
                    now,
                    Optional.of(name -> {
                        Optional<Scenario> chosen = all.stream()
                                .filter(scenario -> scenario.getName().equals(name))
                                .findFirst();
                        if (chosen.isEmpty() && !name.isEmpty() && !name.equals(EVERY_SCENARIO)) {
                            throw new InputException(
                                    "There is no scenario " + Names.quote(name) + ". " + Names.suggest(name, names));
                        }
                        CompoundCommand move = new CompoundCommand("Change the scenario");
                        move.append(
                                new RemoveCommand(document.domain(), row.eContainer(), row.eContainmentFeature(), row));
                        move.append(
                                chosen.isPresent()
                                        ? new AddCommand(
                                                document.domain(), chosen.get(), Literals.SCENARIO__REQUIREMENTS, row)
                                        : new AddCommand(
                                                document.domain(), document.loop(), Literals.LOOP__REQUIREMENTS, row));
                        return move;
                    }));
        }

        /** The worst verdict on the elements of its signal. After an edit there is none. */
        private Property result(Requirement row) {
            String run = document.lastRun()
                    .flatMap(LastRun::scenario)
                    .or(() -> document.loop().getScenarios().stream()
                            .map(Scenario::getName)
                            .findFirst())
                    .orElse("");
            boolean judged = document.lastRun().filter(LastRun::fresh).isPresent()
                    && !(row.eContainer() instanceof Scenario scenario
                            && !scenario.getName().equals(run));
            Pattern subject = Pattern.compile(
                    "(mean |final )?" + Pattern.quote(row.getSignal().strip()) + "[ .\\[].*");
            List<Result> worstFirst = List.of(Result.FAILED, Result.SKIPPED, Result.PASSED);
            return verdicts(document).stream()
                    .filter(verdict -> judged)
                    .filter(verdict -> row.getName().isBlank()
                            ? subject.matcher(verdict.requirement() + " ").matches()
                            : verdict.requirement().equals(row.getName()))
                    .filter(verdict -> document.project().isLoneModel()
                            || subject.matcher(verdict.detail()).matches())
                    .min(Comparator.comparing(verdict -> worstFirst.indexOf(verdict.result())))
                    .map(verdict -> Property.fact(row, "result", word(verdict.result()), verdict.detail())
                            .coloured(colour(verdict.result())))
                    .orElse(Property.fact(row, "result", "", "Run the loop to judge it"));
        }

        @Override
        public Command add(String name) {
            Requirement requirement = LoopFactory.eINSTANCE.createRequirement();
            requirement.setName(Values.freeName("Requirement ", rows()));
            return new AddCommand(document.domain(), document.loop(), Literals.LOOP__REQUIREMENTS, requirement);
        }
    }
}
