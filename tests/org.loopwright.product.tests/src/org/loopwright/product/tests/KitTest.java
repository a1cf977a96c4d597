package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the p2 repository gives a developer who has neither our sources nor OSGi. */
class KitTest {
    private static final Path SITE = Shell.PRODUCT
            .resolve("../../../../../../../org.loopwright.repository/target/repository")
            .normalize();

    private static final String TEST = """
            import org.junit.platform.engine.discovery.DiscoverySelectors;
            import org.junit.platform.launcher.core.*;
            import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
            import org.loopwright.conformance.*;

            public class Plain {
                public static class Pid extends ControllerContract {
                    protected Specimen specimen() {
                        return Specimen.of(new org.loopwright.control.basic.internal.PidType())
                                .set("gain=1", "integralTime=8", "output.min=0", "output.max=10");
                    }
                }

                public static class Tank extends PlantContract {
                    protected Specimen specimen() {
                        return Specimen.of(new org.loopwright.plants.basic.internal.LibraryBlock.Tank());
                    }
                }

                public static void main(String[] arguments) {
                    var listener = new SummaryGeneratingListener();
                    LauncherFactory.create().execute(LauncherDiscoveryRequestBuilder.request()
                            .selectors(DiscoverySelectors.selectClass(Pid.class), DiscoverySelectors.selectClass(Tank.class))
                            .build(), listener);
                    var summary = listener.getSummary();
                    summary.printFailuresTo(new java.io.PrintWriter(System.out, true));
                    System.exit(summary.getTestsSucceededCount() > 15 && summary.getTotalFailureCount() == 0 ? 0 : 1);
                }
            }
            """;

    private static List<Path> plugins(String pattern) throws Exception {
        try (Stream<Path> files = Files.list(SITE.resolve("plugins"))) {
            return files.filter(file -> file.getFileName().toString().matches("(" + pattern + ")_.*"))
                    .toList();
        }
    }

    @Test
    void contractsRunOnAPlainClassPath(@TempDir Path folder) throws Exception {
        // Two of our bundles stand in for the developer's own classes.
        String path = SITE.resolve("loopwright-kit.jar") + ":"
                + plugins("junit-[a-z-]*|org.opentest4j|org.apiguardian.api|org.loopwright.(control|plants).basic")
                        .stream()
                        .map(Path::toString)
                        .collect(Collectors.joining(":"));
        Path source = Files.writeString(folder.resolve("Plain.java"), TEST);
        Process java = new ProcessBuilder(System.getProperty("java.home") + "/bin/java", "-cp", path, source.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, java.waitFor(), output);
    }

    @Test
    void eachPackageOfTheApiHasItsSourcesAndJavadoc() throws Exception {
        List<String> baseline =
                Files.readAllLines(SITE.resolve("../../../api-baseline.txt").normalize());
        String mark = "  package of ";
        int[] places = IntStream.range(0, baseline.size())
                .filter(i -> baseline.get(i).startsWith(mark))
                .toArray();
        assertTrue(places.length > 0);
        for (int place : places) {
            String folder = baseline.get(place - 2).replace('.', '/');
            List<Path> sources = plugins(baseline.get(place).substring(mark.length()) + ".source");
            assertEquals(1, sources.size(), "Source bundles of " + folder);
            assertTrue(holds(sources.get(0), folder + "/\\w+\\.java"), folder);
            assertTrue(holds(SITE.resolve("loopwright-javadoc.zip"), folder + "/package-summary.html"), folder);
        }
        assertFalse(holds(SITE.resolve("loopwright-javadoc.zip"), ".*/internal/.*"));
    }

    @Test
    void theKitIsNotInTheProduct() throws Exception {
        assertEquals(1, plugins("org.loopwright.conformance").size());
        try (Stream<Path> files = Files.list(Shell.PRODUCT.resolve("plugins"))) {
            assertEquals(
                    List.of(),
                    files.filter(file -> file.getFileName().toString().matches(".*(conformance|junit|\\.source_).*"))
                            .toList());
        }
    }

    private static boolean holds(Path archive, String entry) throws Exception {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            return zip.stream().anyMatch(each -> each.getName().matches(entry));
        }
    }
}
