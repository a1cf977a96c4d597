package org.loopwright.model.file.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.loopwright.base.Location;

/**
 * An XML element, which a migration may change, and the text it was read from. That text is, in order: lead, start tag,
 * head, the children's text, tail, end tag, trail.
 */
public final class Node {
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final List<Node> children = new ArrayList<>();
    private String name;

    Location location;
    /** The line break, comments and indent before the element. */
    String lead = "";
    /** Empty if the element was made or changed by a migration. */
    String startTag = "";
    /** The rest of the start tag's line. */
    String head = "";
    /** What stands between the last child's line and the end tag. */
    String tail = "";
    /** Empty if the start tag closes itself. */
    String endTag = "";
    /** The rest of the line on which the element ends. */
    String trail = "";

    public Node(String name, Location location) {
        this.name = name;
        this.location = location;
    }

    public String name() {
        return name;
    }

    public Location location() {
        return location;
    }

    public void rename(String newName) {
        name = newName;
    }

    /** Modifiable, in the file's order. */
    public Map<String, String> attributes() {
        return attributes;
    }

    /** Modifiable, in the file's order. */
    public List<Node> children() {
        return children;
    }

    /** This node and all below it, in the file's order. */
    public Stream<Node> all() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(Node::all));
    }

    /** The comments around and in this element, but not its children's, each starting a line. */
    String comments(String indent) {
        return Stream.of(lead, head, tail, trail)
                .filter(text -> !text.isBlank())
                .map(text -> text.startsWith("\n") ? text.stripTrailing() : "\n" + indent + text.strip())
                .reduce("", String::concat);
    }
}
