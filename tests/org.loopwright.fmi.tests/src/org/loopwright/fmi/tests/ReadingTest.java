package org.loopwright.fmi.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.api.PlantFormat;
import org.loopwright.api.PlantType;
import org.loopwright.base.InputException;
import org.loopwright.base.Unit;
import org.loopwright.engine.Library;

/** Archives and descriptions, as they are checked without running anything. */
class ReadingTest {
    private static final PlantFormat FORMAT =
            Library.installed().format("a.FMU").orElseThrow();

    @TempDir
    Path folder;

    private Outcome check(byte[] content) throws IOException {
        return Outcome.of("check", Files.write(folder.resolve("a.fmu"), content).toString());
    }

    /** Changes a field of the last entry in the central directory. */
    private static byte[] patched(byte[] zip, int offset, int value) {
        int entry = new String(zip, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
        return ByteBuffer.wrap(zip)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(entry + offset, value)
                .array();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../x", "/tmp/x", "resources/../../x", "..\\x", "C:\\x", "a\nb"})
    void aPathThatLeadsOutsideIsRefused(String name) throws IOException {
        check(Fmus.tank(2).with(name, "x").zip()).says(2, "could lead outside");
    }

    @Test
    void linksBombsTwinsAndCrowdsAreRefused() throws IOException {
        check(patched(Fmus.tank(2).with("resources/x", "/").zip(), 38, 0120777 << 16))
                .says(2, "symbolic link");
        check(patched(Fmus.tank(2).with("resources/x", "x").zip(), 24, 1 << 30)).says(2, "limit of 1 GiB");
        check(Fmus.tank(2).with("./modelDescription.xml", "x").zip()).says(2, "twice");
        Fmus crowded = Fmus.tank(2);
        IntStream.range(0, 70_000).forEach(i -> crowded.with(i + "/", ""));
        check(crowded.zip()).says(2, "50000 entries");
    }

    @Test
    void anEntryThatIsLargerThanItSaysIsNotUnpacked() throws IOException {
        Path file = Files.write(
                folder.resolve("a.fmu"),
                patched(Fmus.tank(2).with("resources/x", new byte[1 << 20]).zip(), 24, 10));
        Outcome.simulate(file, "").says(2, "damaged");
    }

    @Test
    void whatIsNoFmuIsToldApart() throws IOException {
        check("time,y".getBytes(StandardCharsets.UTF_8)).says(2, "not a zip archive");
        check(Arrays.copyOf(Fmus.tank(2).zip(), 900)).says(2, "cut short");
        check(Fmus.tank(2)
                        .without("modelDescription.xml")
                        .with("tank/modelDescription.xml", "")
                        .zip())
                .says(2, "not the folder");
    }

    @Test
    void aMissingBinaryNamesWhatIsThere() throws IOException {
        Fmus fmu = Fmus.tank(2);
        fmu.without(fmu.binary()).with("sources/all.c", "");
        check(fmu.zip()).says(2, "only source code");
        check(fmu.with("binaries/win64/m.dll", "").zip()).says(2, "no binary for this platform", "win64");
        Outcome.simulate(folder.resolve("a.fmu"), "").says(2, "no binary for this platform");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            fmiVersion='3.0'         | fmiVersion='1.0'                     | FMI version '1.0', which is not supported
            <fmiModel                | <!DOCTYPE x [<!ENTITY e 'e'>]>$0     | DOCTYPE
            </ModelVariables>        | ""                                   | not well-formed
            <ModelEx(?s).*?true'/>   | <ScheduledExecution/>                | only scheduled execution
            modelIdentifier='m'      | modelIdentifier='../m'               | cannot be the name of a binary
            start='0.5'              | start='0,5'                          | line 10: start is '0,5', which is not a number
            name='area'              | name='h'                             | Two variables are named 'h'
            declaredType='Level'     | declaredType='Height'                | 'Height' is not defined
            ative valueReference='1  | ative valueReference='9              | variable 9, which is not there
            start='0.5' min='0' />   | ><Dimension start='4000000000'/></Float64> | limit of 200000
            </ModelVariables>        | <Clock name='c' valueReference='9' causality='input' intervalVariability='constant'/>$0 | input clocks
            """)
    void aWrongDescriptionIsRefusedWithItsCause(String pattern, String replacement, String message) throws IOException {
        check(Fmus.tank(3).edit(pattern, replacement).zip()).says(2, "a.fmu", message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "ISO-8859-1"})
    void theDescriptionMayBeInAnyEncodingWhateverItDeclares(String encoding) throws IOException {
        Fmus fmu = Fmus.tank(2).edit("modelName='tank'", "modelName='Beh\u00e4lter'");
        assertEquals(
                "Beh\u00e4lter",
                FORMAT.read(fmu.with("modelDescription.xml", fmu.description().getBytes(encoding))
                                .zip())
                        .id());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            degC  | K='1' offset='273.15'               | degC                | K   | 274.15
            degRe | K='1' factor='1.25' offset='273.15' | degRe=1.25*K+273.15 | K   | 274.4
            C     | K='1' offset='273.15'               | C=1*K+273.15        | degC| 1
            lps   | m='3' s='-1' factor='1e-3'          | lps=0.001*m3/s      | L/s | 1
            ML/d  | ""                                  | ML/d                | L/d | 1e6
            """)
    void aUnitMeansWhatTheFmuDefines(String name, String base, String ours, String other, double one)
            throws IOException {
        PlantType type = FORMAT.read(Fmus.tank(3)
                .edit("<Unit name='cubes'>", "<Unit name='" + name + "'><BaseUnit " + base + "/></Unit>$0")
                .edit("unit='m2/s'", "unit='" + name + "'")
                .zip());
        assertEquals(ours, type.parameters().get(1).unit());
        assertEquals(one, Unit.parse(ours).convert(1, Unit.parse(other)), 1e-9);
    }

    @Test
    void damageAnywhereIsRefusedOrHarmless() throws IOException {
        Fmus fmu = Fmus.types(List.of("Int8"));
        byte[] whole = fmu.with(fmu.binary(), "").zip();
        String text = fmu.description();
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 1000; trial++) {
            byte[] bytes = whole.clone();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            int cut = random.nextInt(text.length() - 3);
            try {
                FORMAT.read(
                        trial % 2 == 0
                                ? bytes
                                : fmu.with(
                                                "modelDescription.xml",
                                                text.substring(0, cut) + text.substring(cut + 1 + trial % 3))
                                        .zip());
            } catch (InputException expected) {
                refused++;
            }
        }
        assertTrue(refused > 500, "Only " + refused);
    }
}
