package org.loopwright.tables.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.InputException;
import org.loopwright.tables.Sheet;
import org.loopwright.tables.SheetRow;
import org.loopwright.tables.SheetWriter;

class SheetTest {
    private static List<List<String>> cells(byte[] bytes) {
        return Sheet.read(bytes, "t").get(0).rows().stream()
                .map(SheetRow::texts)
                .toList();
    }

    private static List<List<String>> cells(String text) {
        return cells(text.getBytes(StandardCharsets.UTF_8));
    }

    private static void assertRefused(String cause, byte[] bytes) {
        String message =
                assertThrows(InputException.class, () -> Sheet.read(bytes, "t")).getMessage();
        assertTrue(message.startsWith("t") && message.contains(cause), message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b\n\"1,5\",2",
                "a;b;;\r\n;;;\r\n1,5;2;;\r\n",
                "a\tb\r1,5\t2\r",
                "sep=:\na:b\n1,5:2",
                "a | b\n\n1,5 | 2\n",
                "\"a\", \"b\"\n \"1,5\" , \"2\"\n",
                "```csv\na;b\n1,5;2\n```\n"
            })
    void findsTheSeparator(String text) {
        for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE")) {
            assertEquals(
                    List.of(List.of("a", "b"), List.of("1,5", "2")), cells(text.getBytes(Charset.forName(charset))));
        }
    }

    @Test
    void neitherTitlesNorDecimalCommasPassForTheSeparator() {
        assertEquals(
                List.of("2,5", "3,5"),
                cells("Line 1, north\nMonday, early\n0,5;1,5\n2,5;3,5").get(3));
        assertEquals(List.of("2", "3"), cells("Line 1; north\n0,1\n2,3").get(2));
        assertEquals(
                List.of("2.5", "3"), cells("  t   y\n  0.5   1\n  2.5   3\n").get(2));
    }

    @Test
    void rowsKeepTheirLineAfterACellWithALineBreak() {
        Sheet sheet = Sheet.read(
                        "sep=,\n\"a\nb\",\"say \"\"x\"\"\"\n\n5\" pipe,\"DB\".x".getBytes(StandardCharsets.UTF_8), "t")
                .get(0);
        assertEquals(List.of("a\nb", "say \"x\""), sheet.rows().get(0).texts());
        assertEquals(List.of("5\" pipe", "\"DB\".x"), sheet.rows().get(1).texts());
        assertEquals(5, sheet.rows().get(1).number());
    }

    @Test
    void readsWhatAWorkbookShows() throws IOException {
        String strings = "<si><r><t>Le</t></r><r><t>vel_x0021_</t></r><rPh><t>no</t></rPh></si>";
        String row = """
                <row r='4'><c r='B4' t='s'><v>0</v></c><c t='inlineStr'><is><t>a &amp; b</t></is></c>
                <c><f>0.1+0.2</f><v>0.30000000000000004</v></c><c s='1'><v>45322.416666666664</v></c><c s='2'><v>0.5</v></c>
                <c s='3'><v>0.07</v></c><c s='4'><v>2</v></c><c t='e'><v>#N/A</v></c><c t='b'><v>1</v></c><c><f>A1</f></c>
                <c t='str'><f>""</f><v></v></c><c r='XFD4' s='1'/></row>""";
        assertEquals(
                List.of(List.of(
                        "",
                        "Level!",
                        "a & b",
                        "0.3",
                        "2024-01-31T10:00:00",
                        "12:00:00.000",
                        "7",
                        "2",
                        "#N/A",
                        "TRUE",
                        "=A1")),
                cells(Workbooks.of("", strings, row)));
        assertEquals(
                "2028-02-01T10:00:00",
                cells(Workbooks.of("date1904='1'", strings, row)).get(0).get(4));
    }

    @Test
    void refusesWhatIsNoTable() throws IOException {
        assertRefused("empty", " \n,,\n".getBytes(StandardCharsets.UTF_8));
        assertRefused("t:2: error: A quote", "a,b\n1,\"2\n3,4".getBytes(StandardCharsets.UTF_8));
        assertRefused(".xls", new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0});
        assertRefused("no .xlsx", Workbooks.zip(Map.of("content.xml", "<a/>")));
        assertRefused("save it again", Arrays.copyOf(Workbooks.of("", "", ""), 300));
        assertRefused("save it again", Workbooks.of("", "", "<row><c t='s'><v>7</v></c></row>"));
    }

    @Test
    void refusesAWorkbookThatSwells() throws IOException {
        byte[] swelling = Workbooks.of("", "", " ".repeat(12 << 20));
        assertRefused("unpacks", swelling);
        var directory = ByteBuffer.wrap(swelling).order(java.nio.ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i + 28 < swelling.length; i++) {
            if (directory.getInt(i) == 0x02014b50) {
                directory.putInt(i + 24, 100); // The size that the entry declares.
            }
        }
        assertRefused("unpacks", swelling);
        assertRefused("cells", Workbooks.of("", "", "<row><c r='XFD1'><v>1</v></c></row>".repeat(300)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"t.csv", "t.XLSX"})
    void writtenTextStaysText(String name, @TempDir Path folder) throws IOException {
        List<String> texts = List.of("=1+1", "-x", "@a", "a\"b,c;d", "<é&>", "_x0041_", "a\u0001\nb");
        SheetWriter.write(List.of(texts, List.of(-2.5, "", 3)), folder.resolve(name));
        assertEquals(List.of(texts, List.of("-2.5", "", "3")), cells(Files.readAllBytes(folder.resolve(name))));
        if (name.endsWith("csv")) {
            assertTrue(Files.readString(folder.resolve(name)).startsWith("\ufeff'=1+1,'-x,'@a,"));
        }
    }
}
