package org.loopwright.model.file;

import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.Location;
import org.loopwright.model.file.internal.Document;
import org.loopwright.model.file.internal.Encoding;
import org.loopwright.model.file.internal.Migrations;
import org.loopwright.model.file.internal.Origin;
import org.loopwright.model.loop.Loop;

/**
 * Reads and writes .loop files.
 *
 * <p>Each element that was read remembers its text, so that saving changes only what was edited. A copy of an element
 * does not: it is written in the canonical form, without comments.
 */
public final class LoopFile {
    /** @hidden */
    public static final int FORMAT = 1;

    private LoopFile() {}

    /**
     * Checks the form of the file, but not what it means. The loop is in a resource of its own.
     *
     * @param label how messages name the file
     * @throws org.loopwright.base.InputException with file, line and column
     */
    public static Loop read(byte[] bytes, String label) {
        return Document.read(bytes, label, Migrations.RELEASED);
    }

    /** @throws org.loopwright.base.InputException if the loop holds something that could not be read back */
    public static byte[] write(Loop loop) {
        return Document.write(loop);
    }

    /**
     * The text of a file, well-formed or not, with line feeds. {@link #encodeLike} leads back.
     *
     * @throws org.loopwright.base.InputException if it is not text
     * @hidden
     */
    public static String text(byte[] bytes) {
        return Encoding.decode(bytes);
    }

    /**
     * The edited text of a loop's model file, in the character set and with the line ends of {@code original}.
     *
     * @hidden
     */
    public static byte[] encodeLike(byte[] original, String text) {
        return Encoding.encodeLike(original, text);
    }

    /** Leaves the file as it was if anything fails; {@link AtomicFile#explain} words the reason. */
    public static void save(Loop loop, Path file) throws IOException {
        AtomicFile.write(file, write(loop));
    }

    /** Where the element's start tag was read; for one added later, its nearest ancestor's; else {@link Location#NONE}. */
    public static Location locate(EObject element) {
        return Origin.locate(element);
    }

    /**
     * Has {@link #locate} give this place for an element that was read from another kind of file.
     *
     * @hidden
     */
    public static void place(EObject element, Location location) {
        Origin.place(element, location);
    }
}
