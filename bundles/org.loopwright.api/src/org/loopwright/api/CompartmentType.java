package org.loopwright.api;

import org.loopwright.base.Folder;

/** A plant model that any loop can use by its id, without a copy of the file. Register it as a service. */
public interface CompartmentType {
    /** What a loop file gives as the compartment's {@code type}. */
    String id();

    /** One sentence for listings. */
    String description();

    /** How a new one is drawn, as a compartment's {@code symbol}; empty for a plain box. */
    default String symbol() {
        return "";
    }

    Folder folder();

    /** The .mo file in {@link #folder()}. Ports and parameters follow from it. */
    String file();
}
