package org.loopwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.api.CompartmentType;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Cycle;
import org.loopwright.api.Outcome;
import org.loopwright.api.Parameter;
import org.loopwright.api.Port;
import org.loopwright.api.Table;
import org.loopwright.base.Folder;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.cli.internal.Commands;
import org.loopwright.cli.internal.Console;
import org.loopwright.engine.Library;

/** The reference, for blocks that are not ours. */
class DescribeCommandTest {
    private final ByteArrayOutputStream data = new ByteArrayOutputStream();
    private final StringWriter out = new StringWriter();

    private record Relay(List<Port> inputs, List<Port> outputs) implements Controller {
        @Override
        public Outcome step(Cycle cycle) {
            throw new AssertionError("Describing a block must not run it.");
        }
    }

    private record RelayType(String id, String title, String description, List<Table> tables)
            implements ControllerType {
        @Override
        public List<Parameter> parameters() {
            if (id.equals("broken")) {
                throw new IllegalStateException("a slip");
            }
            return List.of(
                    Parameter.unit("unit", "Of the level."),
                    Parameter.number("band", "{unit}", description).within(new Range(2, 5)),
                    Parameter.choice("action", List.of("fill", "drain"), "Which way."));
        }

        @Override
        public Controller create(Configuration configuration) {
            return new Relay(
                    List.of(new Port("level", configuration.unit("unit"), "Measured")),
                    List.of(new Port("pump", Unit.parse("%"), "Speed")));
        }
    }

    private record VatType(String id, String description, Folder folder, String file) implements CompartmentType {}

    private String describe(List<ControllerType> controllers, List<CompartmentType> compartments, String... arguments) {
        var console = new Console(data, new PrintWriter(out), new PrintWriter(out), false, false);
        var library = new Library(controllers, compartments, List.of(), List.of());
        assertEquals(0, Commands.execute(List.of(arguments), console, () -> library), out.toString());
        return out + data.toString(StandardCharsets.UTF_8);
    }

    private static RelayType relay(String id, String text, Table... tables) {
        return new RelayType(id, "Relay", text, List.of(tables));
    }

    @Test
    void aControllerShowsItsPortsInTheUnitsOfItsSettings() {
        assertEquals(
                """
                relay
                  Switches a pump.

                  Port   Direction  Unit    Meaning
                  level  Input      {unit}  Measured
                  pump   Output     %       Speed

                  Setting  Unit    Default   Allowed      Meaning
                  unit                       a unit       Of the level.
                  band     {unit}  Required  2 to 5       Switches a pump
                  action           fill      fill, drain  Which way.
                """,
                describe(
                        List.of(relay("other", ""), relay("relay", "Switches a pump")),
                        List.of(),
                        "describe",
                        "relay"));
    }

    @Test
    void aBlockThatIsBrokenLeavesTheOthersInTheReference(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("Vat.mo"), """
                model Vat
                  parameter Real V(unit = "m3", min = 1, max = 9) = 4 "Volume";
                  output Real m(unit = "kg") = V * 1000'kg/m3' "Größe";
                end Vat;
                """);
        String page = describe(
                List.of(relay("broken", ""), relay("relay", "", new Table("stage", "In order", List.of()))),
                List.of(
                        new VatType("lost", "", Folder.onDisk(folder), "Lost.mo"),
                        new VatType("vat", "", Folder.onDisk(folder), "Vat.mo")),
                "describe",
                "--markdown");
        for (String line : List.of(
                "a slip. Tell the author",
                "It cannot be described: There is no such file",
                "Rows of the table stage: In order.",
                "| `m` | Output | kg | Größe |",
                "| `V` | m3 | 4 | 1 to 9 m3 | Volume |")) {
            assertTrue(page.contains(line), line + " is not in:\n" + page);
        }
    }

    @Test
    void markupInADescriptionStaysText() {
        String text = "- a|b <img src=x> [c](http://d)\n# *e* _f_ g_h `i` &amp; \\\u001b.";
        String escaped = "\\- a\\|b \\<img src=x\\> \\[c\\](http\\://d) \\# \\*e\\* \\_f\\_ g_h \\`i\\` \\&amp; \\\\ .";
        List<String> lines = describe(List.of(relay("a`<b>", text)), List.of(), "describe", "--markdown")
                .lines()
                .toList();
        assertTrue(
                lines.containsAll(List.of(
                        "### a\\`\\<b\\>", escaped, "| `band` | {unit} | Required | 2 to 5 | " + escaped + " |")),
                String.join("\n", lines));
    }
}
