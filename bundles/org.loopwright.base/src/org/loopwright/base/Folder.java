package org.loopwright.base;

import java.nio.file.Path;

/** The files that belong to a loop or a model: a folder on disk, or one inside a bundle. */
public interface Folder {
    /**
     * The file's bytes, at most {@link TextFiles#MAX_BYTES} of them unless it is an archive.
     *
     * @param name relative, with forward slashes
     * @throws InputException if it is missing, unreadable or too large
     */
    byte[] bytes(String name);

    /** How messages name the file. */
    String label(String name);

    /** The file's text, whatever its encoding and line ends. */
    default String text(String name) {
        return InputException.at(Location.of(label(name)), () -> TextFiles.decode(bytes(name)));
    }

    static Folder onDisk(Path directory) {
        return new DiskFolder(directory);
    }

    /** The resources under {@code path} in the bundle of {@code owner}; messages show the last part of the path. */
    static Folder inBundle(Class<?> owner, String path) {
        return new BundleFolder(owner, path);
    }
}
