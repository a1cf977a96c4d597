package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/** A small bundle, sound or not, made for a test. */
final class Jar {
    private final Manifest manifest = new Manifest();
    private final Map<String, byte[]> entries = new LinkedHashMap<>();

    Jar() {
        header("Manifest-Version", "1.0");
    }

    static Jar bundle(String name, String version) {
        return new Jar()
                .header("Bundle-ManifestVersion", "2")
                .header("Bundle-SymbolicName", name)
                .header("Bundle-Version", version)
                .header("Require-Bundle", "org.loopwright.api")
                .header("Import-Package", "org.osgi.framework");
    }

    /** Compiles the classes of the package {@code probe} against the product, and gives their folder. */
    static Path compile(Path folder, Map<String, String> classes) throws IOException {
        Path plugins = Shell.PRODUCT.resolve("plugins");
        String path = new Shell(plugins)
                .files().stream()
                        .filter(name -> name.matches("org\\.(loopwright\\.(api|base|equations)|eclipse\\.osgi)_.*"))
                        .map(name -> plugins.resolve(name).toString())
                        .collect(Collectors.joining(File.pathSeparator));
        var arguments = new ArrayList<>(List.of("--release", "17", "-proc:none", "-cp", path, "-d", folder.toString()));
        for (var source : classes.entrySet()) {
            String text = "package probe; import java.util.*; import org.loopwright.api.*; import org.osgi.framework.*;"
                    + " public class " + source.getKey() + " " + source.getValue();
            arguments.add(Files.writeString(folder.resolve(source.getKey() + ".java"), text)
                    .toString());
        }
        var errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new));
        assertEquals(0, status, errors.toString());
        return folder.resolve("probe");
    }

    Jar header(String name, String value) {
        manifest.getMainAttributes().putValue(name, value);
        return this;
    }

    Jar entry(String name, byte[] bytes) {
        entries.put(name, bytes);
        return this;
    }

    Jar entry(String name, String text) {
        return entry(name, text.getBytes(StandardCharsets.UTF_8));
    }

    Jar classes(Path compiled) throws IOException {
        for (String name : new Shell(compiled).files()) {
            entry("probe/" + name, Files.readAllBytes(compiled.resolve(name)));
        }
        return this;
    }

    Jar drivers(String... classes) {
        return components("org.loopwright.api.Driver", classes);
    }

    Jar components(String service, String... classes) {
        for (String name : classes) {
            entry("OSGI-INF/" + name + ".xml", """
                    <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="probe.%1$s">
                      <implementation class="probe.%1$s"/><service><provide interface="%2$s"/></service>
                    </scr:component>""".formatted(name, service));
        }
        return header("Service-Component", "OSGI-INF/*.xml");
    }

    Path write(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        try (var out = new JarOutputStream(Files.newOutputStream(file), manifest)) {
            for (var entry : entries.entrySet()) {
                out.putNextEntry(new JarEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return file;
    }
}
