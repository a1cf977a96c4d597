package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DropinsTest extends InFolder {
    private static final String PAGE =
            "<plugin><extension point='org.loopwright.ui.pages'><page name='%s' class='probe.Page'/></extension></plugin>";
    private static final String HANG = "while (true) java.util.concurrent.locks.LockSupport.park();";

    private static Path classes;

    @BeforeAll
    static void compile(@TempDir Path sources) throws Exception {
        String activator = "implements BundleActivator { public void start(BundleContext c) { %s }"
                + " public void stop(BundleContext c) { %s } }";
        classes = Jar.compile(
                sources,
                Map.of(
                        "One", """
                        implements Driver {
                          public String scheme() { return getClass().getSimpleName().toLowerCase(Locale.ROOT) + ".bus"; }
                          public String description() { return "A probe."; }
                          public List<Parameter> settings() { return List.of(); }
                          public Connection open(Endpoint endpoint) { return null; }
                        }""",
                        "Two", "extends One {}",
                        "Usurper", "extends One { public String scheme() { return \"OPC.tcp\"; } }",
                        "Throws", "extends One { public Throws() { throw new Error(\"no licence\"); } }",
                        "Mute", "extends One { public List<Parameter> settings() { return null; } }",
                        "Hangs", "extends One { public Hangs() { " + HANG + " } }",
                        "StartThrows", activator.formatted("throw new Error(\"no dongle\");", ""),
                        "StartHangs",
                                activator.formatted("c.registerService(Driver.class, new Two(), null);" + HANG, "")));
    }

    private static Jar bundle(String name) throws Exception {
        return Jar.bundle(name + ";singleton:=true", "1.0.0").classes(classes);
    }

    /** A copy of the product, with a user's folder of its own. */
    private Path install() throws Exception {
        shell.with("LOOPWRIGHT_HOME", folder.resolve("my home").toString());
        return copyProduct();
    }

    private Shell.Result list() throws Exception {
        return shell.run("my product/bin/loopwright", "list");
    }

    private static void assertFinds(String pattern, String text) {
        assertTrue(Pattern.compile(pattern).matcher(text).find(), "No '" + pattern + "' in:\n" + text);
    }

    @Test
    void addingReplacingAndRemovingTakeEffectAtTheNextStart() throws Exception {
        Path jar = install().resolve("dropins/bus.jar");
        bundle("acme.bus")
                .drivers("One")
                .entry("plugin.xml", PAGE.formatted("First"))
                .write(jar);
        list().expect(0); // The cache is made while the drop-in is there.
        try (var a = shell.start("my product/bin/loopwright", "list");
                var b = shell.start("my product/bin/loopwright", "list");
                var c = shell.start("my product/bin/loopwright", "list")) {
            for (Shell.Running run : List.of(a, b, c)) {
                Shell.Result result = run.finish().expect(0);
                assertEquals("", result.err());
                assertFinds("\n  one.bus +A probe", result.out());
                assertFinds(
                        "acme.bus 1.0.0 +loaded, from .*bus.jar\n +Driver: one.bus\n +Editor page: First\n",
                        result.out());
                assertFinds("org.loopwright.driver.opcua +Driver: opc.tcp\n", result.out());
            }
        }

        FileTime before = Files.getLastModifiedTime(jar);
        bundle("acme.bus")
                .drivers("Two")
                .entry("plugin.xml", PAGE.formatted("Other"))
                .write(jar);
        Files.setLastModifiedTime(jar, before);
        assertFinds(
                "bus.jar\n +Driver: two.bus\n +Editor page: Other\n",
                list().expect(0).out());

        Files.delete(jar);
        assertFalse(list().expect(0).out().contains(".bus"));
        assertEquals("", shell.run("find", "my product", "-name", "process-*").out());
    }

    @Test
    void eachFaultIsExplainedAndCostsNothingElse() throws Exception {
        Path shared = folder.resolve("shared");
        Path mine = folder.resolve("mine");
        shell.with("LOOPWRIGHT_DROPINS", mine + ":" + shared);
        byte[] whole = Files.readAllBytes(bundle("acme.twin").write(mine.resolve("old.jar")));
        Jar.bundle("acme.twin", "2.0.0").write(shared.resolve("new.jar"));
        Files.write(mine.resolve("cut.jar"), Arrays.copyOf(whole, whole.length / 2));
        whole[whole.length / 2] ^= 1;
        Files.write(mine.resolve("flipped.jar"), whole);
        new Jar().classes(classes).write(mine.resolve("plain.jar"));
        Jar.bundle("acme.version", "one").write(mine.resolve("version.jar"));
        Jar.bundle("org.loopwright.control.basic", "9.0.0").write(mine.resolve("ours.jar"));
        bundle("acme.patch").header("Fragment-Host", "org.loopwright.engine").write(mine.resolve("patch.jar"));
        bundle("acme.api").header("Export-Package", "org.loopwright.api").write(mine.resolve("api.jar"));
        bundle("acme.new")
                .entry("New.class", new byte[] {-54, -2, -70, -66, 0, 0, 0, (byte) (99 + 44)})
                .write(mine.resolve("class.jar"));
        bundle("acme.ee")
                .header("Bundle-RequiredExecutionEnvironment", "JavaSE-99")
                .write(mine.resolve("ee.jar"));
        bundle("acme.lacks").header("Import-Package", "acme.serial").write(mine.resolve("lacks.jar"));
        bundle("acme.chain").header("Require-Bundle", "acme.lacks").write(mine.resolve("chain.jar"));
        bundle("acme.later")
                .header("Import-Package", "org.loopwright.api;version=\"[7,8)\"")
                .write(mine.resolve("later.jar"));
        bundle("acme.xml").entry("plugin.xml", "<plugin><extension>").write(mine.resolve("xml.jar"));
        Jar.bundle("acme.many", "1.0.0").entry("plugin.xml", PAGE).write(mine.resolve("many.jar"));
        bundle("acme.throws")
                .header("Bundle-Activator", "probe.StartThrows")
                .entry("plugin.xml", PAGE.formatted("Lost"))
                .write(mine.resolve("throws.jar"));
        bundle("acme.hangs").header("Bundle-Activator", "probe.StartHangs").write(mine.resolve("hangs.jar"));
        bundle("acme.mixed")
                .drivers("Hangs", "Throws", "Mute", "Usurper", "Absent", "One")
                .write(mine.resolve("mixed.jar"));

        Shell.Result result = shell.loopwright("list");
        assertEquals(0, result.status(), result.err());
        for (String expected : List.of(
                "old.jar: .*Version 2.0.0 of the same bundle is taken from .*new.jar. Remove",
                "cut.jar: .*damaged",
                "flipped.jar: .*damaged",
                "plain.jar: .*no OSGi bundle",
                "version.jar: .*manifest is wrong",
                "ours.jar: .*org.loopwright.control.basic .* a drop-in cannot replace",
                "patch.jar: .*code of org.loopwright.engine",
                "api.jar: .*code of org.loopwright.api",
                "class.jar: .*built for Java 99, .*JAVA_HOME",
                "ee.jar: .*built for Java 99, .*JAVA_HOME",
                "lacks.jar: .*needs the Java package acme.serial, which is not installed",
                "chain.jar: .*needs acme.lacks, which is not loaded either",
                "later.jar: .*org.loopwright.api in version 7.0.0 or later and below 8.0.0, but [\\d.]+ is installed",
                "xml.jar: .*not well-formed",
                "many.jar: .*singleton:=true",
                "throws.jar: .*no dongle",
                "hangs.jar: .*did not answer",
                "mixed.jar: .*probe.Hangs is left out: it did not answer",
                "mixed.jar: .*probe.Throws is left out: it failed with .*no licence",
                "mixed.jar: .*probe.Mute is left out",
                "mixed.jar: .*probe.Absent is left out",
                "mixed.jar: .*'OPC.tcp' is left out, because org.loopwright.driver.opcua has one")) {
            assertFinds(expected, result.err());
        }
        assertEquals(22, result.err().lines().count(), result.err());
        assertFinds("Drivers\n  one.bus +A probe.\n  opc.tcp .*OPC UA.*\n\\S", result.out());
        assertFinds("acme.lacks 1.0.0 +not loaded, .*\n +Not loaded. It needs the Java package", result.out());
        assertFalse(result.out().contains("Lost"), result.out());
    }

    @Test
    void anEditorIsNoErrorWhereThereIsNoWorkbench() throws Exception {
        Path product = install();
        Path bundles = product.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info");
        Files.writeString(
                bundles,
                Files.readString(bundles)
                        .replaceAll("(?m)^org\\.(loopwright\\.ui|eclipse\\.(ui|e4|swt|jface)).*\n", ""));
        bundle("acme.editor")
                .header("Require-Bundle", "org.loopwright.ui")
                .write(folder.resolve("my home/dropins/editor.jar"));
        Shell.Result result = list().expect(0);
        assertEquals("", result.err());
        assertFinds("acme.editor 1.0.0 +not needed here", result.out());
    }
}
