package org.loopwright.history.internal.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;

/** Builds a record. {@link Unpacker} reads it. */
public final class Packer {
    private ByteBuffer buffer = ByteBuffer.allocate(160);

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
        }
        return buffer;
    }

    /** Seven bits to a byte, so that small counts are short. */
    public Packer count(long value) {
        ByteBuffer out = room(10);
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            out.put((byte) (rest | 0x80));
        }
        out.put((byte) rest);
        return this;
    }

    public Packer flag(boolean value) {
        return count(value ? 1 : 0);
    }

    public Packer number(double value) {
        room(Double.BYTES).putDouble(value);
        return this;
    }

    public Packer numbers(double[] values) {
        count(values.length);
        for (double value : values) {
            number(value);
        }
        return this;
    }

    public Packer bytes(byte[] data) {
        count(data.length).room(data.length).put(data);
        return this;
    }

    public Packer text(String text) {
        return bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    public <T> Packer each(Collection<T> items, Consumer<T> pack) {
        count(items.size());
        items.forEach(pack);
        return this;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }
}
