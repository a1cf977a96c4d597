package org.loopwright.tables;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;

/** The XML parts of a zip file, which together may unpack only to a bounded size. */
final class Archive {
    private static final long MOST_BYTES = 256L << 20;
    /** Sheets of constant values pack to about a fortieth. */
    private static final long MOST_GROWTH = 200;

    private final ZipFile zip;
    private long bytesLeft;

    /** Is told of each start tag, and may read on to the end of its element. */
    interface Visitor {
        void visit(XMLStreamReader xml) throws XMLStreamException;
    }

    Archive(ZipFile zip, int packedBytes) {
        this.zip = zip;
        bytesLeft = Math.min(MOST_BYTES, (4L << 20) + MOST_GROWTH * packedBytes);
    }

    /** Returns false if there is no such part. */
    boolean visit(String part, Visitor visitor) throws IOException, XMLStreamException {
        Optional<ZipEntry> entry = zip.stream()
                .map(ZipEntry.class::cast)
                .filter(candidate -> candidate.getName().replace('\\', '/').equalsIgnoreCase(part))
                .findFirst();
        if (entry.isEmpty()) {
            return false;
        }
        if (entry.get().getSize() > bytesLeft) {
            throw tooLarge();
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty("jdk.xml.maxElementDepth", 100);
        try (InputStream in = new Counted(zip.getInputStream(entry.get()))) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    visitor.visit(xml);
                }
            }
        }
        return true;
    }

    /** Whatever its namespace; empty if absent. */
    static String attribute(XMLStreamReader xml, String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    private static InputException tooLarge() {
        return new InputException("The workbook unpacks to more than the limit of " + (MOST_BYTES >> 20) + " MiB or "
                + MOST_GROWTH + " times its size. Copy the rows you need to a new workbook, or save them as CSV.");
    }

    /** The size that an entry declares may be false. */
    private final class Counted extends FilterInputStream {
        Counted(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            count(1);
            return super.read();
        }

        @Override
        public int read(byte @Nullable [] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            count(Math.max(read, 0));
            return read;
        }

        private void count(int bytes) {
            bytesLeft -= bytes;
            if (bytesLeft < 0) {
                throw tooLarge();
            }
        }
    }
}
