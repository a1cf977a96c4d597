package org.loopwright.base;

import java.io.IOException;
import java.io.InputStream;

record BundleFolder(Class<?> owner, String path) implements Folder {
    @Override
    public byte[] bytes(String name) {
        Location location = Location.of(label(name));
        try (InputStream in = owner.getResourceAsStream("/" + path + "/" + name)) {
            if (in == null) {
                throw new InputException(location, "The bundle has no such file. Check the name.");
            }
            return TextFiles.bytes(in, location);
        } catch (IOException e) {
            throw new InputException(
                    location, "The file cannot be read: " + e.getMessage() + ". Reinstall its bundle.");
        }
    }

    @Override
    public String label(String name) {
        return path.substring(path.lastIndexOf('/') + 1) + "/" + name;
    }
}
