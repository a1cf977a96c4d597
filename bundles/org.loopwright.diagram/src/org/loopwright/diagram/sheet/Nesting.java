package org.loopwright.diagram.sheet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Group;
import org.loopwright.model.loop.Layout;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Note;
import org.loopwright.model.loop.Placed;
import org.loopwright.model.loop.Shape;

/** What stands in which group. A group that does not exist, or that would contain itself, counts as none. */
public final class Nesting {
    private final List<Named> elements = new ArrayList<>();
    private final Map<Named, Placed> places = new IdentityHashMap<>();
    private final Map<String, Group> groups = new HashMap<>();
    private final Map<Named, Group> parents = new IdentityHashMap<>();

    public Nesting(Loop loop) {
        elements.addAll(loop.getBlocks());
        Layout layout = loop.getLayout();
        if (layout == null) {
            return;
        }
        Map<String, Shape> shapes = new HashMap<>();
        layout.getShapes().forEach(shape -> shapes.putIfAbsent(shape.getBlock(), shape));
        for (Block block : loop.getBlocks()) {
            Optional.ofNullable(shapes.remove(block.getName())).ifPresent(shape -> places.put(block, shape));
        }
        for (Group group : layout.getGroups()) {
            groups.putIfAbsent(group.getName(), group);
            elements.add(group);
            places.put(group, group);
        }
        for (Note note : layout.getNotes()) {
            elements.add(note);
            places.put(note, note);
        }
        for (Named element : elements) {
            place(element)
                    .flatMap(place -> group(place.getGroup()))
                    .filter(parent -> parent != element && !around(parent).contains(element))
                    .ifPresent(parent -> parents.put(element, parent));
        }
    }

    /** Empty for a block that is placed automatically. */
    public Optional<Placed> place(Named element) {
        return Optional.ofNullable(places.get(element));
    }

    public Optional<Group> group(String name) {
        return name.isEmpty() ? Optional.empty() : Optional.ofNullable(groups.get(name));
    }

    /** The groups that hold it, from the innermost outwards. */
    public List<Group> around(Named element) {
        List<Group> path = new ArrayList<>();
        for (Group group = parents.get(element); group != null; group = parents.get(group)) {
            path.add(group);
        }
        return path;
    }

    /** The name of the group that it stands in; empty on the main diagram. */
    public String groupOf(Named element) {
        Group parent = parents.get(element);
        return parent == null ? "" : parent.getName();
    }

    /** The blocks, groups and notes that a sheet shows. */
    public List<Named> in(String group) {
        return elements.stream()
                .filter(element -> groupOf(element).equals(group))
                .toList();
    }

    /** These, and all that those of them that are groups hold at any depth. */
    public List<Named> withContents(Collection<? extends Element> chosen) {
        Set<Element> set = new HashSet<>(chosen);
        return elements.stream()
                .filter(element ->
                        set.contains(element) || around(element).stream().anyMatch(set::contains))
                .toList();
    }
}
