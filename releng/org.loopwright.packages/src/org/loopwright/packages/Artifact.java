package org.loopwright.packages;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A Maven artifact in the local repository, where the build has put its jar, its POM and that POM's parents. */
record Artifact(Path repository, String group, String name, String version) {
    static Artifact of(Path repository, Xml coordinates) {
        return new Artifact(
                repository, coordinates.text("groupId"), coordinates.text("artifactId"), coordinates.text("version"));
    }

    Path file(String ending) {
        return repository
                .resolve(group.replace('.', '/'))
                .resolve(name)
                .resolve(version)
                .resolve(name + "-" + version + ending);
    }

    /** As its POM names them, or else the nearest parent that names any. */
    List<Licence> licences() throws IOException {
        return poms().stream()
                .map(Licence::of)
                .filter(named -> !named.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The project's address, or else that of its sources. */
    String origin() throws IOException {
        return poms().stream()
                .flatMap(pom -> Stream.of(pom.text("url"), pom.text("scm/url")))
                .filter(url -> url.startsWith("http") && !url.contains("${"))
                .findFirst()
                .orElse("");
    }

    private List<Xml> poms() throws IOException {
        Xml pom = Xml.read(file(".pom"));
        List<Xml> poms = new ArrayList<>(List.of(pom));
        for (Xml parent : pom.at("parent")) {
            poms.addAll(of(repository, parent).poms());
        }
        return poms;
    }

    @Override
    public String toString() {
        return group + ":" + name;
    }
}
