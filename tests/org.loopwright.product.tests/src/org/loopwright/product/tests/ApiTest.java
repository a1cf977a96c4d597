package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code releng/api} on a small API of its own, and breaks that in each way. */
class ApiTest {
    private static final Path RELENG =
            Shell.PRODUCT.resolve("../../../../../../..").normalize();

    private static final Map<String, String> SOURCES = Map.of(
            "META-INF/MANIFEST.MF",
            """
            Bundle-SymbolicName: org.loopwright.a;singleton:=true
            Export-Package: org.loopwright.a;version="1.0.0",org.loopwright.b;version="1.1.0",
             org.loopwright.c;version="1.0.0",org.loopwright.a.internal;x-friends:="x,y"
            """,
            "src/org/loopwright/b/B.java",
            "package org.loopwright.b; public class B {}",
            "src/org/loopwright/c/C.java",
            "package org.loopwright.c; public class C {}",
            "src/org/loopwright/a/internal/Secret.java",
            "package org.loopwright.a.internal; public class Secret extends Exception {}",
            "src/org/loopwright/a/A.java",
            """
            package org.loopwright.a;
            import org.loopwright.a.internal.Secret;
            public class A {
                public static final int LIMIT = 1;
                public int field;
                public void gone() {}
                public void narrowed() {}
                public void takes(int value) {}
                public java.util.List<String> gives() { return null; }
                public void risky() {}
                public void instance() {}
                public void overridden() {}
                public void later() {}
                public static class Vanishing {}
                public static class Open {}
                public static class Made { public Made() {} }
                public static class Child extends Exception {}
                public static class Generic<T> {}
                public enum Colour { RED, GREEN }
                public record Pair(int left) {}
                public interface Theirs { default void optional() {} void eased(); }
                public interface Grown {}
                /** @noimplement */
                public interface Ours {}
                /** @hidden */
                public static class Hidden {}
            }
            """,
            "plugin.xml",
            "<plugin><extension-point id='kept' schema='s.exsd'/><extension-point id='lost' schema='s.exsd'/></plugin>",
            "s.exsd",
            """
            <schema>
              <element name='old'/>
              <element name='page'><complexType>
                <attribute name='title'/><attribute name='order' type='string'/>
                <attribute name='class'><meta.attribute basedOn=':org.loopwright.a.A'/></attribute>
              </complexType></element>
            </schema>
            """);

    /** The text before, the text after, and what must be reported. */
    private static final String BREAKS = """
            LIMIT = 1                      | LIMIT = 2                        | A: removed static field LIMIT
            public int field               | public final int field           | A: removed field field
            public void gone() {}          |                                  | A: removed gone()
            public void narrowed           | protected void narrowed          | A: removed narrowed()
            takes(int                      | takes(long                       | A: removed takes(int)
            List<String>                   | List<Object>                     | A: removed gives()
            risky()                        | risky() throws Exception         | A: removed risky()
            public void instance           | public static void instance      | A: removed instance()
            public void overridden         | public final void overridden     | A: added ! cannot override overridden()
            public void later              | /** @hidden */ public void later | A: removed later()
            public static class Vanishing  | static class Vanishing           | Vanishing: removed static class
            class Open                     | final class Open                 | Open: removed may be extended
            public Made()                  | public Made(int size)            | Made: removed new()
            Child extends Exception        | Child                            | Child: removed is a Exception
            Generic<T>                     | Generic<T extends Number>        | Generic: removed static class<T>
            RED, GREEN                     | RED                              | Colour: removed static field GREEN
            Pair(int left                  | Pair(int left, int right         | Pair: removed new(int)
            default void optional() {}     | void optional();                 | Theirs: added ! must implement optional()
            void eased();                  | void eased(); void fresh();      | Theirs: added ! must implement fresh()
            interface Grown                | interface Grown extends Runnable | Grown: added ! must implement run()
            b;version="1.1.0"              | b;version="1.0.0"                | b: version 1.1.0 became 1.0.0
            c;version="1.0.0"              | c;x-internal:=true               | c: removed package
            id='lost'                      | id='other'                       | a.lost: removed extension point
            <element name='old'/>          |                                  | kept/old: removed element
            <attribute name='title'/>      |                                  | kept/page: removed attribute title
            name='order'                   | name='order' use='required'      | kept/page: added ! must have attribute order
            :org.loopwright.a.A            | :org.loopwright.b.B              | kept/page: added ! attribute class must be
            """;

    private static final String ADDITIONS = """
            public int field;     | public int field; public void more() {}  | A: added more()
            RED, GREEN            | RED, GREEN, BLUE                         | Colour: added static field BLUE
            void eased();         | default void eased() {}                  | Theirs: removed ! must implement eased()
            interface Grown {}    | interface Grown { default void b() {} }  | Grown: added b()
            interface Ours {}     | interface Ours { void c(); }             | Ours: added c()
            public enum           | public interface New { void d(); } public enum | New: added ! must implement d()
            <attribute name='title'/> | <attribute name='title'/><attribute name='icon'/> | kept/page: added attribute icon
            """;

    private static final String LEAKS = """
            takes(int             | takes(Secret                         | A.takes leaks org.loopwright.a.internal.Secret
            List<String>          | List<? extends Secret[]>             | A.gives leaks
            risky()               | risky() throws Secret                | A.risky leaks
            public int field      | protected Hidden field               | A.field leaks org.loopwright.a.A.Hidden
            Child extends Exception | Child extends Secret               | A.Child leaks
            Generic<T>            | Generic<T extends Secret>            | A.Generic leaks
            later()               | later(Unknown what)                  | A.later names Unknown
            c;version="1.0.0"     | c                                    | exports org.loopwright.c to everyone
            :org.loopwright.a.A   | :org.loopwright.a.internal.Secret    | kept/page leaks
            """;

    @TempDir
    Path root;

    @BeforeEach
    void recordABaseline() throws Exception {
        Path sources = Files.createDirectories(root.resolve("releng/org.loopwright.api.check/src"));
        try (Stream<Path> tool = Files.list(RELENG.resolve("org.loopwright.api.check/src"))) {
            for (Path file : tool.toList()) {
                Files.copy(file, sources.resolve(file.getFileName()));
            }
        }
        Files.copy(RELENG.resolve("api"), root.resolve("releng/api"), StandardCopyOption.COPY_ATTRIBUTES);
        write("");
        api(0, "renew");
    }

    @Test
    void eachBreakIsFoundAndIsNotRecordedLightly() throws Exception {
        write(BREAKS);
        assertReports(BREAKS, "incompatible: ", api(1, "check"));
        assertTrue(api(1, "renew").contains("major"));
        api(0, "renew", "--unreleased");
        api(0, "check");
    }

    @Test
    void anAdditionMustBeRecordedAndThenCannotBeTakenBack() throws Exception {
        write(ADDITIONS);
        String report = api(1, "check");
        assertReports(ADDITIONS, "compatible: ", report);
        assertFalse(report.contains("incompatible: "), report);
        api(1, "renew");
        String minor = "a;version=\"1.0.0\" | a;version=\"1.1.0\" | -\n";
        write(ADDITIONS + minor);
        api(0, "renew");
        write(minor.replace("1.1.0", "1.2.0"));
        assertTrue(api(1, "renew").contains("incompatible: org.loopwright.a.A: removed more()"));
        // An extension point has no version that could excuse a break, so its addition stays.
        write(minor.replace("1.1.0", "2.0.0") + ADDITIONS.substring(ADDITIONS.indexOf("<attribute")));
        api(0, "renew");
    }

    @Test
    void eachLeakIsFoundAndCannotBeRecorded() throws Exception {
        write(LEAKS);
        assertReports(LEAKS, "error: ", api(1, "renew", "--unreleased"));
    }

    @Test
    void aBrokenLinkFailsTheJavadoc() throws Exception {
        write(
                "public class B | /** See {@link Nowhere}. */ public class B | -\nimport org.loopwright.a.internal.Secret; | | -");
        assertTrue(api(1, "javadoc", "site").contains("reference not found"));
    }

    private static List<String[]> rows(String table) {
        return table.lines().map(line -> line.split(" *\\| *")).toList();
    }

    private static void assertReports(String table, String verdict, String report) {
        for (String[] row : rows(table)) {
            assertTrue(
                    report.lines().anyMatch(line -> line.startsWith(verdict) && line.contains(row[2])),
                    () -> "No " + verdict + row[2] + " in:\n" + report);
        }
    }

    private void write(String edits) throws IOException {
        for (Map.Entry<String, String> source : SOURCES.entrySet()) {
            String text = source.getValue();
            for (String[] row : rows(edits)) {
                text = text.replace(row[0], row[1]);
            }
            Path file = root.resolve("bundles/org.loopwright.a").resolve(source.getKey());
            Files.createDirectories(file.getParent());
            Files.writeString(file, text);
        }
    }

    private String api(int status, String... command) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(root + "/releng/api"), Stream.of(command))
                .toList());
        builder.environment().put("LOOPWRIGHT_LIBRARIES", root.toString());
        Process process =
                builder.directory(root.toFile()).redirectErrorStream(true).start();
        String report = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(status, process.waitFor(), report);
        return report;
    }
}
