package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.osgi.util.ManifestElement;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleException;

/** Holds the layering on the manifests that are shipped. */
class ArchitectureTest {
    private static final String OURS = "org.loopwright.";
    private static final String TOOLKIT = "org\\.eclipse\\.(swt|jface|draw2d|ui|e4\\.ui)(\\..+)?";
    private static final String UI = "org\\.loopwright\\.ui(\\..+)?";
    private static final String CONTRIBUTION = "org\\.loopwright\\.(fmi|(plants|control|driver)\\..+)";

    /** From the bottom up. A bundle sees only layers below its own. */
    private static final List<String> LAYERS = List.of(
            "base|icu\\.compat|milo",
            "numerics|opcua",
            "equations",
            "model|api",
            "tables|dropins",
            "engine",
            "charts|diagram|history|opcua\\.server",
            "runtime|identify|study",
            "ui|cli",
            "ui\\.(?!analysis$|history$).+",
            "ui\\.analysis",
            "ui\\.history");

    private static final Map<String, Attributes> MANIFESTS = new TreeMap<>();
    private static final Map<String, Set<String>> EXPORTERS = new HashMap<>();

    @BeforeAll
    static void readManifests() throws IOException {
        try (Stream<Path> plugins = Files.list(Shell.PRODUCT.resolve("plugins"))) {
            for (Path plugin : plugins.toList()) {
                Attributes manifest = manifest(plugin).getMainAttributes();
                String name = values(manifest, "Bundle-SymbolicName").get(0);
                MANIFESTS.put(name, manifest);
                values(manifest, "Export-Package")
                        .forEach(exported -> EXPORTERS
                                .computeIfAbsent(exported, key -> new HashSet<>())
                                .add(name));
            }
        }
        assertTrue(seenBy(OURS + "cli").contains(OURS + "engine"), "The manifests were not understood.");
    }

    private static Manifest manifest(Path plugin) throws IOException {
        if (Files.isDirectory(plugin)) {
            try (var in = Files.newInputStream(plugin.resolve(JarFile.MANIFEST_NAME))) {
                return new Manifest(in);
            }
        }
        try (var jar = new JarFile(plugin.toFile(), false)) {
            return jar.getManifest();
        }
    }

    @Test
    void onlyTheOpcUaBundlesSeeMilo() {
        List<String> seeing =
                ours().filter(bundle -> seenBy(bundle).contains(OURS + "milo")).toList();
        assertFalse(seeing.isEmpty());
        assertEquals(seeing, matching(seeing, ".*\\.opcua(\\.server)?"));
        assertFalse(MANIFESTS.get(OURS + "opcua").getValue("Require-Bundle").contains("reexport"));
    }

    @Test
    void onlyTheUserInterfaceSeesTheToolkit() {
        ours().filter(bundle -> !bundle.matches(UI))
                .forEach(bundle -> assertEquals(List.of(), matching(reachedFrom(Set.of(bundle)), TOOLKIT), bundle));
    }

    @Test
    void dependenciesPointDown() {
        ours().filter(bundle -> !bundle.matches(CONTRIBUTION)).forEach(bundle -> {
            for (String seen : matching(seenBy(bundle), "org\\.loopwright\\..+")) {
                assertTrue(layer(seen) < layer(bundle), bundle + " sees " + seen);
            }
        });
    }

    @Test
    void contributionsSeeOnlyThePublicApi() {
        List<String> contributions = matching(MANIFESTS.keySet(), CONTRIBUTION);
        assertFalse(contributions.isEmpty());
        for (String bundle : contributions) {
            String allowed = "api|equations|base|numerics" + (bundle.endsWith(".opcua") ? "|opcua|milo" : "");
            assertEquals(
                    List.of(),
                    matching(reachedFrom(seenBy(bundle)), "org\\.loopwright\\.(?!(" + allowed + ")$).+"),
                    bundle);
        }
    }

    @Test
    void theRuntimeFeatureHasNoUserInterface() throws IOException {
        Path features = Shell.PRODUCT.resolve("features");
        String runtime = matching(new Shell(features).files(), "org\\.loopwright\\.runtime\\.feature_.*")
                .get(0);
        String xml = Files.readString(features.resolve(runtime).resolve("feature.xml"));
        assertFalse(xml.matches("(?s).*(<includes|<import\\s+feature).*"), "It takes in another feature.");
        Set<String> listed = Pattern.compile("<plugin\\s+id=\"([^\"]+)\"")
                .matcher(xml)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toSet());
        assertTrue(listed.contains(OURS + "cli"), xml);
        assertEquals(List.of(), matching(reachedFrom(listed), TOOLKIT + "|" + UI));
    }

    private static Stream<String> ours() {
        return MANIFESTS.keySet().stream().filter(name -> name.startsWith(OURS));
    }

    private static int layer(String bundle) {
        return IntStream.range(0, LAYERS.size())
                .filter(i -> bundle.substring(OURS.length()).matches(LAYERS.get(i)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(bundle + " is in no layer, so nothing may depend on it."));
    }

    private static List<String> matching(Collection<String> names, String pattern) {
        return names.stream().filter(name -> name.matches(pattern)).sorted().toList();
    }

    private static Set<String> seenBy(String bundle) {
        Attributes manifest = MANIFESTS.getOrDefault(bundle, new Attributes());
        var seen = new HashSet<>(values(manifest, "Require-Bundle"));
        seen.addAll(values(manifest, "Fragment-Host"));
        values(manifest, "Import-Package").forEach(imported -> seen.addAll(EXPORTERS.getOrDefault(imported, Set.of())));
        if (bundle.startsWith(OURS)) {
            assertEquals(List.of(), values(manifest, "DynamicImport-Package"), bundle);
        }
        seen.remove(bundle);
        return seen;
    }

    private static Set<String> reachedFrom(Set<String> bundles) {
        var reached = new HashSet<>(bundles);
        var waiting = new ArrayDeque<>(bundles);
        while (!waiting.isEmpty()) {
            seenBy(waiting.remove()).stream().filter(reached::add).forEach(waiting::add);
        }
        return reached;
    }

    private static List<String> values(Attributes manifest, String header) {
        try {
            ManifestElement[] elements = ManifestElement.parseHeader(header, manifest.getValue(header));
            return elements == null
                    ? List.of()
                    : Stream.of(elements)
                            .flatMap(element -> Stream.of(element.getValueComponents()))
                            .toList();
        } catch (BundleException e) {
            throw new AssertionError(header, e);
        }
    }
}
