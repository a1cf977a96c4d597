package org.loopwright.model.file.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.model.loop.Row;
import org.loopwright.model.loop.Setting;

/** The file's elements and attributes. They follow the Ecore model, so a class or feature added there is saved too. */
final class Vocabulary {
    static final String FORMAT = "format";

    private static final Map<EClass, List<EAttribute>> ATTRIBUTES = new ConcurrentHashMap<>();
    private static final Map<EClass, List<EReference>> REFERENCES = new ConcurrentHashMap<>();
    private static final Map<EClass, Map<String, Child>> CHILDREN = new ConcurrentHashMap<>();

    /** Where a child element goes, and what it becomes. */
    record Child(EReference reference, EClass type) {}

    private Vocabulary() {}

    static String tag(EClass type) {
        return type == Literals.SETTING ? "set" : type.getName().toLowerCase(Locale.ROOT);
    }

    /** In canonical order. */
    static List<EAttribute> attributes(EClass type) {
        return ATTRIBUTES.computeIfAbsent(type, Vocabulary::findAttributes);
    }

    private static List<EAttribute> findAttributes(EClass type) {
        return type.getEAllAttributes().stream()
                .sorted(Comparator.comparing((EAttribute attribute) -> attribute == Literals.ELEMENT__DESCRIPTION)
                        .thenComparing(
                                attribute -> attribute != Literals.ROW__TABLE && attribute != Literals.SHAPE__BLOCK))
                .toList();
    }

    /** The references whose contents are elements; a row's cells are attributes. */
    static List<EReference> references(EClass type) {
        return REFERENCES.computeIfAbsent(
                type,
                first -> type.getEAllContainments().stream()
                        .filter(reference -> reference != Literals.ROW__CELLS)
                        .toList());
    }

    /** By tag. */
    static Map<String, Child> children(EClass parent) {
        return CHILDREN.computeIfAbsent(parent, Vocabulary::findChildren);
    }

    private static Map<String, Child> findChildren(EClass parent) {
        Map<String, Child> children = new LinkedHashMap<>();
        for (EReference reference : references(parent)) {
            for (Object classifier : LoopPackage.eINSTANCE.getEClassifiers()) {
                if (classifier instanceof EClass type
                        && !type.isAbstract()
                        && reference.getEReferenceType().isSuperTypeOf(type)) {
                    children.put(tag(type), new Child(reference, type));
                }
            }
        }
        return Collections.unmodifiableMap(children);
    }

    /** The attributes of the element's canonical start tag, in order. */
    static Map<String, String> values(EObject element, int format) {
        Map<String, String> values = new LinkedHashMap<>();
        if (element.eClass() == Literals.LOOP) {
            values.put(FORMAT, Integer.toString(format));
        }
        for (EAttribute attribute : attributes(element.eClass())) {
            if (attribute == Literals.ELEMENT__DESCRIPTION && element instanceof Row row) {
                row.getCells().forEach(cell -> values.put(text(cell.getName()), text(cell.getValue())));
            }
            boolean isSize = attribute == Literals.SHAPE__WIDTH || attribute == Literals.SHAPE__HEIGHT;
            if (!isSize || element.eIsSet(attribute)) {
                values.put(attribute.getName(), text(element.eGet(attribute)));
            }
        }
        values.values().removeIf(String::isEmpty);
        return values;
    }

    static boolean isCell(String rowAttribute) {
        return Literals.ROW.getEAllAttributes().stream()
                .noneMatch(attribute -> attribute.getName().equals(rowAttribute));
    }

    /** @throws InputException if a cell cannot be written as an attribute */
    static void checkCells(Row row) {
        Set<String> seen = new HashSet<>();
        for (Setting cell : row.getCells()) {
            String name = text(cell.getName());
            String fault = "";
            if (!isCell(name) || !seen.add(name)) {
                fault = "its name is taken. Rename it.";
            } else if (!XmlParser.isName(name)) {
                fault = "its name must be a letter, then letters, digits or underscores. Rename it.";
            } else if (!text(cell.getDescription()).isEmpty()) {
                fault = "a cell has no description of its own. Describe the row instead.";
            }
            if (!fault.isEmpty()) {
                throw new InputException(
                        Origin.locate(row),
                        "The cell " + Names.quote(name) + " of the row " + Names.quote(text(row.getName()))
                                + " cannot be saved: " + fault);
            }
        }
    }

    private static String text(@Nullable Object value) {
        return Objects.toString(value, "");
    }
}
