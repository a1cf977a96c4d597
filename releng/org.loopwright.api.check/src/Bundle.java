import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** @param packages those that are API, with their versions */
record Bundle(String name, Path folder, Map<String, String> packages) {
    private static final Pattern CLAUSE = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\")++");
    private static final Pattern VERSION = Pattern.compile(";\\s*version=\"?(\\d+\\.\\d+\\.\\d+)\"?\\s*(;|$)");

    static List<Bundle> under(Path root, List<String> faults) throws IOException {
        List<Bundle> bundles = new ArrayList<>();
        try (Stream<Path> folders = Files.list(root.resolve("bundles"))) {
            for (Path folder : folders.sorted().toList()) {
                Path manifest = folder.resolve("META-INF/MANIFEST.MF");
                if (Files.exists(manifest)) {
                    try (InputStream in = Files.newInputStream(manifest)) {
                        bundles.add(read(folder, new Manifest(in).getMainAttributes(), faults));
                    }
                }
            }
        }
        return bundles;
    }

    private static Bundle read(Path folder, Attributes headers, List<String> faults) {
        String name = headers.getValue("Bundle-SymbolicName").split(";")[0].strip();
        Map<String, String> packages = new TreeMap<>();
        Matcher clauses = CLAUSE.matcher(Objects.requireNonNullElse(headers.getValue("Export-Package"), ""));
        while (clauses.find()) {
            String clause = clauses.group().strip();
            String exported = clause.split(";")[0].strip();
            Matcher version = VERSION.matcher(clause);
            if (clause.matches(".*;\\s*(x-friends:=|x-internal:=\"?true).*")) {
                continue;
            }
            if (version.find() && !exported.matches(".*\\.internal(\\..*)?")) {
                packages.put(exported, version.group(1));
            } else {
                faults.add(name + " exports " + exported + " to everyone. Give it x-friends or, if it is API and not"
                        + " named internal, a version.");
            }
        }
        return new Bundle(name, folder, packages);
    }

    List<Path> sourceFolders() {
        return Stream.of("src", "src-gen")
                .map(folder::resolve)
                .filter(Files::isDirectory)
                .toList();
    }

    List<Path> sources(String exported) throws IOException {
        List<Path> sources = new ArrayList<>();
        for (Path source : sourceFolders()) {
            Path directory = source.resolve(exported.replace('.', '/'));
            if (Files.isDirectory(directory)) {
                try (Stream<Path> files = Files.list(directory)) {
                    files.filter(file -> file.toString().endsWith(".java"))
                            .sorted()
                            .forEach(sources::add);
                }
            }
        }
        if (sources.isEmpty()) {
            throw new IOException("There is no source of " + exported + ". If it is generated, build once.");
        }
        return sources;
    }
}
