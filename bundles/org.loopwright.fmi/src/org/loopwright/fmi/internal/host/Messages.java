package org.loopwright.fmi.internal.host;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** What passes between Loopwright and the host. Each message is led by its length, and each request gets one reply. */
public final class Messages {
    /** The largest, in bytes. */
    public static final int LONGEST = 1 << 28;

    private static final int LONGEST_TEXT = 4000;

    private Messages() {}

    public enum Order {
        OPEN,
        SET,
        BEGIN,
        ADVANCE,
        READ,
        CLOSE
    }

    /**
     * @param number the tolerance to open with, or the time to advance to
     * @param numbers the inputs, or their slopes
     * @param watched places among the readable variables, to be added to those that every reply carries
     */
    public record Request(Order order, double number, double[] numbers, int[] watched) {
        public ByteBuffer write() throws IOException {
            var bytes = new ByteArrayOutputStream();
            var out = new DataOutputStream(bytes);
            out.writeByte(order.ordinal());
            out.writeDouble(number);
            writeNumbers(out, numbers);
            out.writeInt(watched.length);
            for (int place : watched) {
                out.writeInt(place);
            }
            return framed(bytes.toByteArray());
        }

        static Request read(DataInputStream in) throws IOException {
            in.readInt();
            Order order = Order.values()[in.readByte()];
            double number = in.readDouble();
            double[] numbers = readNumbers(in);
            int[] watched = new int[in.readInt()];
            for (int i = 0; i < watched.length; i++) {
                watched[i] = in.readInt();
            }
            return new Request(order, number, numbers, watched);
        }
    }

    /**
     * @param failure empty if all went well
     * @param eventDue whether the FMU waits for its inputs, to handle an event
     * @param values of the watched variables, in the order in which they were asked for
     */
    public record Reply(
            List<String> log, String failure, double time, boolean ended, boolean eventDue, double[] values) {
        ByteBuffer write() throws IOException {
            var bytes = new ByteArrayOutputStream();
            var out = new DataOutputStream(bytes);
            out.writeInt(log.size());
            for (String line : log) {
                out.writeUTF(brief(line));
            }
            out.writeUTF(brief(failure));
            out.writeDouble(time);
            out.writeBoolean(ended);
            out.writeBoolean(eventDue);
            writeNumbers(out, values);
            return framed(bytes.toByteArray());
        }

        /** @param in a message without its length */
        public static Reply read(DataInputStream in) throws IOException {
            List<String> log = new ArrayList<>();
            for (int lines = in.readInt(); lines > 0; lines--) {
                log.add(in.readUTF());
            }
            return new Reply(log, in.readUTF(), in.readDouble(), in.readBoolean(), in.readBoolean(), readNumbers(in));
        }
    }

    public static ByteBuffer framed(byte[] message) {
        return ByteBuffer.allocate(Integer.BYTES + message.length)
                .putInt(message.length)
                .put(message)
                .flip();
    }

    /** An FMU's text on one line of bounded length, which cannot steer a terminal. */
    public static String brief(String text) {
        String cut = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
        return cut.replaceAll("[\\p{Cc}\\s]+", " ").strip();
    }

    private static void writeNumbers(DataOutputStream out, double[] numbers) throws IOException {
        out.writeInt(numbers.length);
        for (double number : numbers) {
            out.writeDouble(number);
        }
    }

    private static double[] readNumbers(DataInputStream in) throws IOException {
        int count = in.readInt();
        if (count < 0 || count > LONGEST / Double.BYTES) {
            throw new IOException("The message is damaged");
        }
        double[] numbers = new double[count];
        for (int i = 0; i < count; i++) {
            numbers[i] = in.readDouble();
        }
        return numbers;
    }
}
