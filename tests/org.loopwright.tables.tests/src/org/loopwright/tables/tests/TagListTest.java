package org.loopwright.tables.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Tag;
import org.loopwright.tables.TagList;

class TagListTest {
    private static final String HEADER = "signal;node;raw low;raw high;low;high;frozen\n";

    @TempDir
    Path folder;

    private List<Tag> read(String text) throws IOException {
        return TagList.read(Files.writeString(folder.resolve("io.csv"), text));
    }

    private static String values(Tag tag) {
        return String.join(" ", tag.getRawLow(), tag.getRawHigh(), tag.getLow(), tag.getHigh(), tag.getFrozen())
                .strip();
    }

    @Test
    void findsItsColumnsBelowATitleInAnyOrder() throws IOException {
        Tag tag = read("Line 2\n\nHIGH,Remark,Node Id,Low,Raw_High,raw low,Signal\n100,x,ns=2;i=7,0,4000,800,a.T\n")
                .get(0);
        assertEquals("a.T ns=2;i=7 800 4000 0 100", tag.getSignal() + " " + tag.getNode() + " " + values(tag));
        assertEquals(new Location(folder.resolve("io.csv").toString(), 4, 0), LoopFile.locate(tag));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nsu=urn:a b;s=\"DB 1\".\"x\"",
                "ns=3;s=\"a;b\".\"c,d\"[1,2]",
                "nsu=http://a/b;i=5",
                "ns=2;s=5\" pipe"
            })
    void keepsNodeIdsWholeHoweverTheyAreQuoted(String id) throws IOException {
        for (String separator : List.of(",", ";", "\t")) {
            for (String cell : List.of(id, '"' + id.replace("\"", "\"\"") + '"', '"' + id + '"')) {
                Tag tag = read(String.join(separator, "signal", "node", "frozen\na.T", cell, "\"5s\"\n"))
                        .get(0);
                assertEquals(id + " 5s", tag.getNode() + " " + tag.getFrozen(), cell);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "4.000;20.000;0,5;1.250;1,5 min | 4000 20000 0.5 1250 1.5min",
                "4,000;20,000;0.5;1.250; | 4000 20000 0.5 1.25",
                "0;27.648;0;1,250;0:01:30 | 0 27648 0 1.25 90s",
                "0;27,648;0;1,250;1h 30min | 0 27648 0 1250 1h 30min",
                "0;27'648;\u221212,5;1\u00a0234,5; | 0 27648 -12.5 1234.5",
                "0;2,7648E+04;(5);4-; | 0 27648 -5 -4"
            })
    void readsNumbersAsTheFileWritesThem(String cells, String expected) throws IOException {
        assertEquals(expected, values(read(HEADER + "a.T;ns=2;i=1;" + cells).get(0)));
    }

    @Test
    void commasBetweenCellsSpeakForADecimalPoint() throws IOException {
        String header = HEADER.replace(';', ',');
        assertEquals(
                "0 100 0 1.013", values(read(header + "a,i=1,0,100,0,1.013").get(0)));
        assertEquals(
                "4000 20000 0 1500",
                values(read(header + "a,i=1,\"4,000\",\"20,000\",0,\"1,500\"").get(0)));
        assertThrows(InputException.class, () -> read(header + "a,i=1,0,100,0,\"1,500\""));
        assertThrows(InputException.class, () -> read(header + "a,i=1,0,27.648,0.5,1"));
    }

    @Test
    void namesEveryFaultyRowAtOnce() {
        List<Problem> problems =
                assertThrows(InputException.class, () -> read(HEADER + """
                a;i=1;0;100;0;1.250
                b;;;;;
                c;i=3;0;100;;
                d;i=4;0;#REF!;0;1
                e;i=5;7;7,0e0;0;0.5
                f;i=6;;;;;soon
                g;ns=2;"s=x"
                h;i=8;0;1;0;1;5s;9
                """)).problems();
        List<String> causes = List.of(
                "2 1.250 or 1250",
                "3 empty",
                "4 lacks low, high",
                "5 not a number",
                "6 no width",
                "7 not a time",
                "8 first half",
                "8 not a number",
                "9 8 cells");
        assertEquals(causes.size(), problems.size(), problems.toString());
        for (int i = 0; i < causes.size(); i++) {
            Problem problem = problems.get(i);
            assertEquals(causes.get(i).charAt(0) - '0', problem.location().line());
            assertTrue(problem.message().contains(causes.get(i).substring(2)), problem.message());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "name,node/a,i=1 | signal,node",
                "signal,node | no tag",
                "signal,node,Node/a,i=1,i=2 | 2 columns",
                "signal,node,raw low,raw hihg,low,high/a,i=1,0,1,0,1 | lacks raw high"
            })
    void refusesAFaultyHeader(String text, String cause) {
        String message = assertThrows(InputException.class, () -> read(text.replace('/', '\n')))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.csv", "out.xlsx"})
    void readsBackWhatItWroteUnderAGermanLocale(String name) throws IOException {
        List<Tag> tags = read(HEADER + "a.y[1,2];nsu=urn:ü;s=\"DB 1\".\"x\";0;27,6480;-1,5;1,013;10min\nb;=cmd");
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            TagList.write(tags, folder.resolve(name));
            assertTrue(org.eclipse.emf.ecore.util.EcoreUtil.equals(tags, TagList.read(folder.resolve(name))));
        } finally {
            Locale.setDefault(usual);
        }
        assertEquals("0 27.648 -1.5 1.013 10min", values(tags.get(0)));
    }
}
