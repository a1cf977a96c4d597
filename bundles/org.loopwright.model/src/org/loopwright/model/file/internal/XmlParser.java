package org.loopwright.model.file.internal;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Builds the element tree with the JDK's parser, and words its complaints for an engineer. */
final class XmlParser extends DefaultHandler {
    private static final int DEEPEST = 32;
    private static final int MOST_ELEMENTS = 100_000;
    private static final String NO_DOCTYPE = "http://apache.org/xml/features/disallow-doctype-decl";

    private final String text;
    private final String label;
    private final Consumer<Node> rootCheck;
    private final TextCutter cutter;
    private final Deque<Node> open = new ArrayDeque<>();
    private final List<Node> roots = new ArrayList<>();
    private int elements;

    private XmlParser(String text, String label, Consumer<Node> rootCheck) {
        this.text = text;
        this.label = label;
        this.rootCheck = rootCheck;
        cutter = new TextCutter(text, label);
    }

    /** @param rootCheck sees the root's start tag before anything after it is read */
    static Node parse(String text, String label, Consumer<Node> rootCheck) {
        if (text.isBlank()) {
            throw new InputException(
                    new Location(label, 1, 1), "The file is empty. Restore it from a copy, or start from an example.");
        }
        if (!text.stripLeading().startsWith("<")) {
            throw new InputException(
                    new Location(label, 1, 1),
                    "This is not a loop file: it does not begin with <?xml or <loop. Check that it is the right file.");
        }
        return new XmlParser(text, label, rootCheck).parse();
    }

    /** Which letters of other alphabets a name may hold is the parser's to say. */
    static boolean isName(String name) {
        if (name.matches("[A-Za-z_][\\w.-]{0,200}")) {
            return true;
        }
        try {
            return parse("<a " + name + "=''/>", "", root -> {}).attributes().containsKey(name);
        } catch (InputException refused) {
            return false;
        }
    }

    private Node parse() {
        // The text is decoded already, and blank lines before the declaration would be an error.
        Matcher declaration = Encoding.DECLARATION.matcher(text);
        String body = declaration.replaceFirst(found -> found.group().replaceAll("[^\n]", " "));
        try {
            newParser().parse(new InputSource(new StringReader(body)), this);
        } catch (SAXParseException e) {
            throw explain(e);
        } catch (SAXException | IOException e) {
            // The parser has no message of its own for a DOCTYPE inside an element.
            throw doctype(cutter.locate(Math.max(0, text.indexOf("<!DOCTYPE", cutter.position()))));
        }
        return roots.get(0);
    }

    private static SAXParser newParser() {
        try {
            SAXParser parser = SAXParserFactory.newDefaultInstance().newSAXParser();
            parser.getXMLReader().setFeature(NO_DOCTYPE, true);
            // Not ENGLISH: it has no messages of its own, and would fall back on the user's language.
            parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
            return parser;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("The JDK's XML parser cannot be set up", e);
        }
    }

    @Override
    @NonNullByDefault({})
    public void startElement(String uri, String localName, String name, Attributes attributes) {
        Node node = new Node(name, Location.NONE);
        for (int i = 0; i < attributes.getLength(); i++) {
            node.attributes().put(attributes.getQName(i), attributes.getValue(i));
        }
        cutter.start(node);
        if (open.isEmpty()) {
            roots.add(node);
            rootCheck.accept(node);
        } else {
            open.getLast().children().add(node);
        }
        open.addLast(node);
        if (open.size() > DEEPEST) {
            throw new InputException(
                    node.location,
                    "Elements are nested too deep: the limit is " + DEEPEST + ". Check that each one is closed.");
        }
        if (++elements > MOST_ELEMENTS) {
            throw new InputException(
                    node.location,
                    "The file has more than the limit of " + MOST_ELEMENTS + " elements. Split the loop.");
        }
    }

    @Override
    @NonNullByDefault({})
    public void endElement(String uri, String localName, String name) {
        Node node = open.removeLast();
        cutter.end(node);
        if (open.isEmpty()) {
            node.trail = text.substring(cutter.position());
        }
    }

    private InputException explain(SAXParseException failure) {
        Location at = new Location(label, Math.max(1, failure.getLineNumber()), Math.max(1, failure.getColumnNumber()));
        String message = String.valueOf(failure.getMessage());
        if (message.contains(NO_DOCTYPE)) {
            return doctype(at);
        }
        boolean ranOut = message.startsWith("Premature end") || message.contains("must start and end within");
        if (ranOut && text.stripTrailing().endsWith("</loop>")) {
            return new InputException(
                    cutter.locate(Math.max(cutter.position(), text.lastIndexOf("<!--"))),
                    "A comment or a tag is never closed. Add the missing --> or >.");
        }
        boolean complete = !roots.isEmpty() && open.isEmpty();
        if (ranOut || !complete && text.lastIndexOf('<') > text.lastIndexOf('>') && !text.contains("</loop>")) {
            return new InputException(
                    cutter.locate(text.length()),
                    "The file ends too early, and seems to be cut short. Restore it from a copy, or complete it up to"
                            + " </loop>.");
        }
        return new InputException(
                at, "The file is not well-formed XML. " + message.strip() + " " + remedy(message, complete));
    }

    private static String remedy(String message, boolean complete) {
        if (complete) {
            return "Remove what follows </loop>.";
        }
        if (message.contains("entity") || message.contains("'<' character")) {
            return "In a value, write & as &amp; and < as &lt;.";
        }
        return "Correct it in a text editor.";
    }

    private static InputException doctype(Location at) {
        return new InputException(
                at,
                "A loop file may not have a DOCTYPE, and entities are never expanded. Remove it, and write the values out.");
    }
}
