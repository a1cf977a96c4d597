package org.loopwright.base;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Lists of names, and help for a user who mistyped one. */
public final class Names {
    private static final int MOST_LISTED = 12;
    private static final int LONGEST_QUOTED = 60;
    private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

    private Names() {}

    public static boolean isIdentifier(String name) {
        return IDENTIFIER.matcher(name).matches();
    }

    /** The user's text in quotes, cut to a length that a message can hold. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
    }

    /** A sentence that offers the nearest known name, or else lists them. */
    public static String suggest(String wrong, Collection<String> known) {
        return nearest(wrong, known)
                .map(name -> "Did you mean " + name + "?")
                .orElse(known.isEmpty() ? "There are none to choose from." : "Choose from " + list(known) + ".");
    }

    public static Optional<String> nearest(String wrong, Collection<String> known) {
        String lower = wrong.toLowerCase(Locale.ROOT);
        int limit = Math.min(3, (wrong.length() - wrong.lastIndexOf('.')) / 3) + 1;
        Optional<String> best = Optional.empty();
        for (String name : known) {
            if (Math.abs(name.length() - wrong.length()) < limit) {
                int distance = distance(lower, name.toLowerCase(Locale.ROOT));
                if (distance < limit) {
                    limit = distance;
                    best = Optional.of(name);
                }
            }
        }
        return best;
    }

    /** The first few names, separated by commas. */
    public static String list(Collection<String> names) {
        String first = names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return names.size() > MOST_LISTED ? first + " and " + (names.size() - MOST_LISTED) + " more" : first;
    }

    /** Splits at commas, but not at those inside an index: {@code a, c[1,2]} is two names. */
    public static List<String> split(String names) {
        return Arrays.stream(names.split(",(?![^\\[]*])"))
                .map(name -> name.strip().replaceAll("\\s*([\\[,\\]])\\s*", "$1"))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Edit distance in which swapping two neighbours is one edit. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                d[i][j] = Math.min(d[i - 1][j - 1] + change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
