package org.loopwright.history.internal.store;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Reads what a {@link Packer} has built. Damage shows as a {@link BufferUnderflowException}. */
public final class Unpacker {
    private final ByteBuffer buffer;

    public Unpacker(byte[] data) {
        buffer = ByteBuffer.wrap(data);
    }

    boolean hasMore() {
        return buffer.hasRemaining();
    }

    public long count() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = buffer.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    private int length() {
        long length = count();
        if (length < 0 || length > buffer.remaining()) {
            throw new BufferUnderflowException();
        }
        return (int) length;
    }

    public boolean flag() {
        return count() != 0;
    }

    public double number() {
        return buffer.getDouble();
    }

    public double[] numbers() {
        double[] values = new double[length()];
        Arrays.setAll(values, i -> number());
        return values;
    }

    public byte[] bytes() {
        byte[] data = new byte[length()];
        buffer.get(data);
        return data;
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    public <K, V> Map<K, V> map(Supplier<K> key, Supplier<V> value) {
        Map<K, V> entries = new LinkedHashMap<>();
        for (int left = length(); left > 0; left--) {
            entries.put(key.get(), value.get());
        }
        return entries;
    }

    public <T> List<T> each(Supplier<T> unpack) {
        int length = length();
        List<T> items = new ArrayList<>(length);
        while (items.size() < length) {
            items.add(unpack.get());
        }
        return items;
    }
}
