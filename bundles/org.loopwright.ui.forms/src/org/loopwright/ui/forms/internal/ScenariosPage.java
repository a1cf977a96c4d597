package org.loopwright.ui.forms.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.edit.command.AddCommand;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.BlockOutline.Field;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.model.loop.Scenario;
import org.loopwright.model.loop.Setting;
import org.loopwright.ui.editors.OpenLoop;

/** The scenarios, and what the selected one changes. */
public final class ScenariosPage extends TablePage {
    private static final List<String> OF_CONTROLLER =
            List.of("period", "hold", "fault.link", "fault.failed", "fault.late", "fault.throws");
    private static final List<String> OF_SIGNAL = List.of("fault.bad", "fault.stuck");

    @Override
    void arrange(Form form, OpenLoop loop) {
        Grid<Scenario> all = form.table(new Scenarios(loop));
        all.onSelection(form::refresh);
        Grid<Setting> changes = form.table(new Changes(loop, all));
        form.follow(() -> changes.setShown(all.selected().isPresent()));
    }

    @Override
    public boolean reveal(Element owner, String field) {
        if (owner instanceof Setting && owner.eContainer() instanceof Scenario scenario) {
            super.reveal(scenario, "");
        }
        return super.reveal(owner, field);
    }

    private record Scenarios(OpenLoop loop) implements Listing<Scenario> {
        @Override
        public String title() {
            return "Scenarios (the first is the default)";
        }

        @Override
        public String help() {
            return "A scenario says how long a run lasts, and what differs in it. Without one, the loop runs for an hour as it is drawn.";
        }

        @Override
        public List<String> columns() {
            return List.of("Name", "Duration", "Row every", "Tolerance", "Description");
        }

        @Override
        public List<Scenario> rows() {
            return List.copyOf(loop.loop().getScenarios());
        }

        @Override
        public List<Property> cells(Scenario scenario) {
            Values values = new Values(loop);
            return List.of(
                    values.name(scenario, "What the run bar and --scenario call it"),
                    values.attribute(
                            scenario, Literals.SCENARIO__DURATION, "1h", "How long it runs, such as 20min or 120d"),
                    values.attribute(
                                    scenario,
                                    Literals.SCENARIO__EVERY,
                                    "",
                                    "The time between recorded rows. Without it there are some 500")
                            .hinting("automatic"),
                    values.attribute(
                            scenario, Literals.SCENARIO__TOLERANCE, "1e-6", "The relative tolerance of the integrator"),
                    values.description(scenario));
        }

        @Override
        public Command add(String name) {
            Scenario scenario = LoopFactory.eINSTANCE.createScenario();
            scenario.setName(Values.freeName("scenario", rows()));
            return new AddCommand(loop.domain(), loop.loop(), Literals.LOOP__SCENARIOS, scenario);
        }
    }

    private record Changes(OpenLoop loop, Grid<Scenario> scenarios) implements Listing<Setting> {
        @Override
        public String title() {
            return "Changes in " + scenarios.selected().map(Scenario::getName).orElse("");
        }

        @Override
        public String help() {
            return "Give a parameter or a start value (tank.V), force a signal with a schedule (feed.flow), or inject a fault (pi.fault.link).";
        }

        @Override
        public List<String> columns() {
            return List.of("What", "Value or schedule", "Unit", "Description");
        }

        @Override
        public List<Setting> rows() {
            return scenarios
                    .selected()
                    .map(scenario -> List.<Setting>copyOf(scenario.getSettings()))
                    .orElse(List.of());
        }

        @Override
        public List<Property> cells(Setting setting) {
            Values values = new Values(loop);
            String name = setting.getName();
            Field known = loop.loop().getBlocks().stream()
                    .filter(block -> name.startsWith(block.getName() + "."))
                    .flatMap(
                            block -> settable(block).filter(field -> name.equals(block.getName() + "." + field.name())))
                    .findFirst()
                    .orElse(Property.field("", "", "", ""));
            String help = known.help().isEmpty()
                    ? "A value, or for a signal or a fault a schedule such as 0, 20min: 1"
                    : known.help();
            Property value = values.attribute(
                    setting,
                    Literals.SETTING__VALUE,
                    new Field("value", known.unit(), "", known.range(), known.choices(), help));
            return List.of(
                    values.name(setting, help()).hinting("required").completing(this::names),
                    value.hinting("required"),
                    Property.fact(setting, "unit", value.unit(), "A bare number is in this unit"),
                    values.description(setting));
        }

        private List<String> names() {
            return loop.loop().getBlocks().stream()
                    .flatMap(block -> settable(block).map(field -> block.getName() + "." + field.name()))
                    .toList();
        }

        private Stream<Field> settable(Block block) {
            List<Field> fields = new ArrayList<>();
            List<String> plain = new ArrayList<>(block instanceof Controller ? OF_CONTROLLER : List.of());
            loop.outline(block).ifPresent(outline -> {
                fields.addAll(outline.settings());
                Stream.concat(outline.outputs().stream(), outline.inputs().stream())
                        .filter(port -> port.carries() == BlockOutline.Carries.SIGNAL)
                        .forEach(port -> fields.add(Property.field(port.name(), port.unit(), "", "")));
                outline.outputs().stream()
                        .filter(port -> port.carries() == BlockOutline.Carries.SIGNAL)
                        .forEach(port -> OF_SIGNAL.forEach(fault -> plain.add(port.name() + "." + fault)));
            });
            if (block instanceof ConfiguredBlock configured) {
                configured
                        .getRows()
                        .forEach(
                                row -> row.getCells().forEach(cell -> plain.add(row.getName() + "." + cell.getName())));
            }
            return Stream.concat(fields.stream(), plain.stream().map(name -> Property.field(name, "", "", "")));
        }

        @Override
        public Command add(String name) {
            return new AddCommand(
                    loop.domain(),
                    scenarios.selected().orElseThrow(),
                    Literals.SCENARIO__SETTINGS,
                    LoopFactory.eINSTANCE.createSetting());
        }
    }
}
