package org.loopwright.ui.editors;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.eclipse.swt.widgets.Widget;
import org.loopwright.base.Problem;
import org.loopwright.engine.BlockOutline;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Loop;

/**
 * A loop that is open in the workbench. All its pages and views share one model, selection and undo history, and are
 * saved together. Use it on the UI thread only.
 *
 * @noimplement Methods may be added.
 */
public interface OpenLoop {
    /** Read it freely, but change it only through {@link #execute}. */
    Loop loop();

    /** For making commands. Its command stack is the loop's undo history. */
    EditingDomain domain();

    /** Makes one undoable change. The loop is then checked again. */
    void execute(Command command);

    /** In the order in which they were selected. It never holds the loop itself. */
    List<Element> selected();

    /** The diagram and Properties follow the selection. */
    void select(List<? extends Element> elements);

    /** The block's ports and settings when it was last sound; empty if it has never been. */
    Optional<BlockOutline> outline(Block block);

    /** What the latest check found. */
    List<Problem> problems();

    /**
     * The problems of one value.
     *
     * @param field the name of a setting, a cell or an attribute of {@code owner}; empty for the element as a whole
     */
    List<Problem> problems(Element owner, String field);

    /** Runs {@code listener} after each edit, undo, check and run, for as long as {@code owner} lives. */
    void onChange(Widget owner, Runnable listener);

    /**
     * Announces text that is being typed and is not in the model yet. The loop counts as unsaved, and {@code commit} is
     * run once, before the loop is next saved, run or undone or the selection changes. Announcing another runs it too.
     */
    void typing(Runnable commit);

    /** Runs what {@link #typing} has announced. */
    void commitTyping();
}
