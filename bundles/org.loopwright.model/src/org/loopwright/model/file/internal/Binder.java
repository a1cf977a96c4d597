package org.loopwright.model.file.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.util.InternalEList;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.model.file.internal.Vocabulary.Child;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.model.loop.Row;
import org.loopwright.model.loop.Setting;

/** Makes the model from the element tree. */
final class Binder {
    private final int format;
    private final Map<EClass, Map<String, Child>> childrenByType = new HashMap<>();

    private Binder(int format) {
        this.format = format;
    }

    static Loop bind(Node root, int format) {
        return (Loop) new Binder(format).bind(root, LoopPackage.Literals.LOOP);
    }

    private EObject bind(Node node, EClass type) {
        EObject element = EcoreUtil.create(type);
        node.attributes().forEach((name, value) -> set(element, node, name, value));
        for (Node child : node.children()) {
            add(element, node, child);
        }
        element.eAdapters().add(new Origin(node, Vocabulary.values(element, format)));
        return element;
    }

    private static void set(EObject element, Node node, String name, String value) {
        if (element.eClass().getEStructuralFeature(name) instanceof EAttribute attribute) {
            boolean isInteger = attribute.getEType() == EcorePackage.Literals.EINT;
            element.eSet(attribute, isInteger ? integer(node, name, value) : value);
        } else if (element instanceof Row row) {
            Setting cell = LoopFactory.eINSTANCE.createSetting();
            cell.setName(name);
            cell.setValue(value);
            row.getCells().add(cell);
        } else if (!(element instanceof Loop && name.equals(Vocabulary.FORMAT))) {
            List<String> known = Vocabulary.attributes(element.eClass()).stream()
                    .map(EAttribute::getName)
                    .toList();
            throw new InputException(
                    node.location,
                    "Unknown attribute " + Names.quote(name) + " in <" + node.name() + ">. "
                            + Names.suggest(name, known));
        }
    }

    private static int integer(Node node, String name, String value) {
        try {
            return value.isBlank() ? 0 : Integer.parseInt(value.strip());
        } catch (NumberFormatException e) {
            throw new InputException(
                    node.location,
                    "The " + name + " of <" + node.name() + "> is " + Names.quote(value)
                            + ". Write a whole number of at most nine digits, such as 120.");
        }
    }

    private void add(EObject parent, Node parentNode, Node node) {
        Map<String, Child> known = childrenByType.computeIfAbsent(parent.eClass(), Vocabulary::children);
        Child child = Optional.ofNullable(known.get(node.name()))
                .orElseThrow(() -> new InputException(
                        node.location,
                        "Unknown element " + Names.quote(node.name()) + " in <" + parentNode.name() + ">. "
                                + (known.isEmpty()
                                        ? "That holds no elements: close it with /> first."
                                        : Names.suggest(node.name(), known.keySet()))));
        if (child.reference().isMany()) {
            @SuppressWarnings("unchecked") // EMF's reflection is untyped.
            InternalEList<EObject> list = (InternalEList<EObject>) parent.eGet(child.reference());
            list.addUnique(bind(node, child.type()));
        } else if (parent.eIsSet(child.reference())) {
            throw new InputException(node.location, "There is a second <" + node.name() + ">. Merge the two.");
        } else {
            parent.eSet(child.reference(), bind(node, child.type()));
        }
    }
}
