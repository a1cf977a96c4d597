package org.loopwright.ui.diagram.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.base.Numbers;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.Library;
import org.loopwright.engine.Outline;
import org.loopwright.engine.Project;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage.Literals;

/**
 * The ports that blocks probably have, to draw a large loop by until it has been checked. Of the blocks that differ only in their
 * names and numbers, one is looked at.
 */
public final class LikelyPorts {
    private static final Pattern NUMBER = Pattern.compile(Numbers.PATTERN);

    private final Map<String, String> likes = new HashMap<>();
    private final Project samples;

    /** Copies what it needs of the loop. */
    public LikelyPorts(Project project) {
        Loop few = Objects.requireNonNull(LoopFactory.eINSTANCE.createLoop());
        Map<List<String>, String> firsts = new HashMap<>();
        for (Block block : project.loop().getBlocks()) {
            likes.put(block.getName(), firsts.computeIfAbsent(form(block), first -> {
                few.getBlocks().add(EcoreUtil.copy(block));
                return block.getName();
            }));
        }
        samples = new Project(few, project.folder(), project.label(), project.file());
    }

    private static List<String> form(Block block) {
        List<String> form = new ArrayList<>();
        add(block, form);
        block.eAllContents().forEachRemaining(part -> add(part, form));
        return form;
    }

    private static void add(EObject part, List<String> form) {
        form.add(part.eClass().getName());
        part.eClass().getEAllAttributes().forEach(attribute -> {
            String text = String.valueOf(part.eGet(attribute));
            if (attribute == Literals.SETTING__VALUE) {
                form.add(NUMBER.matcher(text).lookingAt() ? "" : text);
            } else if (attribute != Literals.CHANNEL__SCHEDULE
                    && attribute != Literals.ELEMENT__DESCRIPTION
                    && !(attribute == Literals.NAMED__NAME && part instanceof Block)) {
                form.add(text);
            }
        });
    }

    /** Whether that is much less work than the check. */
    public boolean isQuick() {
        return 4 * samples.loop().getBlocks().size() < likes.size();
    }

    /** By block. It lacks those that cannot be built without others. Any thread may call this. */
    public Map<String, BlockOutline> find(Library library) {
        Map<String, BlockOutline> found = Outline.of(samples, library).blocks();
        Map<String, BlockOutline> all = new HashMap<>();
        likes.forEach(
                (block, like) -> Optional.ofNullable(found.get(like)).ifPresent(outline -> all.put(block, outline)));
        return all;
    }
}
