package org.loopwright.base;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;

record DiskFolder(Path directory) implements Folder {
    @Override
    public byte[] bytes(String name) {
        try {
            return TextFiles.bytes(directory.resolve(name.replace('\\', '/')));
        } catch (InvalidPathException e) {
            throw new InputException(Names.quote(name) + " is not a file name. Correct it.");
        }
    }

    @Override
    public String label(String name) {
        String folder = directory.toString();
        return folder.isEmpty() || name.startsWith("/") ? name : folder + "/" + name;
    }
}
