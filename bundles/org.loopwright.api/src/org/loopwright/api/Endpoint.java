package org.loopwright.api;

import java.nio.file.Path;
import java.util.Map;

/**
 * A server, and how to talk to it.
 *
 * @param settings by the names of {@link Driver#settings()}; an absent one has its default
 * @param home the folder with this party's certificates, trust decisions and passwords
 */
public record Endpoint(String url, Map<String, String> settings, Path home) {
    public Endpoint {
        settings = Map.copyOf(settings);
    }
}
