import java.lang.module.ModuleDescriptor.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The API as facts about packages, types and extension points. A promise may be added but not removed. A demand, marked with
 * "!", may be removed, but added only along with its owner.
 */
final class Listing {
    static final String POINT = "point ";

    private static final String DEMAND = "! ";
    private static final String VERSION = "version ";
    private static final String INDENT = "  ";

    private final SortedMap<String, SortedSet<String>> facts = new TreeMap<>();
    private final Map<String, String> versions = new TreeMap<>();

    /** @param declared whether the package's version has risen as this change asks */
    record Change(boolean breaks, boolean declared, String text) {}

    static Listing parse(List<String> lines) {
        Listing listing = new Listing();
        String owner = "";
        for (String line : lines) {
            if (line.startsWith(INDENT + VERSION)) {
                listing.version(owner, line.strip().substring(VERSION.length()));
            } else if (line.startsWith(INDENT)) {
                listing.promise(owner, line.strip());
            } else {
                owner = line;
            }
        }
        return listing;
    }

    void promise(String owner, String fact) {
        facts.computeIfAbsent(owner, first -> new TreeSet<>()).add(fact);
    }

    void demand(String owner, String fact) {
        promise(owner, DEMAND + fact);
    }

    void version(String exported, String version) {
        versions.put(exported, version);
    }

    boolean knows(String owner) {
        return facts.containsKey(owner);
    }

    String text() {
        StringBuilder text =
                new StringBuilder("# Written by releng/api; see docs/api.md. ~ stands for org.loopwright.\n");
        facts.forEach((owner, own) -> {
            text.append(owner).append('\n');
            if (versions.containsKey(owner)) {
                text.append(INDENT + VERSION).append(versions.get(owner)).append('\n');
            }
            own.forEach(fact -> text.append(INDENT).append(fact).append('\n'));
        });
        return text.toString();
    }

    List<Change> since(Listing old) {
        List<Change> changes = new ArrayList<>();
        old.versions.forEach((name, before) -> {
            String now = versions.getOrDefault(name, before);
            boolean fell = Version.parse(now).compareTo(Version.parse(before)) < 0;
            if (!now.equals(before)) {
                changes.add(new Change(fell, !fell, name + ": version " + before + " became " + now));
            }
        });
        old.facts.forEach((owner, own) -> own.stream()
                .filter(fact -> !about(owner).contains(fact))
                .forEach(fact -> changes.add(change(old, owner, "removed " + fact, !fact.startsWith(DEMAND)))));
        facts.forEach((owner, own) -> own.stream()
                .filter(fact -> !old.about(owner).contains(fact))
                .forEach(fact -> changes.add(change(old, owner, "added " + fact, binds(old, owner, fact)))));
        return changes;
    }

    /** A demand on those who extend a type binds nobody if that could not be done before. */
    private static boolean binds(Listing old, String owner, String fact) {
        return fact.startsWith(DEMAND)
                && (owner.startsWith(POINT)
                        ? old.knows(owner)
                        : old.about(owner).contains("may be extended"));
    }

    private Set<String> about(String owner) {
        return facts.getOrDefault(owner, new TreeSet<>());
    }

    private Change change(Listing old, String owner, String what, boolean breaks) {
        String exported = owner.replaceFirst("\\.[A-Z].*", "");
        boolean declared = old.versions.containsKey(exported)
                ? rose(old.versions.get(exported), versions.getOrDefault(exported, "0.0.0"), breaks)
                : !breaks;
        return new Change(breaks, declared, owner + ": " + what);
    }

    private static boolean rose(String before, String now, boolean major) {
        String ignored = major ? "\\..*" : "\\.\\d+$";
        return Version.parse(now.replaceFirst(ignored, "")).compareTo(Version.parse(before.replaceFirst(ignored, "")))
                > 0;
    }
}
