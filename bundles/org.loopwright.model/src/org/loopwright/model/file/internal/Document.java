package org.loopwright.model.file.internal;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.impl.ResourceImpl;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.TextFiles;
import org.loopwright.model.loop.Loop;

/** The file that a loop was read from, attached to that loop. */
public final class Document extends AdapterImpl {
    private final byte[] bytes;
    private final int format;
    /** What the loop prints as while nothing is edited. */
    private final String unedited;

    private Document(byte[] bytes, int format, String unedited) {
        this.bytes = bytes.clone();
        this.format = format;
        this.unedited = unedited;
    }

    public static Loop read(byte[] bytes, String label, Migrations migrations) {
        String text = InputException.at(new Location(label, 1, 1), () -> Encoding.decode(checkSize(bytes)));
        Node root = XmlParser.parse(text, label, migrations::formatOf);
        boolean upgraded = migrations.upgrade(root);
        int format = migrations.newestFormat();
        Loop loop = Binder.bind(root, format);
        loop.eAdapters().add(new Document(bytes, format, upgraded ? Printer.print(loop, format) : text));
        // A scheme of our own: the label need not be a path, and EMF must not try to open it.
        new ResourceImpl(URI.createURI("loopwright:/" + URI.encodeSegment(label, false)))
                .getContents()
                .add(loop);
        return loop;
    }

    public static byte[] write(Loop loop) {
        Optional<Document> source = Origin.attached(loop, Document.class);
        String text = Printer.print(loop, source.map(read -> read.format).orElse(Migrations.RELEASED.newestFormat()));
        if (source.isPresent() && text.equals(source.get().unedited)) {
            return source.get().bytes.clone();
        }
        // Never replace a good file by one that is beyond the reader's limits.
        String label = Origin.locate(loop).file();
        XmlParser.parse(text, label, root -> {});
        byte[] written = source.map(read -> Encoding.encodeLike(read.bytes, text))
                .orElseGet(() -> text.getBytes(StandardCharsets.UTF_8));
        return InputException.at(Location.of(label), () -> checkSize(written));
    }

    private static byte[] checkSize(byte[] bytes) {
        if (bytes.length > TextFiles.MAX_BYTES) {
            throw new InputException(
                    "The loop is larger than the limit of " + (TextFiles.MAX_BYTES >> 20) + " MiB. Split it.");
        }
        return bytes;
    }
}
