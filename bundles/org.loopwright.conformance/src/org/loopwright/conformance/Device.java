package org.loopwright.conformance;

import java.nio.file.Path;
import org.loopwright.api.Endpoint;

/** A TCP server on loopback that a {@link DriverContract} talks to. One of its tags holds the whole numbers from 0 to 100. */
public interface Device {
    /** Where it listens. */
    int port();

    /**
     * How the driver reaches it by way of another port on 127.0.0.1, at which the contract cuts and stalls the line.
     *
     * @param home an empty folder
     */
    Endpoint endpoint(int relayPort, Path home) throws Exception;

    /** The address of the tag, which can be read and written. */
    String tag();

    /** A well-formed address at which the server has nothing. */
    String missingTag();

    /** The tag's value, as the server itself has it. */
    double get() throws Exception;

    /** Changes the tag in the server itself. */
    void set(double value) throws Exception;

    /** Called after each test. */
    void stop() throws Exception;
}
