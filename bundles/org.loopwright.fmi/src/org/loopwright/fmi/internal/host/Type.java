package org.loopwright.fmi.internal.host;

/** The types of an FMU's variables, by their names in FMI 3. */
public enum Type {
    FLOAT32("Float32", 4),
    FLOAT64("Float64", 8),
    INT8("Int8", 1),
    UINT8("UInt8", 1),
    INT16("Int16", 2),
    UINT16("UInt16", 2),
    INT32("Int32", 4),
    UINT32("UInt32", 4),
    INT64("Int64", 8),
    UINT64("UInt64", 8),
    BOOLEAN("Boolean", 1),
    STRING("String", 8),
    BINARY("Binary", 8),
    CLOCK("Clock", 1);

    private final String word;
    private final int bytes;

    Type(String word, int bytes) {
        this.word = word;
        this.bytes = bytes;
    }

    public String word() {
        return word;
    }

    int bytes() {
        return bytes;
    }

    public boolean isFloat() {
        return this == FLOAT32 || this == FLOAT64;
    }

    public boolean isInteger() {
        return word.contains("Int");
    }

    /** Whether a signal can carry it. */
    public boolean isNumber() {
        return compareTo(BOOLEAN) <= 0;
    }

    boolean isUnsigned() {
        return word.startsWith("U");
    }

    public double lowest() {
        return isFloat()
                ? Double.NEGATIVE_INFINITY
                : isInteger() && !isUnsigned() ? -Math.scalb(1.0, 8 * bytes - 1) : 0;
    }

    public double highest() {
        return isFloat()
                ? Double.POSITIVE_INFINITY
                : isInteger() ? Math.scalb(1.0, 8 * bytes - (isUnsigned() ? 0 : 1)) - 1 : 1;
    }
}
