package org.loopwright.fmi.internal.file;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.TextFiles;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/** An element of a model description, with the line that messages name. */
record Tag(String name, Map<String, String> attributes, List<Tag> children, int line) {
    static final Tag NONE = new Tag("", Map.of(), List.of(), 0);

    private static final int DEEPEST = 100;
    private static final int MOST = 2_000_000;
    private static final Pattern ENCODING = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"'](\\w[-\\w]*)");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    /** A document type is refused, and with it every entity. */
    static Tag parse(byte[] bytes) {
        Builder builder = new Builder();
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            String text = TextFiles.decode(bytes, legacyEncoding(bytes)).stripLeading();
            factory.newSAXParser().parse(new InputSource(new StringReader(text)), builder);
        } catch (SAXParseException e) {
            boolean doctype = String.valueOf(e.getMessage()).contains("disallow-doctype-decl");
            throw new Tag("", Map.of(), List.of(), e.getLineNumber())
                    .wrong(
                            doctype
                                    ? "It has a DOCTYPE, which could bring in entities and other files, and is not allowed."
                                    : "It is not well-formed XML: " + e.getMessage());
        } catch (InputException e) {
            throw NONE.wrong("It is not text.");
        } catch (SAXException | IOException | ParserConfigurationException e) {
            throw NONE.wrong("It cannot be read: " + e.getMessage());
        }
        return builder.open.element().children.get(0);
    }

    private static Charset legacyEncoding(byte[] bytes) {
        Matcher declared =
                ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1));
        boolean known = declared.find()
                && !declared.group(1).matches("(?i)utf.*|.*ascii")
                && Charset.isSupported(declared.group(1));
        return Charset.forName(known ? declared.group(1) : "windows-1252");
    }

    Tag child(String wanted) {
        return all(wanted).stream().findFirst().orElse(NONE);
    }

    List<Tag> all(String wanted) {
        return children.stream().filter(child -> child.name.equals(wanted)).toList();
    }

    Optional<String> find(String attribute) {
        return Optional.ofNullable(attributes.get(attribute));
    }

    /** Empty if it is absent. */
    String text(String attribute) {
        return find(attribute).orElse("").strip();
    }

    String required(String attribute) {
        if (text(attribute).isEmpty()) {
            throw wrong(name + " lacks its " + attribute + ".");
        }
        return text(attribute);
    }

    boolean flag(String attribute) {
        return !text(attribute).isEmpty() && truth(attribute, text(attribute));
    }

    boolean truth(String attribute, String text) {
        if (!text.matches("(?i)true|false|0|1")) {
            throw wrong(attribute + " is " + Names.quote(text) + ", and not true or false.");
        }
        return text.matches("(?i)true|1");
    }

    OptionalDouble number(String attribute) {
        return text(attribute).isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(number(attribute, text(attribute)));
    }

    double number(String attribute, String text) {
        if (text.matches("(?i)[-+]?(inf(inity)?|nan)")) {
            return text.matches("(?i).*nan")
                    ? Double.NaN
                    : text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        if (!NUMBER.matcher(text).matches()) {
            throw wrong(attribute + " is " + Names.quote(text) + ", which is not a number.");
        }
        return Double.parseDouble(text);
    }

    /** A value reference, an index or a count. */
    long whole(String attribute, String text) {
        if (!text.matches("\\+?\\d{1,10}") || Long.parseLong(text) > 0xffffffffL) {
            throw wrong(attribute + " is " + Names.quote(text) + ", and not a whole number from 0 to 4294967295.");
        }
        return Long.parseLong(text);
    }

    long whole(String attribute) {
        return whole(attribute, required(attribute));
    }

    /** An attribute that is a list. */
    List<String> words(String attribute) {
        return text(attribute).isEmpty() ? List.of() : List.of(text(attribute).split("\\s+"));
    }

    /** With the other's attributes where this one has none. */
    Tag over(Tag defaults) {
        Map<String, String> merged = new HashMap<>(defaults.attributes);
        merged.putAll(attributes);
        return new Tag(name, merged, children, line);
    }

    InputException wrong(String what) {
        return new InputException(
                Archive.DESCRIPTION + (line > 0 ? ", line " + line : "") + ": " + what + " Export the FMU again.");
    }

    @NonNullByDefault({})
    private static final class Builder extends DefaultHandler {
        private final Deque<Tag> open = new ArrayDeque<>(List.of(new Tag("", Map.of(), new ArrayList<>(), 0)));
        private Locator place = new LocatorImpl();
        private int count;

        @Override
        public void setDocumentLocator(Locator locator) {
            place = locator;
        }

        @Override
        public void startElement(String uri, String local, String name, Attributes given) throws SAXException {
            if (open.size() > DEEPEST || ++count > MOST) {
                throw new SAXException(
                        "it is nested more than " + DEEPEST + " deep, or has more than two million elements.");
            }
            Map<String, String> attributes = new HashMap<>();
            for (int i = 0; i < given.getLength(); i++) {
                attributes.put(given.getQName(i), given.getValue(i));
            }
            Tag tag = new Tag(name, attributes, new ArrayList<>(), place.getLineNumber());
            open.element().children.add(tag);
            open.push(tag);
        }

        @Override
        public void endElement(String uri, String local, String name) {
            open.pop();
        }
    }
}
