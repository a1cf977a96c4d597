package org.loopwright.api;

import org.loopwright.base.Folder;

/** An example whose files are in the folder {@code examples/NAME} of the subclass's bundle. */
public abstract class BundledExample implements Example {
    private final String name;
    private final String description;

    protected BundledExample(String name, String description) {
        this.name = name;
        this.description = description;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String description() {
        return description;
    }

    @Override
    public final Folder folder() {
        return Folder.inBundle(getClass(), "examples/" + name);
    }
}
