package org.loopwright.model.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.common.command.BasicCommandStack;
import org.eclipse.emf.edit.domain.AdapterFactoryEditingDomain;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.junit.jupiter.api.Test;
import org.loopwright.base.InputException;
import org.loopwright.model.edit.Rename;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Source;
import org.loopwright.model.loop.provider.LoopItemProviderAdapterFactory;

class RenameTest {
    /** {@code @} stands for the renamed block; where its old name is written out, it means something else. */
    private static final String LOOP = """
        <loop format="1" name="level">
          <compartment name="@" type="tank"/>
          <compartment name="level2" type="tank" description="Below level.outlet">
            <set name="level.start" value="@.level.start + level.start + level2.area * 2'level.s' + a.level.b"/>
          </compartment>
          <controller name="mpc" type="linear-mpc">
            <set name="plant" value="level2, @"/>
            <set name="@.area" value="2 * @.area"/>
            <row table="output" name="level" signal="@.level"/>
          </controller>
          <controller name="pi" type="pid">
            <set name="level.max" value="1"/>
            <set name="fallback" value="@"/>
            <set name="controlled" value="level"/>
          </controller>
          <signal from="@.level" to="mpc.level"/>
          <stream from="level2.outlet" to="@.inlet"/>
          <requirement name="level" signal="@.level"/>
          <alarm name="level" source="@.level" kind="bad"/>
          <scenario name="level">
            <set name="@.area" value="@.height"/>
            <set name="mpc.@.area" value="1"/>
            <set name="pi.fallback" value="@"/>
            <requirement name="r" signal="@.c[1]"/>
          </scenario>
          <plot name="level" signals="level2.level, @.level,@.T"/>
          <layout>
            <shape block="@" x="0" y="0" group="level"/>
            <group name="level" x="0" y="0"/>
          </layout>
        </loop>
        """;

    private final EditingDomain domain =
            new AdapterFactoryEditingDomain(new LoopItemProviderAdapterFactory(), new BasicCommandStack());

    private static Loop read(String text) {
        return LoopFile.read(text.getBytes(StandardCharsets.UTF_8), "t.loop");
    }

    private String renamed(Loop loop, Named element, String name) {
        domain.getCommandStack().execute(Rename.command(domain, element, name));
        return new String(LoopFile.write(loop), StandardCharsets.UTF_8);
    }

    @Test
    void everyReferenceFollowsABlockAndNothingElseChanges() {
        Loop loop = read(LOOP.replace("@", "level"));
        assertEquals(LOOP.replace("@", "upper"), renamed(loop, loop.getBlocks().get(0), "upper"));
    }

    @Test
    void alarmsFollowAController() {
        String text = """
            <loop format="1"><controller name="@"/><alarm source="@" kind="fallback"/><alarm source="@.y" kind="bad"/>
            <alarm source="pi2" kind="overrun"/></loop>""";
        Loop loop = read(text.replace("@", "pi"));
        assertEquals(text.replace("@", "flow"), renamed(loop, loop.getBlocks().get(0), "flow"));
    }

    @Test
    void membersFollowAGroup() {
        String text = LOOP.replace("@", "level");
        Loop loop = read(text);
        assertEquals(
                text.replace("group=\"level\"", "group=\"Wet end\"")
                        .replace("<group name=\"level\"", "<group name=\"Wet end\""),
                renamed(loop, loop.getLayout().getGroups().get(0), "Wet end"));
    }

    @Test
    void wiresFollowAChannel() {
        String text = """
            <loop format="1"><source name="s"><channel name="@"/><channel name="ab"/></source>
            <signal from="s.@" to="t.a"/><signal from="s.ab" to="t.s.a"/></loop>""";
        Loop loop = read(text.replace("@", "a"));
        assertEquals(
                text.replace("@", "flow"),
                renamed(loop, ((Source) loop.getBlocks().get(0)).getChannels().get(0), "flow"));
    }

    @Test
    void aNameThatIsTakenOrMalformedIsRefused() {
        Block block = read(LOOP.replace("@", "level")).getBlocks().get(0);
        assertEquals(Optional.of("The name 'pi' is taken. Choose another."), Rename.refusal(block, "pi"));
        for (String name : List.of("", "2nd", "a.b", "a b", "$1")) {
            assertThrows(InputException.class, () -> Rename.command(domain, block, name), name);
        }
    }
}
