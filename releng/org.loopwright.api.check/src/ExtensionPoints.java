import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Lists a bundle's extension points from their schemas. */
final class ExtensionPoints {
    private ExtensionPoints() {}

    static void list(Bundle bundle, Listing listing, List<String> faults) throws IOException {
        Path plugin = bundle.folder().resolve("plugin.xml");
        for (Element point : Files.exists(plugin) ? within(read(plugin), "extension-point") : List.<Element>of()) {
            String id = point.getAttribute("id");
            String name = Listing.POINT + (id.contains(".") ? id : bundle.name() + "." + id);
            listing.promise(name, "extension point");
            if (point.getAttribute("schema").isEmpty()) {
                faults.add(name + " has no schema. Write one.");
                continue;
            }
            for (Element element : within(read(bundle.folder().resolve(point.getAttribute("schema"))), "element")) {
                if (element.hasAttribute("name")) {
                    list(name + "/" + element.getAttribute("name"), element, listing, faults);
                }
            }
        }
    }

    private static void list(String name, Element element, Listing listing, List<String> faults) {
        listing.promise(name, "element");
        for (Element child : within(element, "element")) {
            Element group = (Element) child.getParentNode();
            listing.promise(name, "may hold " + child.getAttribute("ref"));
            if (Stream.of(child, group)
                    .anyMatch(one -> !one.getAttribute("maxOccurs").matches("1?"))) {
                listing.promise(name, "may hold several " + child.getAttribute("ref"));
            }
            if (!group.getTagName().equals("choice")
                    && Stream.of(child, group)
                            .noneMatch(one -> one.getAttribute("minOccurs").equals("0"))) {
                listing.demand(name, "must hold " + child.getAttribute("ref"));
            }
        }
        for (Element attribute : within(element, "attribute")) {
            String title = "attribute " + attribute.getAttribute("name");
            listing.promise(name, (title + " " + attribute.getAttribute("type")).strip());
            if (attribute.getAttribute("use").equals("required")) {
                listing.demand(name, "must have " + title);
            }
            within(attribute, "enumeration")
                    .forEach(choice -> listing.promise(name, title + " may be " + choice.getAttribute("value")));
            for (Element meta : within(attribute, "meta.attribute")) {
                for (String type : meta.getAttribute("basedOn").split(":")) {
                    if (!type.isEmpty()) {
                        listing.demand(name, title + " must be a " + type);
                    }
                    if (type.startsWith("org.loopwright.") && !listing.knows(type)) {
                        faults.add(name + " leaks " + type + ", which is no API. Export its package with a version.");
                    }
                }
            }
        }
    }

    private static Element read(Path file) throws IOException {
        try {
            return DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(file.toFile())
                    .getDocumentElement();
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static List<Element> within(Element parent, String tag) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }
}
