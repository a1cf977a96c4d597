package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each archive holds, as far as that can be judged without its system. */
class ArchivesTest extends InFolder {
    @ParameterizedTest
    @CsvSource({
        Archives.LINUX + ", gtk.linux.x86_64, loopwright loopwright-ide",
        Archives.WINDOWS + ", win32.win32.x86_64, loopwright-ide.cmd loopwright.cmd",
        Archives.MACOS + ", cocoa.macosx.aarch64, loopwright loopwright-ide"
    })
    void aWorkbenchHasTheToolkitAndTheScriptsOfItsSystem(String archive, String swt, String scripts) throws Exception {
        Path home = unpack(archive);
        assertEquals(
                List.of("org.eclipse.swt." + swt),
                bundles(home).stream()
                        .filter(name -> name.matches("org\\.eclipse\\.swt\\.(gtk|win32|cocoa).*"))
                        .toList());
        assertEquals(List.of(scripts.split(" ")), new Shell(home.resolve("bin")).files());
        for (String name : scripts.split(" ")) {
            Path script = home.resolve("bin").resolve(name);
            String text = Files.readString(script, StandardCharsets.US_ASCII);
            String lineEnd = name.endsWith(".cmd") ? "\r\n" : "\n";
            assertEquals(text.lines().map(line -> line + lineEnd).collect(Collectors.joining()), text, name);
            assertTrue(name.endsWith(".cmd") || Files.isExecutable(script), name);
        }
        if (archive.equals(Archives.MACOS)) {
            startAsOnMacOs(home);
        }
    }

    /** With a uname that says Darwin, a readlink without options, and a Java that prints its arguments. */
    private void startAsOnMacOs(Path home) throws Exception {
        String script = home.resolve("bin/loopwright").toString();
        shell.with("DISPLAY", ":0").run(script).expectRefusal("not for Linux on x86_64");
        Files.createDirectories(folder.resolve("jdk/bin"));
        write("jdk/release", "JAVA_VERSION=\"17.0.9\"\n");
        write("jdk/bin/java", "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        write("jdk/bin/uname", "#!/bin/sh\ncase $1 in -m) echo arm64 ;; *) echo Darwin ;; esac\n");
        write("jdk/bin/readlink", "#!/bin/sh\n[ $# = 1 ] && command -p readlink \"$1\"\n");
        shell.run("chmod", "-R", "+x", "jdk/bin").expect(0);
        Shell mac = new Shell(folder)
                .with("JAVA_HOME", folder.resolve("jdk").toString())
                .with("PATH", folder.resolve("jdk/bin") + ":" + System.getenv("PATH"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), folder.relativize(Path.of(script)));
        List<String> window =
                mac.run(link.toString(), "melissa").expect(0).out().lines().toList();
        assertTrue(
                window.containsAll(List.of(
                        "-XstartOnFirstThread", home.toRealPath().toString(), "org.loopwright.ui.app", "melissa")),
                window.toString());
        String command = mac.run(script, "list").expect(0).out();
        assertTrue(command.contains("org.loopwright.cli.app") && !command.contains("FirstThread"), command);
    }

    @ParameterizedTest
    @CsvSource({Archives.RUNTIME + ", x86_64", Archives.RUNTIME_ARM + ", aarch64"})
    void aRuntimeHasNoWorkbenchAndTheNativeCodeOfItsProcessor(String archive, String processor) throws Exception {
        Path home = unpack(archive);
        assertTrue(bundles(home).contains("org.loopwright.runtime"));
        assertEquals(
                List.of(),
                bundles(home).stream()
                        .filter(name -> name.matches(".*\\.(swt|jface|ui|e4|draw2d)\\b.*"))
                        .toList());
        assertEquals(List.of("loopwright"), new Shell(home.resolve("bin")).files());
        assertEquals(
                List.of("Linux-Musl/" + processor, "Linux/" + processor),
                jars(home).stream()
                        .flatMap(jar -> entries(home.resolve(jar)).stream())
                        .filter(name -> name.matches("org/sqlite/native/.*[^/]"))
                        .map(name -> name.replaceAll("org/sqlite/native/|/[^/]*$", ""))
                        .sorted()
                        .toList());
        assertTrue(Files.size(Archives.find(archive)) < Files.size(Archives.find(Archives.LINUX)) / 2);
    }

    @Test
    void theRepositoryHasItsCategoriesAndEverySystem() throws Exception {
        Path home = unpack(Archives.REPOSITORY);
        try (var content = new ZipFile(home.resolve("content.jar").toFile())) {
            String units = new String(
                    content.getInputStream(content.getEntry("content.xml")).readAllBytes(), StandardCharsets.UTF_8);
            for (String wanted : List.of(
                    "name='org.eclipse.equinox.p2.type.category'",
                    "value='Loopwright for developers'",
                    "<unit id='loopwright'",
                    "<unit id='loopwright-runtime'",
                    "<unit id='org.eclipse.swt.win32.win32.x86_64'",
                    "<unit id='org.eclipse.swt.cocoa.macosx.aarch64'")) {
                assertTrue(units.contains(wanted), wanted);
            }
        }
    }

    /** Holds that it has the manual, and a notice for each library. */
    private Path unpack(String archive) throws Exception {
        Path home = Archives.unpack(archive, folder.resolve("My Programs"));
        assertEquals(new Shell(Shell.CHECKOUT.resolve("docs")).files(), new Shell(home.resolve("docs")).files());
        assertTrue(Files.exists(home.resolve("README.md")));
        List<String> libraries = new ArrayList<>();
        for (String jar : jars(home)) {
            if (!jar.matches("plugins/org\\.loopwright\\.[^/]*")) {
                libraries.add(jar);
            }
            entries(home.resolve(jar)).stream()
                    .filter(name -> name.endsWith(".jar"))
                    .forEach(name -> libraries.add(jar + "/" + name));
        }
        assertTrue(libraries.stream().anyMatch(jar -> jar.endsWith("/lib/netty-common.jar")), libraries.toString());
        List<String> notices = Files.readAllLines(home.resolve("notices/README.md"));
        for (String library : libraries) {
            assertNotice(home, library, notices);
        }
        return home;
    }

    private static void assertNotice(Path home, String library, List<String> notices) throws IOException {
        String row = notices.stream()
                .filter(line -> line.startsWith("| `" + library + "` |"))
                .findFirst()
                .orElseThrow(() -> new AssertionError(library + " has no notice."));
        // The artifact, its version, licence, origin and texts.
        assertTrue(row.matches("\\| \\S+ \\| \\S+:\\S+ \\| \\d\\S* \\| \\w[^|]+ \\| http\\S+ \\| \\[.*"), row);
        long longest = 0;
        for (Matcher link = Pattern.compile("]\\(([^)]+)\\)").matcher(row); link.find(); ) {
            longest = Math.max(longest, Files.size(home.resolve("notices").resolve(link.group(1))));
        }
        assertTrue(longest > 600, "No text is as long as the shortest licence: " + row);
    }

    /** Holds that each is there. */
    private static List<String> bundles(Path home) throws IOException {
        List<String> names = new ArrayList<>();
        for (String line :
                Files.readAllLines(home.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info"))) {
            if (!line.startsWith("#")) {
                String[] fields = line.split(",");
                assertTrue(fields[2].startsWith("plugins/") && Files.exists(home.resolve(fields[2])), line);
                names.add(fields[0]);
            }
        }
        return names;
    }

    private static List<String> jars(Path home) throws IOException {
        try (Stream<Path> files = Files.walk(home.resolve("plugins"))) {
            return files.map(file -> home.relativize(file).toString())
                    .filter(name -> name.endsWith(".jar"))
                    .toList();
        }
    }

    private static List<String> entries(Path jar) {
        try (var zip = new ZipFile(jar.toFile())) {
            return zip.stream().map(ZipEntry::getName).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
