package org.loopwright.base;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The one place where users' files become text.
 *
 * @hidden
 */
public final class TextFiles {
    public static final int MAX_BYTES = 16 << 20;

    /** For a zip file, which may hold programs. Its reader limits what it unpacks. */
    public static final int MAX_ARCHIVE_BYTES = 256 << 20;

    private static final int[] ZIP = {'P', 'K', 3, 4};

    private TextFiles() {}

    /** @throws InputException if the file is missing, unreadable or too large */
    public static byte[] bytes(Path file) {
        Location location = Location.of(file.toString());
        if (Files.isDirectory(file)) {
            throw new InputException(location, "This is a folder. Name a file in it.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return bytes(in, location);
        } catch (NoSuchFileException e) {
            throw new InputException(location, "There is no such file. Check the name and the folder.");
        } catch (AccessDeniedException e) {
            throw new InputException(location, "You may not read this file. Check its permissions.");
        } catch (IOException e) {
            throw new InputException(location, "The file cannot be read: " + e.getMessage() + ". Check the path.");
        }
    }

    static byte[] bytes(InputStream in, Location location) throws IOException {
        var peeking = new PushbackInputStream(in, ZIP.length);
        byte[] head = peeking.readNBytes(ZIP.length);
        peeking.unread(head);
        int limit = startsWith(head, ZIP) ? MAX_ARCHIVE_BYTES : MAX_BYTES;
        byte[] bytes = peeking.readNBytes(limit + 1);
        if (bytes.length > limit) {
            throw new InputException(
                    location,
                    "The file is larger than the limit of " + (limit >> 20)
                            + " MiB. Check that it is the right file, or split it.");
        }
        return bytes;
    }

    /**
     * Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and otherwise Windows-1252. Every line ends
     * in a line feed afterwards.
     *
     * @throws InputException if the bytes are not text, mix two encodings, or look like another code page
     */
    public static String decode(byte[] bytes) {
        String text = decode(bytes, WesternText.CHARSET);
        if (wideEncoding(bytes).isEmpty() && utf8(bytes).isEmpty()) {
            WesternText.check(decode(bytes, StandardCharsets.ISO_8859_1));
        }
        return text;
    }

    /** As {@link #decode(byte[])}, for a file that names its own legacy code page. */
    public static String decode(byte[] bytes, Charset legacy) {
        if (startsWith(bytes, ZIP)) {
            throw notText();
        }
        String text = wideEncoding(bytes).map(wide -> new String(bytes, wide)).orElseGet(() -> narrow(bytes, legacy));
        // A DOS end-of-file mark or the padding of a preallocated file may follow the text.
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) == '\u001a' || text.charAt(end - 1) == 0)) {
            end--;
        }
        text = text.substring(0, end);
        if (text.indexOf(0) >= 0) {
            throw notText();
        }
        return text.replace("\ufeff", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    private static InputException notText() {
        return new InputException("This is not a text file. Check that it is the right one, or save it as UTF-8.");
    }

    private static String narrow(byte[] bytes, Charset legacy) {
        int skip = startsWith(bytes, 0xef, 0xbb, 0xbf) ? 3 : 0;
        return utf8(bytes).orElseGet(() -> new String(bytes, skip, bytes.length - skip, legacy));
    }

    private static Optional<String> utf8(byte[] bytes) {
        try {
            return Optional.of(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString());
        } catch (CharacterCodingException notUtf8) {
            return Optional.empty();
        }
    }

    /** Without a mark, the zero bytes of the first character tell: every format we read begins with ASCII. */
    private static Optional<Charset> wideEncoding(byte[] bytes) {
        if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, -1, 0, 0, 0)) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (startsWith(bytes, 0, 0, 0xfe, 0xff) || startsWith(bytes, 0, 0, 0, -1)) {
            return Optional.of(Charset.forName("UTF-32BE"));
        }
        if (startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, -1, 0)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        if (startsWith(bytes, 0xfe, 0xff) || startsWith(bytes, 0, -1)) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }

    /** In the pattern, -1 stands for any ASCII character but NUL. */
    private static boolean startsWith(byte[] bytes, int... pattern) {
        if (bytes.length < pattern.length) {
            return false;
        }
        for (int i = 0; i < pattern.length; i++) {
            if (pattern[i] < 0 ? bytes[i] <= 0 : (bytes[i] & 0xff) != pattern[i]) {
                return false;
            }
        }
        return true;
    }
}
