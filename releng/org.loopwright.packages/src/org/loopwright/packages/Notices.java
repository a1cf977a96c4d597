package org.loopwright.packages;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;

/** Writes the folder {@code notices}: a table of the libraries in an archive, and their licence texts. */
final class Notices {
    private static final String FOLDER = "notices/";
    private static final String OURS = "plugins/org\\.loopwright\\.[^/]*\\.jar";
    private static final String TEXTS = "(?i)(?!.*\\.(class|java)$)"
            + "(about\\.html|about_files/.*|(.*/)?licenses?/.*|(.*/)?(licen[cs]e|notice|copying|AL2|LGPL)[^/]*)";
    private static final String HEAD = """
            # Libraries

            These are the third-party libraries in this archive, each under its own licence. Where a library names several, its
            texts say whether that is a choice. Nothing here is a licence for Loopwright itself.

            The sources of a library are at its origin. Each is a jar of its own, which you can replace. "Repacked" marks a jar
            that was given an OSGi manifest, or lost its native code for other systems; its classes are unchanged.

            | File | Maven artifact | Version | Licence | Origin | Texts | Remarks |
            |---|---|---|---|---|---|---|
            """;

    private final Contents contents;
    private final Catalogue catalogue;
    private final StringBuilder table = new StringBuilder(HEAD);

    private Notices(Contents contents, Catalogue catalogue) {
        this.contents = contents;
        this.catalogue = catalogue;
    }

    /** @throws IOException if the origin of a jar, its licence or that licence's text cannot be found */
    static void add(Contents contents, Catalogue catalogue) throws IOException {
        var notices = new Notices(contents, catalogue);
        for (String path : contents.names("plugins/.*\\.jar")) {
            notices.visit(path, new Jar(contents.get(path)));
        }
        contents.put(FOLDER + "README.md", notices.table.toString().getBytes(UTF_8));
    }

    private void visit(String path, Jar jar) throws IOException {
        if (!path.matches(OURS)) {
            describe(path, jar);
        }
        for (String embedded : jar.names(".*\\.jar")) {
            visit(path + "/" + embedded, new Jar(jar.get(embedded)));
        }
    }

    private void describe(String path, Jar jar) throws IOException {
        Artifact artifact = catalogue
                .identify(jar)
                .orElseThrow(() -> new IOException(path + " is no artifact that the build names, so it cannot be given"
                        + " a notice. List it in the target definition, or as an artifactItem in its bundle's POM."));
        List<Licence> licences = artifact.licences();
        List<String> texts = ownTexts(artifact, jar);
        if (licences.isEmpty()
                || texts.isEmpty()
                        && licences.stream().anyMatch(it -> it.standardId().isEmpty())) {
            throw new IOException(artifact + " names the licences " + licences + ", and its jar holds no text for them."
                    + " Say where the text is, in " + Licence.class.getName() + ".");
        }
        for (Licence licence : licences) {
            for (String id : licence.standardId().stream().toList()) {
                texts.add(
                        keep("licences/" + id + ".txt", Licence.standardText(id).getBytes(UTF_8)));
            }
        }
        List<String> remarks = shaded(artifact, jar);
        if (!catalogue.isUnchanged(jar)) {
            remarks.add(0, "Repacked");
        }
        List<String> cells = List.of(
                "`" + path + "`",
                artifact.toString(),
                artifact.version(),
                list(licences),
                artifact.origin(),
                String.join(", ", texts),
                String.join(". ", remarks));
        table.append(
                cells.stream().map(cell -> cell.replace("|", "\\|")).collect(Collectors.joining(" | ", "| ", " |\n")));
    }

    /** Copies them, and gives links to them. */
    private List<String> ownTexts(Artifact artifact, Jar jar) throws IOException {
        List<String> links = new ArrayList<>();
        for (String name : jar.names(TEXTS)) {
            links.add(keep(artifact.name() + "/" + name.replace("META-INF/", ""), jar.get(name)));
        }
        Optional<String> header = Licence.inSourcesOf(artifact);
        header.ifPresent(text -> links.add(keep(artifact.name() + "/LICENSE.txt", text.getBytes(UTF_8))));
        return links;
    }

    private String keep(String name, byte[] text) {
        contents.put(FOLDER + name, text);
        return "[" + name.substring(name.lastIndexOf('/') + 1) + "](" + name + ")";
    }

    /** The libraries whose classes were copied into this one. Maven leaves their POMs beside them. */
    private static List<String> shaded(Artifact host, Jar jar) throws IOException {
        List<String> remarks = new ArrayList<>();
        for (String name : jar.names("META-INF/maven/.*/pom\\.properties")) {
            var inner = new Properties();
            inner.load(new ByteArrayInputStream(jar.get(name)));
            String group = inner.getProperty("groupId", "");
            String artifact = inner.getProperty("artifactId", "");
            // Eclipse publishes its bundles under other names than it builds them under.
            if (!group.equals(host.group()) && !artifact.equals(host.name()) && !group.startsWith("org.eclipse.")) {
                List<Licence> licences = new ArrayList<>();
                for (String pom : jar.names("\\Q" + name.replace("pom.properties", "pom.xml") + "\\E")) {
                    licences.addAll(Licence.of(Xml.parse(jar.get(pom), pom)));
                }
                remarks.add("Contains " + group + ":" + artifact + " " + inner.getProperty("version")
                        + (licences.isEmpty() ? "" : " (" + list(licences) + ")"));
            }
        }
        return remarks;
    }

    private static String list(List<Licence> licences) {
        return licences.stream().map(Licence::toString).collect(Collectors.joining(", "));
    }
}
