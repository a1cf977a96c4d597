package org.loopwright.packages;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** An element of a POM or of the target definition. */
record Xml(Element element) {
    static Xml read(Path file) throws IOException {
        return parse(Files.readAllBytes(file), file.toString());
    }

    static Xml parse(byte[] bytes, String label) throws IOException {
        try {
            var factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            return new Xml(factory.newDocumentBuilder()
                    .parse(new ByteArrayInputStream(bytes))
                    .getDocumentElement());
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(label + " cannot be read: " + e.getMessage(), e);
        }
    }

    /** The elements of this name, at any depth. */
    List<Xml> all(String name) {
        NodeList found = element.getElementsByTagName(name);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> new Xml((Element) found.item(i)))
                .toList();
    }

    /** The elements at a path such as {@code licenses/license}. */
    List<Xml> at(String path) {
        String[] steps = path.split("/", 2);
        List<Xml> children = new ArrayList<>();
        for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child && child.getTagName().equals(steps[0])) {
                children.add(new Xml(child));
            }
        }
        return steps.length == 1
                ? children
                : children.stream()
                        .flatMap(child -> child.at(steps[1]).stream())
                        .toList();
    }

    /** Empty if there is no such element. */
    String text(String path) {
        return at(path).stream()
                .map(found -> found.element.getTextContent().strip().replaceAll("\\s+", " "))
                .findFirst()
                .orElse("");
    }
}
