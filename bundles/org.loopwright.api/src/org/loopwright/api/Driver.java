package org.loopwright.api;

import java.util.List;

/** Reaches plant hardware by one protocol. Register it as a service. */
public interface Driver {
    /** What its URLs begin with, such as {@code opc.tcp}. */
    String scheme();

    /** One sentence for listings. */
    String description();

    /** The settings of an endpoint that it understands. None may be a secret. */
    List<Parameter> settings();

    /**
     * Returns at once. The connection is made in the background, and made again whenever it is lost, until it is closed.
     *
     * @throws org.loopwright.base.InputException if the URL or a setting is wrong
     */
    Connection open(Endpoint endpoint);
}
