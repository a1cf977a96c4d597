package org.loopwright.fmi.internal.host;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Variables that are read or written together, as doubles, with one call for each type. */
final class Batch {
    private static final double TWO_TO_63 = 0x1p63;

    /** @param places where each value stands among the doubles */
    private record Group(Type type, String word, List<Slot> slots, Memory references, Memory values, int[] places) {}

    private final Instance fmu;
    private final List<Group> groups = new ArrayList<>();

    /** @param slots whose values stand one after the other among the doubles; those not chosen are left alone */
    Batch(Instance fmu, List<Slot> slots, Predicate<Slot> chosen) {
        this.fmu = fmu;
        Map<Type, List<Integer>> byType = new EnumMap<>(Type.class);
        int[] firsts = new int[slots.size() + 1];
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            firsts[i + 1] = firsts[i] + slot.size();
            if (slot.size() > 0 && chosen.test(slot)) {
                byType.computeIfAbsent(slot.type(), first -> new ArrayList<>()).add(i);
            }
        }
        byType.forEach((type, members) -> {
            List<Slot> own = members.stream().map(slots::get).toList();
            int[] places = members.stream()
                    .flatMapToInt(member -> IntStream.range(firsts[member], firsts[member + 1]))
                    .toArray();
            Memory values = new Memory((long) places.length * fmu.bytes(type));
            values.clear();
            groups.add(new Group(type, fmu.word(type), own, references(own), values, places));
        });
    }

    private static Memory references(List<Slot> slots) {
        Memory references = new Memory((long) slots.size() * Integer.BYTES);
        references.write(0, slots.stream().mapToInt(Slot::reference).toArray(), 0, slots.size());
        return references;
    }

    /** Finds the functions now, so that a missing one is known before the run. */
    void requireFunctions(String verb) {
        groups.forEach(group -> fmu.binary.function(verb + group.word));
    }

    void get(double[] into) {
        for (Group group : groups) {
            fmu.access("Get" + group.word, group.references, group.slots.size(), group.values, group.places.length);
            for (int i = 0; i < group.places.length; i++) {
                into[group.places[i]] = read(group.type, group.values, i);
            }
        }
    }

    void set(double[] from) {
        for (Group group : groups) {
            int i = 0;
            for (Slot slot : group.slots) {
                for (int element = 0; element < slot.size(); element++, i++) {
                    write(slot, group.values, i, from[group.places[i]]);
                }
            }
            fmu.access("Set" + group.word, group.references, group.slots.size(), group.values, group.places.length);
        }
    }

    private double read(Type type, Pointer values, long index) {
        int bytes = fmu.bytes(type);
        if (type.isFloat()) {
            // By way of its shortest text, so that 0.1f is 0.1.
            return bytes == Double.BYTES
                    ? values.getDouble(index * bytes)
                    : Double.parseDouble(Float.toString(values.getFloat(index * bytes)));
        }
        long signed = switch (bytes) {
            case 1 -> values.getByte(index);
            case 2 -> values.getShort(index * bytes);
            case 4 -> values.getInt(index * bytes);
            default -> values.getLong(index * bytes);
        };
        if (type == Type.BOOLEAN) {
            return signed == 0 ? 0 : 1;
        }
        return type.isUnsigned() && signed < 0 ? signed + Math.scalb(1.0, 8 * bytes) : signed;
    }

    private void write(Slot slot, Pointer values, long index, double value) {
        Type type = slot.type();
        if (type.isFloat()) {
            writeFloat(type, values, index, value);
            return;
        }
        double whole = type == Type.BOOLEAN ? value == 0 ? 0 : 1 : Math.rint(value);
        if (!(whole >= type.lowest() && whole <= type.highest())) {
            throw new Failure("The input " + slot.name() + " would be " + value + ", which its type " + type.word()
                    + " cannot hold. Limit what is wired to it.");
        }
        boolean huge = type.isUnsigned() && whole >= TWO_TO_63;
        writeWhole(fmu.bytes(type), values, index, huge ? (long) (whole - TWO_TO_63) | Long.MIN_VALUE : (long) whole);
    }

    private static void writeFloat(Type type, Pointer values, long index, double value) {
        if (type == Type.FLOAT64) {
            values.setDouble(index * Double.BYTES, value);
        } else {
            values.setFloat(index * Float.BYTES, (float) value);
        }
    }

    private static void writeWhole(int bytes, Pointer values, long index, long value) {
        switch (bytes) {
            case 1 -> values.setByte(index, (byte) value);
            case 2 -> values.setShort(index * bytes, (short) value);
            case 4 -> values.setInt(index * bytes, (int) value);
            default -> values.setLong(index * bytes, value);
        }
    }

    /** Sets a parameter or a start value, of any type. */
    static void assign(Instance fmu, Setup.Assignment assignment) {
        Type type = assignment.slot().type();
        int size = assignment.values().size();
        try (Memory references = references(List.of(assignment.slot()));
                Memory values = new Memory(Math.max(1L, size) * Long.BYTES);
                Memory lengths = new Memory(values.size())) {
            for (int i = 0; i < size; i++) {
                String text = assignment.values().get(i);
                if (type.isFloat()) {
                    writeFloat(type, values, i, Double.parseDouble(text));
                } else if (type.isNumber()) {
                    writeWhole(fmu.bytes(type), values, i, new BigDecimal(text).longValue());
                } else {
                    values.setPointer(
                            8L * i,
                            type == Type.STRING
                                    ? lasting(text)
                                    : lasting(HexFormat.of().parseHex(text)));
                    lengths.setLong(8L * i, text.length() / 2);
                }
            }
            if (type == Type.BINARY) {
                fmu.call("SetBinary", references, 1L, lengths, values, (long) size);
            } else {
                fmu.access("Set" + fmu.word(type), references, 1, values, size);
            }
        }
    }

    /** A C string that is never freed, since careless FMUs keep the address instead of a copy. */
    static Pointer lasting(String text) {
        return lasting(text.getBytes(StandardCharsets.UTF_8));
    }

    private static Pointer lasting(byte[] bytes) {
        Pointer memory = new Pointer(Native.malloc(bytes.length + 1L));
        memory.write(0, Arrays.copyOf(bytes, bytes.length + 1), 0, bytes.length + 1);
        return memory;
    }
}
