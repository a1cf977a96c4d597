package org.loopwright.api;

import org.loopwright.base.Folder;

/** A loop that ships with a bundle: {@code name().loop} and the files it uses. Register it as a service. */
public interface Example {
    /** What the user types to open it. */
    String name();

    /** One sentence for listings. */
    String description();

    Folder folder();
}
