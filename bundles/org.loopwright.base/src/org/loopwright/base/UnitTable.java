package org.loopwright.base;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The symbols that units are made of. A listed symbol wins over a prefixed one: min is a minute, Pa a pascal. */
final class UnitTable {
    private static final Map<String, Unit> UNITS = new LinkedHashMap<>();
    private static final String[] PREFIXES = "da h k M G T P E Z Y d c m u n p f a z y".split(" ");
    private static final int[] DECADES = {1, 2, 3, 6, 9, 12, 15, 18, 21, 24, -1, -2, -3, -6, -9, -12, -15, -18, -21, -24
    };

    /** Symbols, factor, definition, and for temperatures the zero in K. Factors are exact by definition. */
    private static final String DERIVED = """
            g | 1e-3 | kg
            t tonne | 1e3 | kg
            lb | 0.45359237 | kg
            min minute minutes | 60 | s
            sec second seconds | 1 | s
            h hr hour hours | 3600 | s
            d day days | 86400 | s
            wk week weeks | 7 | d
            yr year years | 365.25 | d
            in | 0.0254 | m
            ft | 0.3048 | m
            L l | 1e-3 | m3
            gal | 3.785411784 | L
            bbl | 42 | gal
            gpm | 1 | gal/min
            Hz | 1 | 1/s
            rpm | 0.10471975511965977 | 1/s
            N | 1 | kg.m/s2
            lbf | 4.4482216152605 | N
            Pa | 1 | N/m2
            bar | 1e5 | Pa
            atm | 101325 | Pa
            psi | 1 | lbf/in2
            mmHg | 133.322387415 | Pa
            Torr torr | 0.0013157894736842105 | atm
            mmH2O | 9.80665 | Pa
            cmH2O | 10 | mmH2O
            mH2O | 1000 | mmH2O
            inH2O | 25.4 | mmH2O
            P | 0.1 | Pa.s
            J | 1 | N.m
            cal | 4.184 | J
            Btu BTU | 1055.05585262 | J
            W | 1 | J/s
            Wh | 1 | W.h
            C | 1 | A.s
            Ah | 1 | A.h
            V | 1 | W/A
            Ohm ohm Ω | 1 | V/A
            S | 1 | A/V
            F | 1 | C/V
            Wb | 1 | V.s
            T | 1 | Wb/m2
            H | 1 | Wb/A
            lm | 1 | cd
            lx | 1 | cd/m2
            M | 1 | mol/L
            E | 1 | mol
            kat | 1 | mol/s
            rad sr pH | 1 | 1
            deg ° | 0.017453292519943295 | 1
            rev | 6.283185307179586 | 1
            % percent | 0.01 | 1
            ppm | 1e-6 | 1
            ppb | 1e-9 | 1
            degC °C | 1 | K | 273.15
            degR | 0.5555555555555556 | K
            degF °F | 1 | degR | 255.37222222222223
            """;

    static {
        String[] base = {"m", "kg", "s", "A", "K", "mol", "cd"};
        for (int i = 0; i < base.length; i++) {
            double[] powers = new double[Unit.DIMENSIONS];
            powers[i] = 1;
            UNITS.put(base[i], Unit.symbol(base[i], powers, 1, 0));
        }
        DERIVED.lines().map(line -> line.split(" \\| ")).forEach(cells -> {
            Unit definition = UnitParser.parse(cells[2], UnitTable::find);
            double zero = cells.length > 3 ? Double.parseDouble(cells[3]) : 0;
            for (String symbol : cells[0].split(" ")) {
                UNITS.put(symbol, definition.define(symbol, Double.parseDouble(cells[1]), zero));
            }
        });
    }

    private UnitTable() {}

    static Set<String> symbols() {
        return UNITS.keySet();
    }

    static Optional<Unit> find(String symbol) {
        Unit listed = UNITS.get(symbol);
        if (listed != null) {
            return Optional.of(listed);
        }
        for (int i = 0; i < PREFIXES.length; i++) {
            Unit unit = symbol.startsWith(PREFIXES[i]) ? UNITS.get(symbol.substring(PREFIXES[i].length())) : null;
            if (unit != null) {
                return Optional.of(unit.define(symbol, Double.parseDouble("1e" + DECADES[i]), unit.offset()));
            }
        }
        return Optional.empty();
    }
}
