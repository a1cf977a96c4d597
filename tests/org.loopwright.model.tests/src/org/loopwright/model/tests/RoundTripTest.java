package org.loopwright.model.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.eclipse.emf.common.util.EList;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.model.loop.Row;

/** Properties over seeded random edits. */
class RoundTripTest {
    private static final List<String> PIECES = List.of(
            "a", "1", " ", "  ", "\"", "'", "<", ">", "&", "&amp;", "\n", "\r\n", "\t", "é", "温", "😀", "\ufeff",
            "\u0085", "\u2028", "\u007f", "]]>", "<!--", "$1", "\\", "/>");

    private final Random random = new Random(7);
    private int cells;

    @Test
    void anyEditedLoopReadsBackEqualAndKeepsEveryComment() {
        for (int run = 0; run < 100; run++) {
            Loop loop = Samples.read(Samples.BY_HAND);
            for (int edits = random.nextInt(30); edits >= 0; edits--) {
                edit(loop);
            }
            String text = Samples.write(loop);
            Loop again = Samples.read(text);
            assertEquals(canonical(loop), canonical(again), text);
            assertEquals(text, Samples.write(again));
            for (int comment = 1; comment <= 9; comment++) {
                assertEquals(2, text.split("<!-- c" + comment, -1).length, text);
            }
        }
    }

    @Test
    void aCanonicalFileStaysCanonicalAndHoldsAnyText() {
        for (int run = 0; run < 10; run++) {
            Loop loop = Samples.read(Samples.CANONICAL);
            for (int edits = 0; edits < 30; edits++) {
                edit(loop);
                String text = Samples.write(loop);
                assertEquals(canonical(loop), text);
                Loop again = Samples.read(text);
                assertTrue(EcoreUtil.equals(loop, again), text);
                loop = again;
            }
        }
    }

    private static String canonical(Loop loop) {
        return Samples.write(EcoreUtil.copy(loop));
    }

    private void edit(Loop loop) {
        List<EObject> all = new ArrayList<>(List.of(loop));
        loop.eAllContents().forEachRemaining(all::add);
        all.removeIf(element -> element.eContainer() instanceof Row);
        EObject element = pick(all);
        switch (random.nextInt(5)) {
            case 0 -> {
                if (element != loop) {
                    EcoreUtil.remove(element);
                }
            }
            case 1 -> adopt(element, pick(all));
            case 2, 3 -> {
                EClass type = (EClass) pick(LoopPackage.eINSTANCE.getEClassifiers());
                all.stream()
                        .filter(parent -> !type.isAbstract() && random.nextBoolean())
                        .forEach(parent -> adopt(parent, EcoreUtil.create(type)));
            }
            default -> {
                EAttribute attribute = pick(element.eClass().getEAllAttributes());
                element.eSet(attribute, element.eGet(attribute) instanceof Integer ? random.nextInt(5) - 2 : text());
            }
        }
    }

    @SuppressWarnings("unchecked")
    private void adopt(EObject parent, EObject child) {
        if (parent instanceof Row row) {
            var list = row.getCells();
            list.add(Samples.setting((cells % 20 == 0 ? "é" : "c") + cells++, "v" + text()));
            list.move(random.nextInt(list.size()), random.nextInt(list.size()));
            return;
        }
        for (EReference reference : parent.eClass().getEAllContainments()) {
            if (reference.getEType().isInstance(child)) {
                EcoreUtil.remove(child);
                if (parent.eGet(reference) instanceof EList<?> list) {
                    ((EList<EObject>) list).add(random.nextInt(list.size() + 1), child);
                } else {
                    parent.eSet(reference, child);
                }
            }
        }
    }

    private String text() {
        StringBuilder text = new StringBuilder();
        for (int n = random.nextInt(8); n > 0; n--) {
            text.append(pick(PIECES));
        }
        return text.toString();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
