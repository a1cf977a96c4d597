package com.example.modbus;

import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;

/**
 * Where a tag is, written as {@code [UNIT/]AREA:NUMBER[:TYPE][:swapped]}.
 *
 * @param unit the device behind a gateway; empty for the one in the endpoint's URL
 * @param number counted from 0, as on the wire: a manual's 40001 is {@code holding:0}
 * @param swapped whether the low word of a 32-bit value comes first
 */
public record Address(OptionalInt unit, Area area, int number, Type type, boolean swapped) {
    static final int LAST_UNIT = 255;

    private static final int AREA_SIZE = 65_536;
    private static final Pattern SYNTAX = Pattern.compile("(?:(\\d{1,9})/)?(COIL|DISCRETE|INPUT|HOLDING):(\\d{1,9})"
            + "(?::(BOOL|U?INT16|U?INT32|FLOAT32))?(:SWAPPED)?");

    /** @throws InputException if the parts do not fit together */
    public Address {
        if (unit.orElse(0) > LAST_UNIT) {
            throw new InputException("There is no unit " + unit.getAsInt() + ". Give one from 0 to 255.");
        }
        if (number < 0 || number + type.width() > AREA_SIZE) {
            throw new InputException(
                    "There is no room for a " + type + " at " + number + ". Addresses go from 0 to 65535.");
        }
        if (area.holdsBits() != (type == Type.BOOL)) {
            throw new InputException("A " + type + " cannot be in the area " + area + ". Leave the type out.");
        }
        if (swapped && type.width() == 1) {
            throw new InputException("A " + type + " has no words to swap. Remove ':swapped', or give a 32-bit type.");
        }
    }

    /** @throws InputException if it is no address */
    public static Address parse(String text) {
        Matcher parts = SYNTAX.matcher(text.strip().toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new InputException(Names.quote(text) + " is no Modbus address. Write coil:N, discrete:N, input:N or"
                    + " holding:N, where 40001 is holding:0. A register can have a type, as in holding:4:float32.");
        }
        Area area = Area.valueOf(parts.group(2));
        return new Address(
                parts.start(1) < 0 ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(parts.group(1))),
                area,
                Integer.parseInt(parts.group(3)),
                parts.start(4) < 0 ? usualType(area) : Type.valueOf(parts.group(4)),
                parts.start(5) >= 0);
    }

    private static Type usualType(Area area) {
        return area.holdsBits() ? Type.BOOL : Type.UINT16;
    }

    /** The number after its last. */
    public int end() {
        return number + type.width();
    }

    /** @throws InputException if that is outside the area */
    public Address shifted(int places) {
        return new Address(unit, area, number + places, type, swapped);
    }

    /** A value of one word has no order, and stays as it is. */
    public Address withLowWordFirst(boolean lowFirst) {
        return new Address(unit, area, number, type, lowFirst && type.width() > 1);
    }

    public boolean overlaps(Address other) {
        return sharesAreaWith(other) && number < other.end() && other.number < end();
    }

    boolean sharesAreaWith(Address other) {
        return unit.equals(other.unit) && area == other.area;
    }

    /** @param cells the bits or registers from {@code first} on */
    double decode(int[] cells, int first) {
        int at = number - first;
        if (type.width() == 1) {
            return type.fromBits(cells[at]);
        }
        return type.fromBits(swapped ? cells[at + 1] << 16 | cells[at] : cells[at] << 16 | cells[at + 1]);
    }

    void encode(double rounded, int[] cells, int first) {
        int bits = type.toBits(rounded);
        int at = number - first;
        if (type.width() == 1) {
            cells[at] = bits & 0xFFFF;
        } else {
            cells[swapped ? at + 1 : at] = bits >>> 16;
            cells[swapped ? at : at + 1] = bits & 0xFFFF;
        }
    }

    @Override
    public String toString() {
        return (unit.isPresent() ? unit.getAsInt() + "/" : "") + area + ":" + number
                + (type == usualType(area) ? "" : ":" + type) + (swapped ? ":swapped" : "");
    }
}
