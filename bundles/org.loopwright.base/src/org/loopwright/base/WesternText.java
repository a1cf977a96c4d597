package org.loopwright.base;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Judges whether bytes that are not Unicode can be Windows-1252. Any bytes decode in it, so only their look can tell.
 * Here each character stands for the byte of the same number. A code page that only puts other letters in the places of
 * accented ones, as Windows-1250 mostly does, cannot be told apart.
 */
final class WesternText {
    static final Charset CHARSET = Charset.forName("windows-1252");

    private static final String ACCENTED = "[\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\xff]";
    private static final String LETTER = "[A-Za-z" + ACCENTED + "]";
    /** Signs that no Western word touches, such as fractions, daggers and the broken bar. */
    private static final String ALOOF =
            "[\\x83\\x86-\\x89\\x98\\xa2-\\xa9\\xac\\xaf\\xb1\\xb6\\xb8\\xb9\\xbc-\\xbe\\xf7]";

    private static final Pattern FOREIGN = Pattern.compile(String.join(
            "|",
            // Bytes that Windows-1252 leaves undefined.
            "[\\x81\\x8d\\x8f\\x90\\x9d]",
            // Chinese, Japanese, Korean, Cyrillic and Greek words have no ASCII letters.
            "[\\xa1-\\xff]{4}",
            "(?<!" + LETTER + ")" + ACCENTED + "{2,3}(?!" + LETTER + ")",
            // One character of two bytes, such as the degree signs and the Greek letters of GBK.
            ALOOF + ACCENTED,
            ACCENTED + ALOOF,
            "\\xa1[\\xe3\\xe6]|[\\xe0-\\xff][\\xc0-\\xd6]|[\\x82\\x83\\x86-\\x89][\\x80-\\x9f\\xa1-\\xff]",
            // The umlauts and degrees of DOS and Mac OS, and the Polish letters of Windows-1250.
            "[A-Za-z][\\x82-\\x84\\x87\\x94\\x9f][a-z" + ACCENTED + "]|(?<![A-Za-z])[\\xa1\\xf8]C(?!" + LETTER + ")",
            "[a-z]{2}[\\xb3\\xb9\\xbf][a-z]"));

    private static final Pattern SEQUENCE = Pattern.compile(
            "[\\xc2-\\xdf][\\x80-\\xbf]|[\\xe0-\\xef][\\x80-\\xbf]{2}|[\\xf0-\\xf4][\\x80-\\xbf]{3}|([\\x80-\\xff])");

    /** A word that ends in an accented letter before a quote, a dash or a fixed space is valid UTF-8 by chance. */
    private static final Pattern BY_CHANCE =
            Pattern.compile("[^\\xc2\\xc3\\xce\\xcf\\xe2][\\x85\\x91-\\x94\\x96\\x97\\x99\\xa0\\xab\\xae\\xbb]+");

    private static final String REMEDY = "Open the file in an editor, check that line, and save it as UTF-8."
            + " In a spreadsheet, save it as 'CSV UTF-8' or as .xlsx.";

    private WesternText() {}

    /** @throws InputException if reading them as Windows-1252 would garble them */
    static void check(String bytes) {
        int strays = 0;
        int sequences = 0;
        int firstStray = 0;
        int firstSequence = 0;
        for (Matcher found = SEQUENCE.matcher(bytes); found.find(); ) {
            if (found.start(1) >= 0) {
                firstStray = strays++ == 0 ? found.start() : firstStray;
            } else if (!BY_CHANCE.matcher(found.group()).matches()) {
                firstSequence = sequences++ == 0 ? found.start() : firstSequence;
            }
        }
        // A code page of two bytes to a character also forms valid sequences, but fewer than it leaves strays.
        if (sequences < strays) {
            FOREIGN.matcher(bytes).results().map(MatchResult::start).findFirst().ifPresent(at -> {
                throw new InputException("Line " + line(bytes, at) + " would read " + word(bytes, at)
                        + ", so the file is neither Unicode nor Windows-1252, but in a code page that it does not name,"
                        + " such as GBK. " + REMEDY);
            });
        }
        if (sequences > 0) {
            throw new InputException("The file mixes encodings: line " + line(bytes, firstSequence) + " has UTF-8, but "
                    + word(bytes, firstStray) + " in line " + line(bytes, firstStray) + " is not. " + REMEDY);
        }
    }

    private static long line(String bytes, int at) {
        return 1 + bytes.chars().limit(at).filter(c -> c == '\n').count();
    }

    /** The word around a place, as Windows-1252 shows it. */
    private static String word(String bytes, int at) {
        int start = at;
        while (start > Math.max(0, at - 20) && isInWord(bytes.charAt(start - 1))) {
            start--;
        }
        int end = at;
        while (end < Math.min(bytes.length(), at + 20) && isInWord(bytes.charAt(end))) {
            end++;
        }
        return Names.quote(new String(bytes.substring(start, end).getBytes(StandardCharsets.ISO_8859_1), CHARSET));
    }

    private static boolean isInWord(char character) {
        return character > 0x7f || Character.isLetterOrDigit(character);
    }
}
