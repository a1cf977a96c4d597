package org.loopwright.ui;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Row;
import org.loopwright.model.loop.Setting;
import org.loopwright.model.loop.Wire;

/**
 * The value in a loop that a problem is about.
 *
 * @param field the name of a setting, a cell or an attribute of {@code owner}; empty for the element as a whole
 */
public record Cause(Element owner, String field) {
    private static final Comparator<Location> BY_PLACE =
            Comparator.comparingInt(Location::line).thenComparingInt(Location::column);
    private static final Pattern SUBJECT = Pattern.compile("(?:The |Its )?([\\p{L}\\p{N}_.]+)[ :].*", Pattern.DOTALL);

    /** For each problem that lies in the loop file, the path from the loop to its element. It holds in any copy. */
    static Map<Problem, String> paths(Project checked, List<Problem> problems) {
        Map<Problem, String> paths = new HashMap<>();
        if (problems.isEmpty()) {
            return paths;
        }
        NavigableMap<Location, EObject> elements = new TreeMap<>(BY_PLACE);
        checked.loop()
                .eAllContents()
                .forEachRemaining(element -> elements.putIfAbsent(LoopFile.locate(element), element));
        for (Problem problem : problems) {
            var found = elements.floorEntry(problem.location());
            if (found != null && problem.location().file().equals(checked.label())) {
                paths.put(problem, EcoreUtil.getRelativeURIFragmentPath(checked.loop(), found.getValue()));
            }
        }
        return paths;
    }

    static Cause of(Problem problem, Element element, Library library) {
        if (element instanceof Setting setting && setting.eContainer() instanceof ConfiguredBlock block) {
            return new Cause(block, setting.getName());
        }
        if (element instanceof Setting setting && setting.eContainer() instanceof Row row) {
            return new Cause(row, setting.getName());
        }
        // What is missing, or is an attribute, has no place of its own in the file, but is the subject of the message.
        Matcher subject = SUBJECT.matcher(problem.message());
        String word = subject.matches() ? subject.group(1) : "";
        String field = element instanceof Row row && word.startsWith(row.getName() + ".")
                ? word.substring(row.getName().length() + 1)
                : word;
        if (element instanceof ConfiguredBlock && problem.message().contains(" model file")) {
            return new Cause(element, "model");
        }
        boolean known = element.eClass().getEAllAttributes().stream()
                        .anyMatch(a -> a.getName().equals(field))
                || !field.equals(word)
                || library.controllers().stream()
                        .filter(type -> element instanceof Controller block
                                && block.getType().equals(type.id()))
                        .flatMap(type -> type.parameters().stream())
                        .anyMatch(parameter -> parameter.name().equals(field));
        return new Cause(element, known ? field : "");
    }

    /** The block or wire that holds it, if any. */
    public Optional<Element> drawn() {
        for (EObject at = owner; at != null; at = at.eContainer()) {
            if (at instanceof Block || at instanceof Wire) {
                return Optional.of((Element) at);
            }
        }
        return Optional.empty();
    }
}
