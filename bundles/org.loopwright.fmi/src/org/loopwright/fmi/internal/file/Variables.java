package org.loopwright.fmi.internal.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.loopwright.base.Names;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.fmi.internal.host.Messages;
import org.loopwright.fmi.internal.host.Type;

/** Reads the variables of a model description, each with what its declared type gives it. */
final class Variables {
    private static final List<String> CAUSALITIES = List.of(
            "parameter", "structuralParameter", "calculatedParameter", "input", "output", "local", "independent");

    private final int version;
    private final Units units;
    private final Map<String, Tag> types = new HashMap<>();
    private final Set<String> written = new HashSet<>();
    private final Set<String> taken = new HashSet<>();

    private Variables(Tag root, int version) {
        this.version = version;
        units = new Units(root.child("UnitDefinitions"));
        for (Tag type : root.child("TypeDefinitions").children()) {
            types.put(type.text("name"), version == 3 ? type : typeElement(type));
        }
    }

    static List<Variable> of(Tag root, int version) {
        Variables reader = new Variables(root, version);
        List<Variable> variables = new ArrayList<>();
        for (Tag tag : root.child("ModelVariables").children()) {
            variables.add(reader.read(tag, variables.size() + 1));
        }
        return variables;
    }

    /** In FMI 2 the type is an element inside. */
    private static Tag typeElement(Tag outer) {
        return outer.children().stream()
                .filter(child -> child.name().matches("Real|Integer|Boolean|String|Enumeration"))
                .findFirst()
                .orElseThrow(() -> outer.wrong(Names.quote(outer.text("name")) + " has no type, such as Real."));
    }

    private Variable read(Tag outer, int index) {
        Tag own = version == 3 ? outer : typeElement(outer).over(outer);
        String declaredType = own.text("declaredType");
        Tag declared = declaredType.isEmpty() ? Tag.NONE : types.get(declaredType);
        if (declared == null) {
            throw own.wrong("The declared type " + Names.quote(declaredType) + " is not defined.");
        }
        List<String> names = Stream.concat(Stream.of(outer), outer.all("Alias").stream())
                .map(this::name)
                .toList();
        Tag tag = own.over(declared);
        Type type = type(tag);
        Variable.Role role = role(tag, type);
        List<String> start = start(tag, type);
        Unit unit = units.of(tag.text("unit"));
        Map<Long, String> items = new TreeMap<>();
        declared.all("Item")
                .forEach(item -> items.put((long) item.number("value", item.required("value")), item.text("name")));
        long reference = tag.whole("valueReference");
        return new Variable(
                names,
                version == 3 ? reference : index,
                (int) reference,
                type,
                role,
                type.isFloat() && isContinuous(tag, role),
                isSettable(tag, role, start),
                start,
                tag.all("Dimension").stream().map(Variables::dimension).toList(),
                tag.flag("relativeQuantity") ? unit.unshifted() : unit,
                range(tag, type),
                items,
                tag.text("derivative").isEmpty() ? -1 : tag.whole("derivative"),
                help(tag, unit, items));
    }

    /** Settings and lists of signals drop white space, so names have none. */
    private String name(Tag tag) {
        String original = tag.required("name");
        if (!written.add(tag.find("name").orElseThrow())) {
            throw tag.wrong("Two variables are named " + Names.quote(original) + ".");
        }
        String plain = original.replaceAll("\\s*([\\[,\\]])\\s*", "$1").replaceAll("[\\s\\p{Cc}=]", "_");
        String name = plain;
        for (int number = 2; !taken.add(name); number++) {
            name = plain + "_" + number;
        }
        return name;
    }

    private Type type(Tag tag) {
        return switch (tag.name()) {
            case "Real" -> Type.FLOAT64;
            case "Integer" -> Type.INT32;
            case "Enumeration" -> version == 3 ? Type.INT64 : Type.INT32;
            default ->
                Stream.of(Type.values())
                        .filter(type -> type.word().equals(tag.name()))
                        .findFirst()
                        .orElseThrow(() -> tag.wrong(Names.quote(tag.name()) + " is no type of FMI " + version + "."));
        };
    }

    private static Variable.Role role(Tag tag, Type type) {
        String causality = tag.find("causality").orElse("local").strip();
        if (!CAUSALITIES.contains(causality)) {
            throw tag.wrong("The causality " + Names.quote(causality) + " is unknown.");
        }
        if (type == Type.CLOCK || !tag.text("clocks").isEmpty()) {
            return Variable.Role.UNUSED;
        }
        return switch (causality) {
            case "structuralParameter" -> Variable.Role.STRUCTURAL;
            case "parameter" -> Variable.Role.PARAMETER;
            case "input" -> Variable.Role.INPUT;
            case "output" -> Variable.Role.OUTPUT;
            case "independent" -> Variable.Role.UNUSED;
            default -> Variable.Role.LOCAL;
        };
    }

    private static boolean isContinuous(Tag tag, Variable.Role role) {
        return tag.text("variability").isEmpty()
                ? !tag.text("causality").endsWith("arameter")
                : tag.text("variability").equals("continuous") && role != Variable.Role.PARAMETER;
    }

    private static boolean isSettable(Tag tag, Variable.Role role, List<String> start) {
        return switch (role) {
            case UNUSED -> false;
            case STRUCTURAL, PARAMETER, INPUT -> !tag.text("variability").equals("constant");
            default ->
                !start.isEmpty()
                        && !tag.text("variability").equals("constant")
                        && !tag.text("initial").equals("calculated");
        };
    }

    private static List<String> start(Tag tag, Type type) {
        if (!type.isNumber()) {
            return Stream.concat(
                            tag.find("start").stream(),
                            tag.all("Start").stream()
                                    .map(start -> start.find("value").orElse("")))
                    .toList();
        }
        List<String> words = tag.words("start");
        if (type == Type.BOOLEAN) {
            return words.stream()
                    .map(word -> tag.truth("start", word) ? "1" : "0")
                    .toList();
        }
        if (words.size() > 1 && tag.all("Dimension").isEmpty()) {
            throw tag.wrong("start is " + Names.quote(tag.text("start")) + ", which is not one number.");
        }
        return words.stream()
                .map(word ->
                        Double.isFinite(tag.number("start", word)) ? word : Double.toString(tag.number("start", word)))
                .toList();
    }

    private static Variable.Dimension dimension(Tag tag) {
        boolean isKey = tag.text("start").isEmpty();
        return new Variable.Dimension(tag.whole(isKey ? "valueReference" : "start"), isKey);
    }

    /** Exporters write the largest number that they know for "no limit". */
    private static Range range(Tag tag, Type type) {
        double min = tag.number("min").orElse(Double.NaN);
        double max = tag.number("max").orElse(Double.NaN);
        return new Range(
                min > Math.max(type.lowest(), -1e30) ? min : type.lowest(),
                max < Math.min(type.highest(), 1e30) ? max : type.highest());
    }

    private static String help(Tag tag, Unit unit, Map<Long, String> items) {
        List<String> notes = new ArrayList<>();
        if (unit.isAbsent() && !tag.text("unit").isEmpty()) {
            notes.add("in " + tag.text("unit") + ", which is not converted");
        }
        items.forEach((value, name) -> notes.add(value + " = " + name));
        return Messages.brief(tag.text("description") + (notes.isEmpty() ? "" : " (" + String.join(", ", notes) + ")"));
    }
}
