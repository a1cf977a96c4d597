package com.example.modbus;

import java.util.Locale;
import org.loopwright.base.Range;

/** How a number is kept in a bit, or in one or two registers. */
public enum Type {
    BOOL(1, 0, 1),
    INT16(1, Short.MIN_VALUE, Short.MAX_VALUE),
    UINT16(1, 0, 0xFFFF),
    INT32(2, Integer.MIN_VALUE, Integer.MAX_VALUE),
    UINT32(2, 0, 0xFFFF_FFFFL),
    FLOAT32(2, -Float.MAX_VALUE, Float.MAX_VALUE);

    private final int width;
    private final Range capacity;

    Type(int width, double least, double most) {
        this.width = width;
        capacity = new Range(least, most);
    }

    /** In bits or registers. */
    public int width() {
        return width;
    }

    Range capacity() {
        return capacity;
    }

    boolean isWhole() {
        return this != FLOAT32;
    }

    /** The nearest value of this kind, which may lie outside the capacity. */
    double round(double value) {
        return isWhole() ? Math.rint(value) + 0.0 : (float) value;
    }

    int toBits(double rounded) {
        return isWhole() ? (int) (long) rounded : Float.floatToIntBits((float) rounded);
    }

    double fromBits(int bits) {
        return switch (this) {
            case BOOL, UINT16, INT32 -> bits;
            case INT16 -> (short) bits;
            case UINT32 -> Integer.toUnsignedLong(bits);
            case FLOAT32 -> Float.intBitsToFloat(bits);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
