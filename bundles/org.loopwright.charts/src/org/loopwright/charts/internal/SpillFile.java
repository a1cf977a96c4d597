package org.loopwright.charts.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** Numbers in a temporary file, which is made when first needed and is gone when it is closed or the program ends. */
public final class SpillFile {
    private Optional<FileChannel> channel = Optional.empty();
    private long size;

    /** Returns the place of the first number. */
    long append(double[] numbers) throws IOException {
        if (channel.isEmpty()) {
            channel = Optional.of(FileChannel.open(
                    Files.createTempFile("loopwright-run", ".tmp"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE));
        }
        ByteBuffer bytes = buffer(numbers.length);
        bytes.asDoubleBuffer().put(numbers);
        while (bytes.hasRemaining()) {
            channel.get().write(bytes, size * Double.BYTES + bytes.position());
        }
        size += numbers.length;
        return size - numbers.length;
    }

    void read(long place, double[] into, int offset, int count) throws IOException {
        ByteBuffer bytes = buffer(count);
        while (bytes.hasRemaining()) {
            if (channel.orElseThrow().read(bytes, place * Double.BYTES + bytes.position()) < 0) {
                throw new IOException("The temporary file of the run has been cut short");
            }
        }
        bytes.flip().asDoubleBuffer().get(into, offset, count);
    }

    private static ByteBuffer buffer(int numbers) {
        return ByteBuffer.allocate(numbers * Double.BYTES).order(ByteOrder.nativeOrder());
    }

    public void close() throws IOException {
        if (channel.isPresent()) {
            channel.get().close();
        }
    }
}
