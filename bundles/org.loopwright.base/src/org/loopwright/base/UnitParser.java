package org.loopwright.base;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Modelica's unit syntax, and the spellings engineers use beside it: {@code *}, {@code ^}, spaces, superscripts. */
final class UnitParser {
    private static final int LONGEST = 200;
    private static final Pattern SYMBOL = Pattern.compile("(?:mm|cm|m|in)H2O|[\\p{L}%°]+");
    private static final Pattern POWER =
            Pattern.compile("(?:\\^|\\*\\*)?(?:\\(([-+]?\\d+(?:\\.\\d+)?)(?:/(\\d+))?\\)|([-+]?\\d+(?:\\.\\d+)?))");

    /** A unit that brings its definition: {@code degRe=1.25*K+273.15}. */
    private static final Pattern DEFINED =
            Pattern.compile("([^=]+)=(\\d+(?:\\.\\d+)?(?:e-?\\d+)?)\\*([^=]+?)([-+]\\d+(?:\\.\\d+)?(?:e-?\\d+)?)?");

    private final String written;
    private final String text;
    private final Function<String, Optional<Unit>> symbols;
    private int at;

    private UnitParser(String written, Function<String, Optional<Unit>> symbols) {
        this.written = written;
        this.symbols = symbols;
        this.text = written.replace("²", "2")
                .replace("³", "3")
                .replace("¹", "1")
                .replace('⁻', '-')
                .replace('\u2212', '-')
                .replace('·', '.')
                .replace('⋅', '.')
                .replace('\u00a0', ' ')
                .replace('º', '°')
                .replace('\u00b5', 'u')
                .replace('\u03bc', 'u');
    }

    static Unit parse(String written, Function<String, Optional<Unit>> symbols) {
        if (written.equals("-")) {
            return Unit.ONE;
        }
        UnitParser parser = new UnitParser(written, symbols);
        if (written.length() > LONGEST) {
            throw parser.malformed();
        }
        Matcher defined = DEFINED.matcher(written);
        if (defined.matches()) {
            return parser.defined(defined);
        }
        Unit unit = parser.product();
        if (parser.at < parser.text.length() || !(unit.scale() > 0 && Double.isFinite(unit.scale()))) {
            throw parser.malformed();
        }
        return unit.written(written);
    }

    private Unit defined(Matcher parts) {
        Unit base = parse(parts.group(3), symbols);
        double factor = Double.parseDouble(parts.group(2));
        double zero = parts.group(4) == null ? 0 : Double.parseDouble(parts.group(4));
        double scale = factor * base.scale();
        if (!(scale > 0 && Double.isFinite(scale + zero))) {
            throw malformed();
        }
        // The brackets keep it together where a product of units is shown.
        return base.define("(" + written + ")", factor, base.offset() + zero * base.scale())
                .written(written);
    }

    private Unit product() {
        Unit unit = peek() == '/' ? Unit.ONE : factor();
        boolean divided = false;
        while (peek() != 0 && peek() != ')') {
            if (peek() == '/') {
                at++;
                unit = unit.per(factor());
                divided = true;
            } else if (divided) {
                throw new InputException("The unit " + Names.quote(written)
                        + " can be read in two ways. Put all that divides in brackets, as in J/(kg.K).");
            } else {
                at += peek() == '.' || peek() == '*' ? 1 : 0;
                unit = unit.times(factor());
            }
        }
        return unit;
    }

    private Unit factor() {
        Unit unit;
        if (peek() == '1') {
            at++;
            return Unit.ONE;
        } else if (peek() == '(') {
            at++;
            unit = product();
            if (peek() != ')') {
                throw malformed();
            }
            at++;
        } else {
            unit = symbol();
        }
        Matcher power = POWER.matcher(text).region(at, text.length());
        if (!power.lookingAt()) {
            return unit;
        }
        at = power.end();
        double above = Double.parseDouble(power.group(power.group(1) != null ? 1 : 3));
        double below = power.group(2) == null ? 1 : Double.parseDouble(power.group(2));
        if (below == 0) {
            throw malformed();
        }
        return unit.pow(above / below);
    }

    private Unit symbol() {
        Matcher symbol = SYMBOL.matcher(text).region(at, text.length());
        if (!symbol.lookingAt()) {
            throw malformed();
        }
        at = symbol.end();
        String name = symbol.group();
        return symbols.apply(name)
                .orElseThrow(() -> new InputException("The unit " + Names.quote(name)
                        + (name.equals(written) ? "" : " in " + Names.quote(written)) + " is unknown. "
                        + Names.nearest(name, UnitTable.symbols())
                                .map(near -> "Did you mean " + near + "?")
                                .orElse("Use SI symbols or one of L, min, h, d, bar, degC, %.")));
    }

    private char peek() {
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        return at < text.length() ? text.charAt(at) : 0;
    }

    private InputException malformed() {
        return new InputException(Names.quote(written) + " is not a unit. Write it like mL/min, W/(m2.K) or m^0.5/s.");
    }
}
