package org.loopwright.driver.opcua;

import java.lang.reflect.Array;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.Matrix;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.opcua.stack.Wire;
import org.loopwright.opcua.stack.Words;

/** Values of any type as a person reads and types them. */
final class Texts {
    private Texts() {}

    static String show(@Nullable Object value) {
        if (value == null) {
            return "";
        }
        if (value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> show(Array.get(value, i)))
                    .collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Float || value instanceof Double) {
            // The shortest digits that read back as the same value of its own type.
            return value.toString().replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
        }
        if (value instanceof Matrix matrix) {
            return show(matrix.nestedArrayValue());
        }
        return value instanceof Variant variant ? show(variant.value()) : showOther(value);
    }

    /** @throws InputException if it is no value of the type */
    static Object parse(Types.Type type, String text) {
        OpcUaDataType builtin = type.builtin().orElseThrow(() -> new InputException(type.defect()));
        Optional<Numeric> numeric = type.numeric();
        if (numeric.isPresent()) {
            return numeric.get()
                    .parse(text)
                    .orElseThrow(() -> new InputException(Names.quote(text)
                            + numeric.get().misfit()
                            + (text.contains(",") ? " Write a decimal point, and no comma." : " Give one of those.")));
        }
        return switch (builtin) {
            case String -> text;
            case LocalizedText -> new LocalizedText(null, text);
            case DateTime -> time(text);
            default ->
                throw new InputException("It has the type " + type.name()
                        + ". Only numbers, truth values, texts and times can be written.");
        };
    }

    /** Empty for one that the standard does not define. */
    static Optional<Object> decode(ExtensionObject structure) {
        try {
            return Optional.ofNullable(structure.decode(Wire.ENCODING));
        } catch (RuntimeException unknown) {
            return Optional.empty();
        }
    }

    private static DateTime time(String text) {
        try {
            return new DateTime(OffsetDateTime.parse(text.strip()).toInstant());
        } catch (DateTimeException | ArithmeticException e) {
            throw new InputException(Names.quote(text) + " is not a time. Write it as 2025-03-01T12:00:00Z.");
        }
    }

    private static String showOther(Object value) {
        if (value instanceof LocalizedText text) {
            return show(text.text());
        }
        if (value instanceof QualifiedName name) {
            return show(name.name());
        }
        if (value instanceof DateTime time) {
            return time.getJavaInstant().toString();
        }
        if (value instanceof ByteString bytes) {
            return HexFormat.of().formatHex(bytes.bytesOrEmpty());
        }
        if (value instanceof NodeId node) {
            return node.toParseableString();
        }
        if (value instanceof StatusCode status) {
            return Words.status(status.value());
        }
        return value instanceof ExtensionObject structure
                ? decode(structure).map(Object::toString).orElse("(a structure)")
                : value.toString();
    }
}
