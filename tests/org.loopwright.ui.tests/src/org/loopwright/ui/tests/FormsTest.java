package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.RunReport.Result.FAILED;
import static org.loopwright.engine.RunReport.Result.PASSED;
import static org.loopwright.ui.tests.Window.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.model.loop.Block;
import org.loopwright.ui.Recorded;

class FormsTest {
    @TempDir
    Path folder;

    @AfterEach
    void closeAll() {
        Trial.closeAll();
    }

    private Desk open(String elements) throws IOException {
        return new Desk(Desk.write(folder, elements));
    }

    @Test
    void aValueInAnotherUnitIsKeptAsTypedShownConvertedAndCanBeReset() throws Exception {
        Desk desk = open(Desk.PLANT);
        String before = desk.text();
        desk.select("tank");
        assertEquals("20", desk.window.property("outflow").getMessage());
        desk.window.enter("outflow", "2 L/h");
        desk.assertHas("name=\"outflow\" value=\"2 L/h\"");
        assertEquals("mL/min = 33.3333 mL/min", desk.window.beside("outflow"));

        desk.window.choose("outflow", "Reset to '20'");
        assertEquals(before, desk.text());
    }

    @Test
    void anErrorStandsAtItsFieldAndADoubleClickLeadsThere() throws Exception {
        Desk desk = open(
                "<compartment name=\"tank\" model=\"Tank.mo\"><set name=\"outflow\" value=\"5\"/><set name=\"V\" value=\"0.5\"/></compartment>\n");
        desk.page("Plots");
        desk.followFirstProblem();
        assertEquals("Diagram", desk.frontPage());
        assertEquals("0.5", desk.window.property("V").getText());
        assertEquals("V", desk.document.revealed().orElseThrow().field());
        assertTrue(desk.window.beside("V").contains("at least 1 L"), desk.window.beside("V"));
        assertEquals("mL/min", desk.window.beside("outflow"));
    }

    @Test
    void aParameterIsMarkedUncertain() throws Exception {
        Desk desk = open(Desk.PLANT);
        desk.select("tank");
        desk.window.choose("V", "Mark as uncertain");
        desk.window.enter("\u00b1 uncertainty", "20 %");
        desk.assertHas("name=\"V.uncertainty\" value=\"20 %\"");
        assertEquals(List.of(), desk.check());
    }

    @Test
    void anIncompleteControllerHasItsFieldsAndSaysWhatIsMissing() throws Exception {
        Desk desk = open("<controller name=\"pi\" type=\"pid\"/>\n");
        desk.select("pi");
        assertTrue(desk.window.beside("period").contains("missing"));
        desk.window.enter("period", "2s");
        desk.window.enter("inputUnit", "m");
        desk.window.enter("outputUnit", "%");
        assertTrue(desk.window.beside("gain").startsWith("%/m gain is missing"), desk.window.beside("gain"));
        desk.window.enter("gain", "2");
        desk.window.enter("setpoint", "1");
        desk.window.enter("measurement", "50 cm");
        assertEquals(List.of(), desk.check());
    }

    @Test
    void wiresFollowANewNameAndATakenOneIsRefusedAtTheField() throws Exception {
        Desk desk = open(Desk.PLANT + "<source name=\"feed\"/>\n<signal from=\"feed.value1\" to=\"tank.inflow\"/>\n");
        desk.select("feed");
        Composite channels = Desk.section(desk.window.properties(), "Channels");
        Desk.press(channels, "Add");
        desk.window.enter("schedule", "20, 5min: 30");
        assertEquals(List.of(), desk.check());

        desk.window.enter("name", "tank");
        assertTrue(desk.window.beside("name").contains("is taken"));
        desk.window.enter("name", "supply");
        desk.assertHas("from=\"supply.value1\"");

        Desk.press(channels, "Remove");
        assertFalse(desk.text().contains("<channel"));
    }

    @Test
    void anMpcIsBuiltInItsFormAndHoldsItsTarget() throws Exception {
        // The model is exact and the tank integrates, so no offset is left; filling 10 % takes under two minutes.
        Desk desk = open(Desk.PLANT + """
            <controller name="mpc" type="mpc" period="30s"/>
            <signal from="tank.level" to="mpc.level"/>
            <signal from="mpc.inflow" to="tank.inflow"/>
            <requirement signal="tank.level" statistic="final" low="59.99" high="60.01"/>
            <scenario name="fill" duration="10min"/>
            """);
        String before = desk.text();
        desk.select("mpc");
        Window window = desk.window;
        window.choose("model", "Tank.mo");
        window.property("outflow");
        window.enter("steps", "4 x 30s");
        Composite form = window.properties();
        Window.choose(() -> Desk.press(Desk.section(form, "Decisions"), "Add"), "inflow");
        Desk.press(Desk.section(form, "Costs"), "Add");
        desk.check();
        assertTrue(window.beside("expression").contains("missing"), window.beside("expression"));
        window.enter("expression", "level");
        window.enter("target", "60");
        assertEquals(
                "level \u2192 60",
                Desk.table(Desk.section(form, "Costs")).getItem(0).getText(1));
        Desk.press(Desk.section(form, "Limits"), "Add");
        assertTrue(desk.check().get(0).message().contains("limit1"));
        Desk.press(Desk.section(form, "Limits"), "Remove");
        assertEquals(List.of(PASSED), desk.run());

        while (desk.document.isDirty()) {
            window.menu("undo");
        }
        assertEquals(before, desk.text());
    }

    @Test
    void anyTypesTablesAreEditedFromItsDescriptionAndAProblemLeadsToItsRow() throws Exception {
        Desk desk = open("""
            <controller name="modes" type="state-machine" model="Tank.mo" period="1s">
              <row table="state" name="idle"/>
              <row table="transition" name="first" to="idle"/>
              <row table="transition" name="second" to="idle" for="3 kg"/>
            </controller>
            """);
        desk.followFirstProblem();
        Composite transitions = Desk.section(desk.window.properties(), "Transitions");
        assertEquals(1, Desk.table(transitions).getSelectionIndex());
        assertTrue(desk.window.beside("for").contains("3 kg cannot be converted"), desk.window.beside("for"));

        Desk.press(transitions, "\u2191");
        assertTrue(desk.text().indexOf("second") < desk.text().indexOf("first"));
        assertTrue(desk.text().indexOf("\"idle\"/>") < desk.text().indexOf("second"));
    }

    @Test
    void aScenarioAndItsRequirementsAreTypedIntoTablesAndJudged() throws Exception {
        // 80 mL/min more than flows out raise 8 L by 1 % a minute, from 50 %.
        Desk desk = open(Desk.PLANT);
        Control page = desk.page("Scenarios");
        Desk.press(Desk.section(page, "Scenarios"), "Add");
        desk.fill(Desk.section(page, "Scenarios"), "flood", "20min");
        Composite changes = Desk.section(page, "Changes in flood");
        Desk.press(changes, "Add");
        desk.fill(changes, "tank.inflow", "100");
        assertEquals("mL/min", Desk.table(changes).getItem(0).getText(2));

        Control requirements = desk.page("Requirements");
        Desk.press(requirements, "Add");
        desk.fill(requirements, "Not empty", "tank.level", "10");
        Desk.press(requirements, "Add");
        desk.fill(requirements, "Low & steady", "tank.level", "", "55", "", "", "", "", "flood");
        assertEquals(
                1, desk.document.loop().getScenarios().get(0).getRequirements().size());
        assertEquals(List.of(PASSED, FAILED), desk.run());
        Table table = Desk.table(requirements);
        Supplier<List<String>> results = () -> Stream.of(table.getItems())
                .map(item -> item.getText(table.getColumnCount() - 1))
                .toList();
        await("the results", () -> results.get().equals(List.of("Passed", "Failed")));
        assertTrue(Window.words(requirements).contains("outside first at 300 s"), Window.words(requirements));

        desk.document.execute(desk.document.models().edit("Tank.mo", Desk.TANK.replace("= 8", "= 80")));
        assertEquals(List.of("", ""), results.get());
    }

    @Test
    void aProblemInAScenarioLeadsToItsRowOnThatPage() throws Exception {
        Desk desk = open(Desk.PLANT + """
            <scenario name="good"/>
            <scenario name="bad"><set name="tank.V" value="9"/><set name="tank.volume" value="9"/></scenario>
            """);
        desk.followFirstProblem();
        assertEquals("Scenarios", desk.frontPage());
        assertEquals(
                1,
                Desk.table(Desk.section(desk.page("Scenarios"), "Changes in bad"))
                        .getSelectionIndex());
    }

    @Test
    void aPlotIsAddedOnItsPage() throws Exception {
        Desk desk = open(Desk.PLANT);
        Control page = desk.page("Plots");
        Desk.press(page, "Add");
        desk.fill(page, "Level", "tank.level");
        desk.assertHas("<plot name=\"Level\" signals=\"tank.level\"/>");
        assertEquals(List.of(), desk.check());
    }

    @Test
    void anAlarmIsAddedOnItsPageAndItsProblemLeadsThere() throws Exception {
        Desk desk = open(Desk.PLANT);
        Control page = desk.page("Alarms");
        Desk.press(page, "Add");
        desk.fill(page, "Full", "tank.level");
        desk.assertHas("<alarm name=\"Full\" source=\"tank.level\" kind=\"high\"/>");
        assertTrue(desk.check().toString().contains("needs a limit"));
        desk.page("Diagram");
        desk.followFirstProblem();
        assertEquals("Alarms", desk.frontPage());
    }

    @Test
    void aContributedEditorSharesUndoAndSavingAndOneThatFailsGivesWay() throws Exception {
        Desk desk = open("""
            <controller name="dial" type="tests.dial"><set name="gain" value="3"/></controller>
            <controller name="other" type="tests.broken"><set name="gain" value="4"/></controller>
            """);
        desk.select("dial");
        Desk.press(desk.window.properties(), "Double 3");
        desk.window.menu("save");
        assertTrue(Files.readString(folder.resolve("rig.loop")).contains("value=\"2 * 3\""));
        desk.window.menu("undo");
        assertEquals("Double 3", Desk.button(desk.window.properties(), "Double").getText());

        desk.select("other");
        assertEquals("4", desk.window.property("gain").getText());
    }

    @Test
    void anMpcDecidesOneMemberOfAStreamAndItsSoftLimitIsInTheTrends() throws Exception {
        Files.writeString(folder.resolve("Fed.mo"), """
    model Fed
      connector Liquid
        Real flow(unit = "mL/min", min = 0, max = 500);
        Real c(unit = "g/L");
      end Liquid;
      input Liquid feed;
      output Real level(unit = "%", start = 50);
    equation
      der(level) = (feed.flow - 20 'mL/min') / 8 'L';
    end Fed;
    """);
        Desk desk = open(Desk.PLANT + """
    <controller name="mpc" type="mpc" model="Fed.mo" period="30s">
      <set name="steps" value="4 x 30s"/>
      <set name="feed.c" value="1"/>
      <row table="cost" name="aim" expression="level" target="60"/>
      <row table="limit" name="brim" expression="level" high="75" penalty="10"/>
    </controller>
    <signal from="tank.level" to="mpc.level"/>
    <signal from="mpc.feed_flow" to="tank.inflow"/>
    <requirement signal="tank.level" statistic="final" low="59.99" high="60.01"/>
    <scenario name="fill" duration="10min"/>
    """);
        desk.select("mpc");
        desk.window.property("level.start");
        Composite form = desk.window.properties();

        Window.choose(() -> Desk.press(Desk.section(form, "Decisions"), "Add"), "feed.flow");

        assertEquals(List.of(PASSED), desk.run());
        Recorded run = desk.document.run().orElseThrow().recorded().orElseThrow();
        assertEquals(List.of(75.0), run.limits(run.place("tank.level").orElseThrow()));
    }

    @Test
    void severalBlocksShowWhatTheyShareAndOneEditSetsItInAll() throws Exception {
        Desk desk = open(Desk.PLANT + """
    <compartment name="second" model="Tank.mo"><set name="V" value="3"/></compartment>
    <compartment name="gauge" type="lag"/>
    """);
        String before = desk.text();
        List<Block> blocks = desk.document.loop().getBlocks();
        desk.document.select(blocks.subList(0, 2));
        assertEquals("they differ", desk.window.property("V").getMessage());
        assertEquals("20", desk.window.property("outflow").getMessage());

        desk.window.enter("V", "5");
        assertEquals(2, desk.text().split("name=\"V\" value=\"5\"").length - 1, desk.text());
        desk.window.menu("undo");
        assertEquals(before, desk.text());

        desk.document.select(blocks);
        assertEquals(1, Window.find(desk.window.properties(), Text.class).count());
        assertEquals("a plain box", desk.window.property("symbol").getMessage());
    }

    @Test
    void whatACellCutsOffStandsUnderItsTable() throws Exception {
        String description =
                "A description that no table has room for. ".repeat(20).strip();
        Desk desk = open(Desk.PLANT + "<scenario name=\"long\" description=\"" + description + "\"/>\n");
        Composite scenarios = Desk.section(desk.page("Scenarios"), "Scenarios");

        Window.await(
                "the table's width",
                () -> Desk.table(scenarios).getItem(0).getText(4).endsWith("\u2026")
                        && Desk.table(scenarios).getItem(0).getText(0).equals("long"));

        assertTrue(Window.words(scenarios).contains("Description: " + description), Window.words(scenarios));
    }
}
