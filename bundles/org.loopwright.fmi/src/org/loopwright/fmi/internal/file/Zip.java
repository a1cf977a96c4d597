package org.loopwright.fmi.internal.file;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;

/** A zip file in memory, by its central directory. The JDK's readers need a file on disk, and cannot tell a link. */
final class Zip {
    static final int MOST_ENTRIES = 50_000;

    private static final int END = 0x06054b50;
    private static final int END_BYTES = 22;
    private static final int LOCATOR_64 = 0x07064b50;
    private static final int CENTRAL = 0x02014b50;
    private static final int LOCAL = 0x04034b50;
    private static final long SEE_ZIP64 = 0xffffffffL;

    /** @param mode the Unix file mode, or 0 */
    record Entry(String name, int mode, boolean encrypted, int method, long crc, long packed, long size, long offset) {
        boolean isLink() {
            return (mode & 0xf000) == 0xa000;
        }
    }

    private final ByteBuffer bytes;

    Zip(byte[] content) {
        bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    }

    List<Entry> entries() {
        try {
            return directory();
        } catch (IndexOutOfBoundsException | ArithmeticException e) {
            throw damaged();
        }
    }

    private List<Entry> directory() {
        int end = bytes.limit() - END_BYTES;
        while (end >= 0 && bytes.getInt(end) != END) {
            end--;
        }
        if (end < 0) {
            throw bytes.limit() >= 4 && bytes.getInt(0) == LOCAL
                    ? damaged()
                    : new InputException("This is no FMU: it is not a zip archive. Check that it is the right file.");
        }
        long count = u16(end + 10);
        long first = u32(end + 16);
        if (end >= 20 && bytes.getInt(end - 20) == LOCATOR_64) {
            int end64 = Math.toIntExact(bytes.getLong(end - 12));
            count = bytes.getLong(end64 + 32);
            first = bytes.getLong(end64 + 48);
        }
        if (count < 0 || count > MOST_ENTRIES) {
            throw new InputException("The archive has more than the limit of " + MOST_ENTRIES
                    + " entries. Export the FMU with fewer files.");
        }
        List<Entry> entries = new ArrayList<>();
        for (int at = Math.toIntExact(first);
                entries.size() < count;
                at += 46 + u16(at + 28) + u16(at + 30) + u16(at + 32)) {
            entries.add(entry(at));
        }
        return entries;
    }

    private Entry entry(int at) {
        if (bytes.getInt(at) != CENTRAL) {
            throw damaged();
        }
        int extra = at + 46 + u16(at + 28);
        long[] sizePackedOffset = {u32(at + 24), u32(at + 20), u32(at + 42)};
        for (int field = extra; field + 4 <= extra + u16(at + 30); field += 4 + u16(field + 2)) {
            for (int i = 0, place = field + 4; u16(field) == 1 && i < sizePackedOffset.length; i++) {
                if (sizePackedOffset[i] == SEE_ZIP64) {
                    sizePackedOffset[i] = bytes.getLong(place);
                    place += Long.BYTES;
                }
            }
        }
        if ((sizePackedOffset[0] | sizePackedOffset[1] | sizePackedOffset[2]) < 0) {
            throw damaged();
        }
        String name = new String(bytes.array(), at + 46, u16(at + 28), StandardCharsets.UTF_8);
        return new Entry(
                name.contains("\ufffd")
                        ? new String(bytes.array(), at + 46, u16(at + 28), Charset.forName("IBM437"))
                        : name,
                u16(at + 40),
                (u16(at + 8) & 1) != 0,
                u16(at + 10),
                u32(at + 16),
                sizePackedOffset[1],
                sizePackedOffset[0],
                sizePackedOffset[2]);
    }

    /** Writes no more than the entry's declared size, whatever it really holds. */
    void copy(Entry entry, OutputStream out) throws IOException {
        if (entry.encrypted || entry.method != 0 && entry.method != 8) {
            throw new InputException("The entry " + Names.quote(entry.name)
                    + " is encrypted, or packed by a method that FMUs may not use. Pack it with deflate.");
        }
        Inflater inflater = new Inflater(true);
        try (InputStream in = entry.method == 0 ? packed(entry) : new InflaterInputStream(packed(entry), inflater)) {
            CRC32 crc = new CRC32();
            byte[] buffer = new byte[1 << 16];
            long left = entry.size;
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                left -= read;
                if (left < 0) {
                    throw damaged();
                }
                crc.update(buffer, 0, read);
                out.write(buffer, 0, read);
            }
            if (left != 0 || crc.getValue() != entry.crc) {
                throw damaged();
            }
        } catch (ZipException | EOFException | IndexOutOfBoundsException | ArithmeticException e) {
            throw damaged();
        } finally {
            inflater.end();
        }
    }

    private InputStream packed(Entry entry) {
        int at = Math.toIntExact(entry.offset);
        int start = at + 30 + u16(at + 26) + u16(at + 28);
        if (bytes.getInt(at) != LOCAL || entry.packed > bytes.limit() - start) {
            throw damaged();
        }
        return new ByteArrayInputStream(bytes.array(), start, (int) entry.packed);
    }

    private int u16(int at) {
        return Short.toUnsignedInt(bytes.getShort(at));
    }

    private long u32(int at) {
        return Integer.toUnsignedLong(bytes.getInt(at));
    }

    private static InputException damaged() {
        return new InputException("The FMU's zip archive is damaged or cut short. Copy or export it again.");
    }
}
