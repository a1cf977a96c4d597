package org.loopwright.model.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.model.tests.Samples.BY_HAND;
import static org.loopwright.model.tests.Samples.CANONICAL;
import static org.loopwright.model.tests.Samples.read;
import static org.loopwright.model.tests.Samples.setting;
import static org.loopwright.model.tests.Samples.write;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import org.eclipse.emf.common.command.BasicCommandStack;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.edit.command.DeleteCommand;
import org.eclipse.emf.edit.command.SetCommand;
import org.eclipse.emf.edit.domain.AdapterFactoryEditingDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.model.loop.Row;
import org.loopwright.model.loop.Source;
import org.loopwright.model.loop.provider.LoopItemProviderAdapterFactory;

class SavingTest {
    private final Loop loop = read(BY_HAND);
    private final Controller pi = (Controller) loop.getBlocks().get(0);
    private final Row row = pi.getRows().get(0);

    @Test
    void aLoopThatWasNeverReadIsWrittenInTheCanonicalForm() {
        assertEquals(CANONICAL, write(EcoreUtil.copy(read(CANONICAL))));
    }

    @Test
    void cellsAreReadInOrder() {
        assertEquals(
                List.of("b=2", "empty=", "a=1 > \"0\""),
                row.getCells().stream()
                        .map(cell -> cell.getName() + "=" + cell.getValue())
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,UTF-8,false", "UTF-8,UTF-8,true", "UTF-8,windows-1252,false", "UTF-8,UTF-16LE,true",
        "UTF-8,UTF-16BE,false", "UTF-16,UTF-16BE,true", "UTF-16,UTF-8,false", "UTF-8,UTF-32LE,false",
        "IBM850,IBM850,false", "Shift_JIS,Shift_JIS,false", "ISO-8859-1,UTF-8,false", "US-ASCII,windows-1252,false"
    })
    void encodingAndLineEndsSurviveAnEdit(String declared, String actual, boolean mark) {
        for (String end : List.of("\n", "\r\n", "\r")) {
            String text = (mark ? "\ufeff" : "")
                    + CANONICAL.replace("UTF-8", declared).replace("\n", end);
            Charset charset = Charset.forName(actual);
            Loop read = LoopFile.read(text.getBytes(charset), "a.loop");
            assertTrue(EcoreUtil.equals(read(CANONICAL), read));
            assertArrayEquals(text.getBytes(charset), LoopFile.write(read));

            read.getPlots().get(0).setName("T in °C");
            assertArrayEquals(text.replace("Temperature", "T in °C").getBytes(charset), LoopFile.write(read));
        }
    }

    @Test
    void textBeyondTheCodePageTurnsTheFileIntoUtf8() {
        Loop read = LoopFile.read(CANONICAL.replace("UTF-8", "IBM850").getBytes(Charset.forName("IBM850")), "a");
        read.getPlots().get(0).setName("温度");
        assertEquals(CANONICAL.replace("Temperature", "温度"), write(read));
    }

    @Test
    void mixedLineEndsStayWhereTheyAre() {
        String text = CANONICAL.replace("/>\n", "/>\r\n");
        Loop read = read(text);
        read.getPlots().clear();
        assertEquals(text.replaceAll("  <plot.*\r\n", ""), write(read));
    }

    @Test
    void anEditChangesOnlyItsAttribute() {
        pi.setPeriod("it's");
        pi.setType("");
        pi.setDescription("new");
        loop.getLayout().getShapes().get(0).setX(3);
        assertEquals(
                BY_HAND.replace("'2s'", "'it&apos;s'")
                        .replace(" type=\"pid\" hold=\"\"", " description=\"new\" hold=\"\"")
                        .replace("block=\"pi\"", "block=\"pi\" x=\"3\""),
                write(loop));
    }

    @Test
    void aNewElementIsIndentedLikeItsNeighbours() {
        pi.getSettings().add(setting("bias", "1"));
        var channel = LoopFactory.eINSTANCE.createChannel();
        ((Source) loop.getBlocks().get(1)).getChannels().add(channel);
        assertEquals(
                BY_HAND.replace("</set>", "</set>\n\t\t<set name=\"bias\" value=\"1\"/>")
                        .replace("<source name=\"s\"/>", "<source name=\"s\">\n\t\t<channel/>\n\t</source>"),
                write(loop));
    }

    @Test
    void aDeletedElementLeavesItsComments() {
        EcoreUtil.remove(pi);
        assertEquals(
                BY_HAND.replaceAll("(?s)\t<controller.*c6 -->", "\t\t<!-- c5 -->\n\t<!-- c6 -->\n\t<!-- c4 -->"),
                write(loop));
    }

    @Test
    void aMovedElementTakesItsCommentsAlong() {
        loop.getScenarios().get(0).getRequirements().add(loop.getRequirements().get(0));
        assertTrue(
                write(loop).contains("<scenario name=\"day\">\n\t<!-- c7 -->\n\t\t<requirement name=\"Warm\"/>"),
                write(loop));
    }

    @Test
    void undoingInAnEditingDomainRestoresEveryByte() {
        byte[] bytes = (BY_HAND.replace("\n", "\r\n") + "\u001a").getBytes(Charset.forName("windows-1252"));
        Loop read = LoopFile.read(bytes, "C:\\my plant\\#1?.loop");
        var stack = new BasicCommandStack();
        var domain = new AdapterFactoryEditingDomain(new LoopItemProviderAdapterFactory(), stack, new HashMap<>());
        domain.getResourceSet().getResources().add(read.eResource());
        stack.execute(SetCommand.create(domain, read, LoopPackage.Literals.NAMED__NAME, "other"));
        stack.execute(DeleteCommand.create(domain, read.getBlocks().get(0)));
        assertEquals(1, LoopFile.read(LoopFile.write(read), "b").getBlocks().size());
        stack.undo();
        stack.undo();
        assertArrayEquals(bytes, LoopFile.write(read));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 0x1b, 0xd800, 0xffff})
    void aCharacterThatXmlCannotHoldIsRefusedAndTheFileKept(int character, @TempDir Path folder) throws IOException {
        Path file = folder.resolve("a.loop");
        LoopFile.save(loop, file);
        pi.setDescription("a" + (char) character);
        String message = assertThrows(InputException.class, () -> LoopFile.save(loop, file))
                .getMessage();
        assertTrue(
                message.contains("description of <controller> 'pi' holds the character U+%04X".formatted(character)),
                message);
        assertEquals(BY_HAND, Files.readString(file, UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a", "name", "two words", "1st", "x='1' y"})
    void aCellThatCannotBeAnAttributeIsRefused(String name) {
        row.getCells().add(setting(name, "1"));
        String message = assertThrows(InputException.class, () -> write(loop)).getMessage();
        assertTrue(message.contains("of the row 'r' cannot be saved"), message);
    }

    @Test
    void elementsAreLocatedAtTheirStartTag() {
        pi.getSettings().add(setting("new", "1"));
        assertEquals(new Location("a.loop", 9, 2), LoopFile.locate(pi));
        assertEquals(
                new Location("a.loop", 9, 2), LoopFile.locate(pi.getSettings().get(1)));
        assertEquals(
                new Location("a.loop", 11, 3), LoopFile.locate(row.getCells().get(0)));
        assertEquals(Location.NONE, LoopFile.locate(setting("loose", "1")));
    }
}
