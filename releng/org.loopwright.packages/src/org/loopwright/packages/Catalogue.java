package org.loopwright.packages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tells by its content which artifact a jar is, among those of the target definition and those that bundles embed. */
final class Catalogue {
    private static final String EVERYTHING = ".*";

    /** What stays the same when a jar is wrapped as a bundle, or loses native code. */
    private static final String CLASSES = "(?!META-INF/|module-info).*\\.class";

    private final Map<Set<String>, Artifact> byFiles = new HashMap<>();
    private final Map<Set<String>, Artifact> byClasses = new HashMap<>();

    Catalogue(Path root, Path repository) throws IOException {
        for (Xml dependency :
                Xml.read(root.resolve("targetplatform/loopwright.target")).all("dependency")) {
            add(Artifact.of(repository, dependency));
        }
        try (Stream<Path> bundles = Files.list(root.resolve("bundles"))) {
            for (Path file : bundles.map(bundle -> bundle.resolve("pom.xml"))
                    .filter(Files::exists)
                    .toList()) {
                addEmbedded(Xml.read(file), repository);
            }
        }
    }

    private void addEmbedded(Xml pom, Path repository) throws IOException {
        for (Xml item : pom.all("artifactItem")) {
            String version = item.text("version");
            if (version.startsWith("${")) {
                version = pom.text("properties/" + version.substring(2, version.length() - 1));
            }
            add(new Artifact(repository, item.text("groupId"), item.text("artifactId"), version));
        }
    }

    private void add(Artifact artifact) throws IOException {
        var jar = new Jar(Files.readAllBytes(artifact.file(".jar")));
        byFiles.put(jar.fingerprint(EVERYTHING), artifact);
        Set<String> classes = jar.fingerprint(CLASSES);
        if (!classes.isEmpty()) {
            byClasses.put(classes, artifact);
        }
    }

    Optional<Artifact> identify(Jar jar) {
        return Optional.ofNullable(byFiles.get(jar.fingerprint(EVERYTHING)))
                .or(() -> Optional.ofNullable(byClasses.get(jar.fingerprint(CLASSES))));
    }

    boolean isUnchanged(Jar jar) {
        return byFiles.containsKey(jar.fingerprint(EVERYTHING));
    }
}
