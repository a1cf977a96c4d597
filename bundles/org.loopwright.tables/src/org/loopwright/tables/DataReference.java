package org.loopwright.tables;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;

/**
 * A column of a data file, given where a schedule can stand: {@code Flow from log.csv}, perhaps with options, as in
 * {@code Flow from log.csv, zone Europe/Berlin, decimal comma}.
 */
public record DataReference(String column, String file, String options) {
    private static final Pattern FILE = Pattern.compile("(?i)\\.(?:csv|tsv|txt|dat|prn|log|xlsx)(?=\\s*(?:,|$))");
    private static final String FROM = " from ";

    /** Empty if the text names no data file. */
    public static Optional<DataReference> parse(String text) {
        Matcher file = FILE.matcher(text);
        int from = file.find() ? text.lastIndexOf(FROM, file.start()) : -1;
        if (from <= 0) {
            return Optional.empty();
        }
        return Optional.of(new DataReference(
                text.substring(0, from).strip(),
                text.substring(from + FROM.length(), file.end()).strip(),
                text.substring(file.end()).strip()));
    }

    /** The files that these texts name, seen from the working folder, as far as they exist. */
    public static List<Path> existing(Stream<String> texts) {
        return texts.flatMap(text -> parse(text).stream())
                .map(reference -> new File(reference.file))
                .filter(File::isFile)
                .map(File::toPath)
                .toList();
    }

    /** @throws InputException if an option is wrong, or the file cannot be read */
    public PlantData read(Folder folder) {
        Map<String, String> values = new HashMap<>();
        for (String option : Names.split(options)) {
            String[] words = option.split("\\s+", 2);
            if (words.length < 2 || !DataOptions.NAMES.contains(words[0])) {
                throw new InputException(Names.quote(option) + " is no option of a data file. Write one of "
                        + Names.list(DataOptions.NAMES) + ", and then its value.");
            }
            values.put(words[0], words[1]);
        }
        DataOptions given = DataOptions.of(values);
        return PlantData.of(Sheet.read(folder.bytes(file), folder.label(file)), given);
    }
}
