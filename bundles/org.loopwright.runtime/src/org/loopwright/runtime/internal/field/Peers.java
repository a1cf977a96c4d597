package org.loopwright.runtime.internal.field;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.loopwright.api.Connection;
import org.loopwright.api.Driver;
import org.loopwright.api.Parameter;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.engine.Library;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Peer;

/** Opens connections through the installed drivers. */
public final class Peers {
    private Peers() {}

    public static Map<String, String> settings(Peer peer) {
        Map<String, String> settings = new TreeMap<>();
        peer.getSettings()
                .forEach(setting -> settings.put(
                        setting.getName().strip(), setting.getValue().strip()));
        return settings;
    }

    /**
     * @param identity the certificate to show, unless the settings name one or the driver knows of none
     * @throws InputException if there is no driver for the URL, or a setting is wrong
     */
    public static Connection open(
            Library library, String url, Map<String, String> settings, String identity, Path home) {
        Driver driver = driver(library, url, settings.keySet());
        Map<String, String> all = new HashMap<>(settings);
        if (driver.settings().stream().anyMatch(setting -> setting.name().equals("identity"))) {
            all.putIfAbsent("identity", identity);
        }
        return library.connect(new org.loopwright.api.Endpoint(url.strip(), all, home));
    }

    /** @throws InputException if it has no driver, or a setting that its driver does not know */
    public static void check(Library library, Peer peer) {
        Set<String> names = new HashSet<>(settings(peer).keySet());
        names.remove(Station.UNCERTAIN);
        InputException.at(LoopFile.locate(peer), () -> driver(library, peer.getUrl(), names));
    }

    private static Driver driver(Library library, String url, Set<String> settings) {
        Driver driver = library.driver(url);
        List<String> known = driver.settings().stream().map(Parameter::name).toList();
        settings.stream().filter(name -> !known.contains(name)).findFirst().ifPresent(name -> {
            throw new InputException(
                    name.toLowerCase(Locale.ROOT).contains("password")
                            ? "A password does not belong in a loop. Remove it, and store it with 'loopwright trust'."
                            : "The driver has no setting " + Names.quote(name) + ". " + Names.suggest(name, known));
        });
        return driver;
    }
}
