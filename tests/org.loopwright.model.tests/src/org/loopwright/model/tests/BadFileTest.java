package org.loopwright.model.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.base.TextFiles;
import org.loopwright.model.file.LoopFile;

class BadFileTest {
    private static Problem refusal(byte[] bytes) {
        List<Problem> problems = assertThrows(InputException.class, () -> LoopFile.read(bytes, "a.loop"))
                .problems();
        assertEquals(1, problems.size());
        assertEquals("a.loop", problems.get(0).location().file());
        return problems.get(0);
    }

    private static void assertRefused(String text, String expected) {
        String message = refusal(text.getBytes(UTF_8)).toString();
        assertTrue(message.contains(expected), message + " for " + Names.quote(text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ` ~ `                                            | 1:1: error: The file is empty
            model Tank end Tank;                             | not a loop file
            ~<html><p></html>                                | 2:1: error: This is not a loop file
            <loop name='a'/>                                 | Write format="1"
            <loop format='1.0'/>                             | '1.0' is not a format number
            <loop format='2' new='1'>text<group><a></loop>   | Upgrade Loopwright
            <loop format='99999999999'/>                     | newer format 99999999999
            <loop format='1'>~ <sorce/></loop>               | 2:2: error: Unknown element 'sorce' in <loop>. Did you mean source?
            <loop format='1'><plot><plot/></plot></loop>     | holds no elements
            <loop format='1'>~<plot nmae='a'/></loop>        | 2:1: error: Unknown attribute 'nmae' in <plot>. Did you mean name?
            <loop format='1' blocks='a'/>                    | Unknown attribute 'blocks'
            <loop format='1'>~  oops~</loop>                 | 2:3: error: The text 'oops' stands outside
            <loop format='1'><![CDATA[<a/>]]></loop>         | stands outside
            <loop format='1'><layout/><layout/></loop>       | second <layout>
            <loop format='1'><layout><shape x='1.5'/></layout></loop> | The x of <shape> is '1.5'
            <loop format='1'><plot name='a & b'/></loop>     | write & as &amp;
            <loop format='1'><plot name='a < b'/></loop>     | < as &lt;
            <loop format='1'><plot name='&x;'/></loop>       | not declared
            <loop format='1'>~<plot>~</loop>                 | matching end-tag
            <loop format='1'>~<!-- open~</loop>              | 2:1: error: A comment or a tag is never closed
            <loop format='1'></loop><loop/>                  | Remove what follows
            <!DOCTYPE loop [<!ENTITY x 'y'>]><loop format='1' name='&x;'/> | may not have a DOCTYPE
            <loop format='1'>~<!DOCTYPE loop></loop>         | 2:1: error: A loop file may not have a DOCTYPE
            """)
    void eachFaultGetsOneMessage(String text, String expected) {
        assertRefused(text.replace('~', '\n'), expected);
    }

    @Test
    void aFileCutAnywhereIsCalledCut() {
        for (String whole : List.of(Samples.CANONICAL, Samples.BY_HAND)) {
            for (int length = 2; length < whole.indexOf("</loop>") + 7; length++) {
                assertRefused(whole.substring(0, length), "cut short");
            }
        }
    }

    @Test
    void limitsAreNamed() {
        assertRefused("<loop format='1'>" + "<source>".repeat(100_000), "too deep");
        assertRefused("<loop format='1'>" + "<plot/>".repeat(100_000) + "</loop>", "100000 elements");
        assertTrue(refusal(new byte[TextFiles.MAX_BYTES + 1]).message().contains("16 MiB"));
    }

    @Test
    void anUnknownCodePageIsNotGuessed() {
        String text = Samples.CANONICAL.replace("UTF-8", "Klingon");
        assertTrue(refusal(text.getBytes(ISO_8859_1)).message().contains("unknown encoding Klingon"));
        assertEquals("Holds 50 °C", Samples.read(text).getDescription());
    }

    @Test
    void theParserSpeaksEnglishAndPrintsNothing() {
        Locale locale = Locale.getDefault();
        PrintStream err = System.err;
        var printed = new ByteArrayOutputStream();
        try {
            Locale.setDefault(Locale.GERMANY);
            System.setErr(new PrintStream(printed));
            assertRefused("<loop format='1'><plot></loop>", "must be terminated by the matching end-tag");
            assertRefused("<loop format='1'><!-- a", "cut short");
        } finally {
            Locale.setDefault(locale);
            System.setErr(err);
        }
        assertEquals("", printed.toString());
    }

    @Test
    void aDamagedFileIsRefusedOrKeptWhole() {
        Random random = new Random(1);
        byte[] marks = "<>/&;\"'=!?-[] \n\r\0x\u00e9".getBytes(ISO_8859_1);
        int accepted = 0;
        for (int i = 0; i < 1000; i++) {
            byte[] bytes = Samples.BY_HAND.getBytes(UTF_8);
            for (int n = random.nextInt(3); n >= 0; n--) {
                bytes[random.nextInt(bytes.length)] = marks[random.nextInt(marks.length)];
            }
            try {
                LoopFile.read(bytes, "a.loop");
            } catch (InputException refused) {
                assertTrue(refusal(bytes).location().line() > 0, refused.getMessage());
                continue;
            }
            accepted++;
            assertArrayEquals(bytes, LoopFile.write(LoopFile.read(bytes, "a.loop")));
        }
        assertTrue(accepted > 100, "too few files were accepted to show anything");
    }
}
