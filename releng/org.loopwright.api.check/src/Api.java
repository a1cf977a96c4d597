import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds the API to its baseline, renews that, and writes the Javadoc. See docs/api.md. */
public final class Api {
    private static final String BASELINE = "releng/api-baseline.txt";
    private static final int REFUSED = 1;
    private static final int WRONG_USE = 2;

    private Api() {}

    /** @param arguments the repository's root, the folder of libraries, and the command */
    public static void main(String[] arguments) {
        try {
            System.exit(run(
                    Path.of(arguments[0]),
                    Path.of(arguments[1]),
                    List.of(arguments).subList(2, arguments.length)));
        } catch (IOException e) {
            System.err.println("error: " + e.getMessage());
            System.exit(WRONG_USE);
        }
    }

    private static int run(Path root, Path folder, List<String> command) throws IOException {
        boolean documenting = command.size() == 2 && command.get(0).equals("javadoc");
        if (!documenting && !String.join(" ", command).matches("check|renew( --unreleased)?")) {
            throw new IOException("Give one of: check, renew, renew --unreleased, javadoc FOLDER.");
        }
        List<String> faults = new ArrayList<>();
        List<Bundle> bundles = Bundle.under(root, faults);
        List<Path> libraries = libraries(folder);
        if (documenting) {
            return javadoc(bundles, libraries, command.get(1));
        }
        Listing listing = new Listing();
        new Signatures(bundles, libraries, listing, faults).list();
        for (Bundle bundle : bundles) {
            ExtensionPoints.list(bundle, listing, faults);
        }
        if (!faults.isEmpty()) {
            faults.stream().distinct().forEach(fault -> System.out.println("error: " + fault));
            return REFUSED;
        }
        return compare(listing, root.resolve(BASELINE), command);
    }

    private static int compare(Listing listing, Path baseline, List<String> command) throws IOException {
        List<Listing.Change> changes =
                listing.since(Listing.parse(Files.exists(baseline) ? Files.readAllLines(baseline) : List.of()));
        changes.forEach(
                change -> System.out.println((change.breaks() ? "incompatible: " : "compatible: ") + change.text()));
        if (changes.isEmpty()) {
            System.out.println("The API is as " + BASELINE + " has it.");
            return 0;
        }
        if (command.get(0).equals("check")) {
            System.out.println("error: The API differs from " + BASELINE
                    + ". Undo what is incompatible, and record the rest with 'releng/api renew'.");
            return REFUSED;
        }
        if (!command.contains("--unreleased") && !changes.stream().allMatch(Listing.Change::declared)) {
            System.out.println(
                    "error: Raise the minor version of each package that has changed, or the major one if that"
                            + " is incompatible. If what has changed was never released, add --unreleased.");
            return REFUSED;
        }
        Files.writeString(baseline, listing.text());
        System.out.println(BASELINE + " is renewed. Commit it.");
        return 0;
    }

    private static List<Path> libraries(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new IOException("There are no libraries in " + folder + ". Run './mvnw package' once.");
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file ->
                            file.toString().endsWith(".jar") && !file.toString().contains(".source_"))
                    .sorted()
                    .toList();
        }
    }

    static String classPath(List<Path> entries) {
        return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    /** What the API's sources use of the rest comes from the built bundles, which are among the libraries. */
    private static int javadoc(List<Bundle> bundles, List<Path> libraries, String target) throws IOException {
        List<String> options = new ArrayList<>(List.of("-quiet", "-Werror", "-Xdoclint:all,-missing", "-notimestamp"));
        options.addAll(List.of("-encoding", "UTF-8", "-docencoding", "UTF-8", "-Xmaxwarns", "1000"));
        options.addAll(List.of("-doctitle", "Loopwright API", "-windowtitle", "Loopwright API"));
        options.addAll(List.of("-tag", "noimplement:t:Not to be implemented:", "-tag", "generated:X"));
        options.addAll(
                List.of("-tag", "model:X", "-tag", "ordered:X", "-classpath", classPath(libraries), "-d", target));
        for (Bundle bundle : bundles) {
            for (String exported : bundle.packages().keySet()) {
                bundle.sources(exported).forEach(source -> options.add(source.toString()));
            }
        }
        return ToolProvider.findFirst("javadoc")
                .orElseThrow()
                .run(System.out, System.out, options.toArray(String[]::new));
    }
}
