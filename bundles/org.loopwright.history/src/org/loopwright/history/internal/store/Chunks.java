package org.loopwright.history.internal.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.InflaterInputStream;

/** The bytes of a chunk: all steps in time, and then all records, deflated. */
final class Chunks {
    /** No chunk covers more, which lets a query bound its search. */
    static final long LONGEST_MICROS = 600_000_000;

    private Chunks() {}

    static byte[] pack(List<Stamped> records) {
        Packer out = new Packer().count(records.size());
        long time = 0;
        for (Stamped record : records) {
            out.count(record.time() - time);
            time = record.time();
        }
        records.forEach(record -> out.bytes(record.data()));
        return out.toBytes();
    }

    static List<Stamped> unpack(byte[] data) {
        Unpacker in = new Unpacker(data);
        List<Long> steps = in.each(in::count);
        List<Stamped> records = new ArrayList<>(steps.size());
        long time = 0;
        for (long step : steps) {
            time += step;
            records.add(new Stamped(time, in.bytes()));
        }
        return records;
    }

    static byte[] deflate(byte[] data) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setInput(data);
        deflater.finish();
        var out = new ByteArrayOutputStream(data.length / 2);
        for (byte[] part = new byte[8192]; !deflater.finished(); ) {
            out.write(part, 0, deflater.deflate(part));
        }
        deflater.end();
        return out.toByteArray();
    }

    static byte[] inflate(byte[] data) throws SQLException {
        try (var in = new InflaterInputStream(new ByteArrayInputStream(data))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new SQLException("A chunk of values is damaged", e);
        }
    }
}
