package org.loopwright.history;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import org.loopwright.base.InputException;

/**
 * Where one node's history is. It holds no secret.
 *
 * @param file of SQLite; without one, {@code url} names a PostgreSQL database
 * @param node its name in the store; a reader may leave it empty if there is only one
 */
public record Place(Optional<Path> file, String url, String node) {
    public static final String PASSWORD_VARIABLE = "LOOPWRIGHT_HISTORY_PASSWORD";

    private static final String HOST = "(?:[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::\\d{1,5})?";
    private static final Pattern URL =
            Pattern.compile("jdbc:postgresql://" + HOST + "(?:," + HOST + "){0,15}/[^/?@]+(?:\\?.*)?");
    private static final Pattern SECRET = Pattern.compile("(?i)password=|//[^/]*@");

    /** In a node's data folder. */
    public static Place in(Path folder) {
        return new Place(Optional.of(folder.resolve("history.db")), "", "local");
    }

    /** @throws InputException if the URL is wrong. The message never repeats it, since it may hold a password */
    public static Place server(String url, String node) {
        if (SECRET.matcher(url).find()) {
            throw new InputException(
                    "A password in the URL could be seen by every user of this computer. Put it in ~/.pgpass or in "
                            + PASSWORD_VARIABLE + ", and name the user as in ?user=NAME.");
        }
        if (!URL.matcher(url).matches() || org.postgresql.Driver.parseURL(url, new Properties()) == null) {
            throw new InputException(
                    "That is no URL of a PostgreSQL database. Write it as jdbc:postgresql://HOST:5432/DATABASE?user=NAME.");
        }
        return new Place(Optional.empty(), url, node);
    }

    @Override
    public String toString() {
        return file.map(Path::toString).orElse(url.replaceFirst("\\?.*", ""));
    }
}
