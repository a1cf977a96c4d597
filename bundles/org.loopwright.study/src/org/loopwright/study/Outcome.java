package org.loopwright.study;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.zip.CRC32;
import org.loopwright.base.Names;

/**
 * How one run went. The arrays are empty for a run that could not start, and must not be changed.
 *
 * @param cause why it did not reach its end; empty if it did
 * @param notes its warnings, such as a controller's fallback
 * @param reached the loop time at which it ended, in seconds
 * @param cost NaN without a cost, or if it did not reach its end
 * @param margins one for each requirement; negative if that failed, NaN if it was not judged
 * @param statistics the {@link #STATISTICS} of each signal in turn; empty unless it reached its end
 * @param course of each drawn signal in turn, the lowest, mean and highest value in each slice of time
 */
public record Outcome(
        int number,
        String cause,
        String notes,
        double reached,
        double cost,
        double[] margins,
        double[] statistics,
        float[] course) {
    public static final List<String> STATISTICS = List.of("final", "min", "max", "mean");

    private static final int LONGEST_TEXT = 2000;

    public Outcome {
        cause = brief(cause);
        notes = brief(notes);
    }

    /** A run that could not start. */
    public static Outcome failed(Case run, String cause) {
        String reason = cause.isBlank() ? "The run could not start." : cause;
        return new Outcome(run.number(), reason, "", 0, Double.NaN, new double[0], new double[0], new float[0]);
    }

    private static String brief(String text) {
        String line = text.replaceAll("\\p{Cc}+", " ").strip();
        return line.length() > LONGEST_TEXT ? line.substring(0, LONGEST_TEXT - 3) + "..." : line;
    }

    public boolean completed() {
        return cause.isEmpty();
    }

    /** Whether it reached its end, and no requirement failed. */
    public boolean passed() {
        return completed() && broken() == 0;
    }

    /** How many requirements failed. */
    public int broken() {
        return (int) Arrays.stream(margins).filter(margin -> margin < 0).count();
    }

    /** "passed", "failed" for a requirement, or "error" if it did not reach its end. */
    public String result() {
        return passed() ? "passed" : completed() ? "failed" : "error";
    }

    public double margin(int requirement) {
        return margins.length == 0 ? Double.NaN : margins[requirement];
    }

    /** @param statistic one of {@link #STATISTICS} */
    public double statistic(int signal, String statistic) {
        return statistics.length == 0
                ? Double.NaN
                : statistics[signal * STATISTICS.size() + STATISTICS.indexOf(statistic)];
    }

    Outcome withoutCourse() {
        return new Outcome(number, cause, notes, reached, cost, margins, statistics, new float[0]);
    }

    /** Every bit of it in ASCII, after its number and a checksum. */
    public String line() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(number);
            out.writeUTF(cause);
            out.writeUTF(notes);
            out.writeDouble(reached);
            out.writeDouble(cost);
            for (double[] values : List.of(margins, statistics)) {
                out.writeInt(values.length);
                for (double value : values) {
                    out.writeDouble(value);
                }
            }
            ByteBuffer floats = ByteBuffer.allocate(Float.BYTES * course.length);
            floats.asFloatBuffer().put(course);
            out.write(floats.array());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        byte[] all = bytes.toByteArray();
        return number + " " + checksum(all) + " " + Base64.getEncoder().encodeToString(all);
    }

    /** @throws IllegalArgumentException unless it is a whole {@link #line} */
    public static Outcome parse(String line) {
        String[] words = line.strip().split(" ");
        byte[] all = Base64.getDecoder().decode(words[words.length - 1]);
        if (words.length != 3 || !words[1].equals(checksum(all))) {
            throw new IllegalArgumentException("Not the outcome of a run: " + Names.quote(line));
        }
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(all))) {
            return new Outcome(
                    in.readInt(),
                    in.readUTF(),
                    in.readUTF(),
                    in.readDouble(),
                    in.readDouble(),
                    doubles(in),
                    doubles(in),
                    floats(in));
        } catch (IOException e) {
            throw new IllegalArgumentException("Not the outcome of a run: " + Names.quote(line), e);
        }
    }

    private static double[] doubles(DataInputStream in) throws IOException {
        double[] values = new double[in.readInt()];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readDouble();
        }
        return values;
    }

    private static float[] floats(DataInputStream in) throws IOException {
        float[] values = new float[in.available() / Float.BYTES];
        ByteBuffer.wrap(in.readAllBytes()).asFloatBuffer().get(values);
        return values;
    }

    private static String checksum(byte[] bytes) {
        CRC32 sum = new CRC32();
        sum.update(bytes);
        return Long.toHexString(sum.getValue());
    }
}
