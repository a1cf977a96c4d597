package org.loopwright.packages;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A licence as a POM names it. */
record Licence(String name) {
    /**
     * Licences whose text is the same for every library, by their SPDX ids, with what POMs call them. MIT and BSD are not
     * among them, since their texts name the holder of the copyright.
     */
    private static final Map<String, String> STANDARD = Map.of(
            "Apache-2.0", ".*Apache.*2\\.0",
            "EPL-1.0", ".*(EPL|Eclipse Public Licen[cs]e).*1\\.0",
            "EPL-2.0", ".*(EPL|Eclipse Public Licen[cs]e).*2\\.0",
            "LGPL-2.1-or-later", "LGPL-2\\.1-or-later|GNU Lesser General Public Licence",
            "Unicode-3.0", "Unicode-3\\.0");

    /** For libraries whose jars lack their text: a source file that begins with it, in a dependency of this module. */
    private static final Map<String, String> IN_SOURCES = Map.of("org.ow2.asm:asm", "org/objectweb/asm/Type.java");

    static List<Licence> of(Xml pom) {
        return pom.at("licenses/license").stream()
                .map(licence -> new Licence(licence.text("name")))
                .toList();
    }

    Optional<String> standardId() {
        return STANDARD.entrySet().stream()
                .filter(standard -> name.matches(standard.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    static String standardText(String id) throws IOException {
        return JsonParser.parseString(resource("resources/stdlicenses/" + id + ".json"))
                .getAsJsonObject()
                .get("licenseText")
                .getAsString();
    }

    static Optional<String> inSourcesOf(Artifact artifact) throws IOException {
        String source = IN_SOURCES.get(artifact.toString());
        if (source == null) {
            return Optional.empty();
        }
        return Optional.of(resource(source)
                .lines()
                .takeWhile(line -> line.startsWith("//"))
                .map(line -> line.replaceFirst("// ?", "") + "\n")
                .collect(Collectors.joining()));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Licence.class.getResourceAsStream("/" + name)) {
            if (in == null) {
                throw new IOException(name + " is in no dependency of org.loopwright.packages. Add its jar there.");
            }
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    @Override
    public String toString() {
        return standardId().orElse(name);
    }
}
