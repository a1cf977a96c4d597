package org.loopwright.equations;

import java.util.List;

/**
 * The words of the equation language, for editors.
 *
 * @hidden
 */
public final class Language {
    public static final List<String> KEYWORDS =
            words("algorithm and annotation connector constant each else elseif end equation extends"
                    + " false for function if import in initial input loop model not or output package parameter protected public"
                    + " then true");
    public static final List<String> TYPES = words("Real Integer Boolean");
    public static final List<String> ATTRIBUTES =
            words("unit start min max nominal fixed displayUnit quantity stateSelect");
    public static final List<String> FUNCTIONS =
            words("abs acos acosh asin asinh atan atan2 atanh cat ceil cos cosh delay der"
                    + " div exp fill floor identity integer linspace log log10 max min mod noEvent ones product rem sign sin sinh"
                    + " size smooth sqrt sum tan tanh transpose zeros");

    private Language() {}

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }
}
