package org.loopwright.driver.opcua;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.ULong;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.loopwright.base.Numbers;
import org.loopwright.base.Range;

/** The built-in types that hold a number. */
enum Numeric {
    BOOLEAN(OpcUaDataType.Boolean, 0, 1, value -> value != 0),
    SBYTE(OpcUaDataType.SByte, Byte.MIN_VALUE, Byte.MAX_VALUE, value -> (byte) value),
    BYTE(OpcUaDataType.Byte, 0, UByte.MAX_VALUE, value -> UByte.valueOf((int) value)),
    INT16(OpcUaDataType.Int16, Short.MIN_VALUE, Short.MAX_VALUE, value -> (short) value),
    UINT16(OpcUaDataType.UInt16, 0, UShort.MAX_VALUE, value -> UShort.valueOf((int) value)),
    INT32(OpcUaDataType.Int32, Integer.MIN_VALUE, Integer.MAX_VALUE, value -> (int) value),
    UINT32(OpcUaDataType.UInt32, 0, UInteger.MAX_VALUE, value -> UInteger.valueOf((long) value)),
    // The largest 64-bit integers round up to a double that no longer fits.
    INT64(OpcUaDataType.Int64, -0x1p63, Math.nextDown(0x1p63), value -> (long) value),
    UINT64(
            OpcUaDataType.UInt64,
            0,
            Math.nextDown(0x1p64),
            value -> ULong.valueOf(new BigDecimal(value).toBigInteger())),
    FLOAT(OpcUaDataType.Float, -Float.MAX_VALUE, Float.MAX_VALUE, value -> (float) value),
    DOUBLE(OpcUaDataType.Double, -Double.MAX_VALUE, Double.MAX_VALUE, value -> value);

    private static final Map<OpcUaDataType, Numeric> BY_TYPE =
            Stream.of(values()).collect(Collectors.toMap(it -> it.type, it -> it));

    private final OpcUaDataType type;
    private final Range capacity;
    private final DoubleFunction<Object> box;

    Numeric(OpcUaDataType type, double min, double max, DoubleFunction<Object> box) {
        this.type = type;
        this.capacity = new Range(min, max);
        this.box = box;
    }

    static Optional<Numeric> of(OpcUaDataType type) {
        return Optional.ofNullable(BY_TYPE.get(type));
    }

    /** NaN for what is no single number. */
    static double number(@Nullable Object value) {
        if (value instanceof Boolean truth) {
            return truth ? 1 : 0;
        }
        if (value instanceof ULong large) {
            return large.toBigInteger().doubleValue();
        }
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    Range capacity() {
        return capacity;
    }

    boolean isWhole() {
        return this != FLOAT && this != DOUBLE;
    }

    /** The nearest value of this type, halves to even. Empty if it does not fit, or is not finite. */
    Optional<Object> convert(double value) {
        double rounded = isWhole() ? Math.rint(value) : value;
        return capacity.contains(rounded) ? Optional.of(box.apply(rounded)) : Optional.empty();
    }

    /** Exact also for 64 bits. Empty for a fraction that the type would round away. */
    Optional<Object> parse(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT);
        if (this == BOOLEAN && plain.matches("true|false")) {
            return Optional.of(plain.equals("true"));
        }
        if (!plain.matches(Numbers.PATTERN)) {
            return Optional.empty();
        }
        if (plain.matches("[-+]?\\d+") && (this == INT64 || this == UINT64)) {
            var whole = new BigInteger(plain);
            if (this == INT64) {
                return whole.bitLength() < Long.SIZE ? Optional.of(whole.longValue()) : Optional.empty();
            }
            return whole.signum() >= 0 && whole.bitLength() <= Long.SIZE
                    ? Optional.of(ULong.valueOf(whole))
                    : Optional.empty();
        }
        double value = Double.parseDouble(plain);
        return isWhole() && value != Math.rint(value) ? Optional.empty() : convert(value);
    }

    /** The end of a sentence about a value. */
    String misfit() {
        String range = Numbers.format(capacity.min(), 10) + " to " + Numbers.format(capacity.max(), 10);
        return " does not fit the type " + type + ", which holds "
                + (this == BOOLEAN
                        ? "false (0) and true (1)"
                        : (isWhole() ? "whole numbers from " : "numbers from ") + range)
                + ".";
    }
}
