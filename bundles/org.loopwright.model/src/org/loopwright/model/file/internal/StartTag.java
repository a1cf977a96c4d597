package org.loopwright.model.file.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.model.loop.Row;

/** Writes a start tag without its closing bracket. Attributes that were not edited keep their place and spelling. */
final class StartTag {
    private static final Pattern ATTRIBUTE = Pattern.compile("\\G(\\s++([^\\s=]++)\\s*+=\\s*+)(\"[^\"]*+\"|'[^']*+')");

    private record Attribute(String name, String text) {}

    private final EObject element;
    private final Map<String, String> values;
    private final String tag;

    private StartTag(EObject element, int format) {
        this.element = element;
        values = Vocabulary.values(element, format);
        tag = Vocabulary.tag(element.eClass());
    }

    static String of(EObject element, int format) {
        if (element instanceof Row row) {
            Vocabulary.checkCells(row);
        }
        StartTag writer = new StartTag(element, format);
        return Origin.of(element)
                .filter(origin -> !origin.node.startTag.isEmpty())
                .map(writer::edited)
                .orElseGet(writer::canonical);
    }

    private String canonical() {
        StringBuilder text = new StringBuilder("<" + tag);
        values.keySet().forEach(name -> text.append(fresh(name).text()));
        return text.toString();
    }

    private String edited(Origin origin) {
        String old = origin.node.startTag;
        int close = old.length() - (old.endsWith("/>") ? 2 : 1);
        if (values.equals(origin.values) && !(element instanceof Row)) {
            return old.substring(0, close);
        }
        int end = tag.length() + 1;
        List<Attribute> attributes = new ArrayList<>();
        for (Matcher found = ATTRIBUTE.matcher(old).region(end, old.length()); found.find(); end = found.end()) {
            String name = found.group(2);
            if (Objects.equals(values.get(name), origin.values.get(name))) {
                attributes.add(new Attribute(name, found.group()));
            } else if (values.containsKey(name)) {
                attributes.add(new Attribute(
                        name, found.group(1) + quoted(name, found.group(3).charAt(0))));
            }
        }
        insertNew(attributes, origin);
        if (element instanceof Row && !cellsAreInOrder(attributes)) {
            return canonical();
        }
        StringBuilder text = new StringBuilder("<" + tag);
        attributes.forEach(attribute -> text.append(attribute.text()));
        return text.append(old, end, close).toString();
    }

    /** Each goes after the attributes that precede it in the canonical order. */
    private void insertNew(List<Attribute> attributes, Origin origin) {
        int next = 0;
        for (String name : values.keySet()) {
            if (origin.node.attributes().containsKey(name)) {
                next = Math.max(
                        next, attributes.stream().map(Attribute::name).toList().indexOf(name) + 1);
            } else if (!Objects.equals(values.get(name), origin.values.get(name))) {
                attributes.add(next++, fresh(name));
            }
        }
    }

    private boolean cellsAreInOrder(List<Attribute> attributes) {
        return attributes.stream()
                .map(Attribute::name)
                .filter(name -> values.containsKey(name) && Vocabulary.isCell(name))
                .toList()
                .equals(values.keySet().stream().filter(Vocabulary::isCell).toList());
    }

    private Attribute fresh(String name) {
        return new Attribute(name, " " + name + "=" + quoted(name, '"'));
    }

    private String quoted(String name, char quote) {
        StringBuilder text = new StringBuilder().append(quote);
        values.getOrDefault(name, "").codePoints().forEach(character -> {
            if (!isXml(character)) {
                throw refusal(name, character);
            }
            text.append(escape(character, quote));
        });
        return text.append(quote).toString();
    }

    private static String escape(int character, char quote) {
        return switch (character) {
            case '&' -> "&amp;";
            case '<' -> "&lt;";
            case '"' -> quote == '"' ? "&quot;" : "\"";
            case '\'' -> quote == '"' ? "'" : "&apos;";
            // Written plainly, these would be read as a space, a line end or a byte-order mark.
            case '\t', '\n', '\r', 0x85, 0x2028, 0x2029, 0xfeff -> "&#" + character + ";";
            default -> Character.toString(character);
        };
    }

    private static boolean isXml(int character) {
        if (character < ' ') {
            return character == '\t' || character == '\n' || character == '\r';
        }
        return Character.getType(character) != Character.SURROGATE && character != 0xfffe && character != 0xffff;
    }

    private InputException refusal(String name, int character) {
        String owner = Optional.ofNullable(values.get("name"))
                .map(own -> " " + Names.quote(own))
                .orElse("");
        return new InputException(
                Origin.locate(element),
                String.format(
                        Locale.ROOT,
                        "The %s of <%s>%s holds the character U+%04X, which XML cannot store. Remove it, and save again.",
                        name,
                        tag,
                        owner,
                        character));
    }
}
