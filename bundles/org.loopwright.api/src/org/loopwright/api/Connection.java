package org.loopwright.api;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;

/**
 * A lasting link to one server. Addresses are as users write them. Any thread may call it.
 *
 * <p>Every call returns by its deadline, and at once while there is no session. What could not be sent by then is never
 * sent later.
 */
public interface Connection extends AutoCloseable {
    /**
     * @param session rises with each new or resumed session; 0 while there is none
     * @param detail to whom and how it is connected, or else the cause and its remedy
     * @param refused whether the last attempt failed for a reason that only a person can remove, such as a wrong password
     */
    record State(long session, String detail, boolean refused) {
        public boolean isUp() {
            return session > 0;
        }
    }

    /**
     * @param value the number that the tag was given, after rounding to its type; NaN unless it was accepted
     * @param detail why it was not accepted
     */
    record Written(Result result, double value, String detail) {
        public enum Result {
            ACCEPTED,
            /** By the server, or because the value does not fit the tag's type. */
            REFUSED,
            NOT_SENT,
            /** It was sent, but no answer came in time. */
            UNKNOWN
        }
    }

    /** An entry of the server's tree. */
    record Child(String name, String address, boolean isTag) {}

    /** @param gap why the list is incomplete, if it is */
    record Listing(List<Child> children, Optional<String> gap) {}

    /**
     * A value of any type, for a person to read.
     *
     * @param detail why it is not good
     * @param exists whether the address names a variable of the server
     */
    record Text(String value, Reading.Quality quality, String detail, boolean exists) {}

    /** An address is malformed, or the server has nothing there. */
    final class NoSuchAddress extends IOException {
        private static final long serialVersionUID = 1L;

        public NoSuchAddress(String message) {
            super(message);
        }
    }

    State state();

    /** Waits until there is a session or an attempt has failed, at most until the deadline. */
    State await(Duration deadline);

    /** Describes tags and server, and changes nothing. */
    Survey survey(List<String> addresses, Duration deadline) throws IOException;

    /** One fresh reading for each address. What cannot be read is bad; truth values are 0 and 1. */
    List<Reading> read(List<String> addresses, Duration deadline);

    /** One result for each address. A value that is not finite is refused. */
    List<Written> write(List<String> addresses, double[] values, Duration deadline);

    /** One for each address, for commissioning. By default they are the numbers that {@link #read} gives. */
    default List<Text> readText(List<String> addresses, Duration deadline) throws IOException {
        List<Survey.Tag> tags = survey(addresses, deadline.dividedBy(2)).tags();
        List<Reading> readings = read(addresses, deadline.dividedBy(2));
        List<Text> texts = new ArrayList<>();
        for (int i = 0; i < addresses.size(); i++) {
            Optional<String> defect = tags.get(i).defect();
            Reading reading = readings.get(i);
            String number = String.valueOf(reading.value()).replaceFirst("\\.0$", "");
            texts.add(
                    reading.isUsable()
                            ? new Text(number, reading.quality(), "", true)
                            : new Text("", reading.quality(), defect.orElse("It gave no number."), defect.isEmpty()));
        }
        return texts;
    }

    /**
     * Writes a value as a person typed it, for commissioning. By default it must be a number.
     *
     * @throws org.loopwright.base.InputException if there is no such tag, or the text is no value of its type
     */
    default Written writeText(String address, String text, Duration deadline) throws IOException {
        if (!text.strip().matches(Numbers.PATTERN)) {
            throw new InputException(Names.quote(text) + " is no number. Write one such as 12.5, or 1 for true.");
        }
        return write(List.of(address), new double[] {Double.parseDouble(text)}, deadline)
                .get(0);
    }

    /**
     * @param address empty for the top of the tree
     * @throws NoSuchAddress if there is no such entry
     */
    default Listing browse(String address, Duration deadline) throws IOException {
        throw new IOException("This driver cannot list a server's tags. Type their addresses.");
    }

    /**
     * Calls a method of the server that takes and returns a text.
     *
     * @param owner the address of the object that has the method
     * @throws org.loopwright.base.InputException if the server refuses the caller
     * @throws IOException if it cannot be reached, or gives no answer
     */
    default String call(String owner, String method, String argument, Duration deadline) throws IOException {
        throw new IOException("This driver cannot call methods.");
    }

    @Override
    void close();
}
