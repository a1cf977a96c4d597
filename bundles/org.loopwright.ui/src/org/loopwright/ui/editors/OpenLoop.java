package org.loopwright.ui.editors;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.eclipse.swt.widgets.Widget;
import org.loopwright.base.Problem;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.Column;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Scenario;

/**
 * A loop that is open in the workbench. All its pages and views share one model, selection and undo history, and are
 * saved together. Use it on the UI thread only.
 *
 * @noimplement Methods may be added.
 */
public interface OpenLoop {
    /** What a listener is told of. Constants may be added. */
    enum Change {
        /** The loop or its equations were edited, or an edit was undone. */
        MODEL,
        /** A check has ended: problems, ports and settings are up to date. */
        OUTLINE,
        SELECTION,
        /** The user wants to see the cause of a problem. Its block or wire is selected already. */
        REVEAL,
        /** The user wants to see {@link ModelFiles#wanted}. */
        EQUATIONS,
        /** Text is being typed, or no longer is. */
        TYPING,
        SAVED,
        /** Another {@link #scenario} has been chosen. */
        SCENARIO,
        /** A run has started, advanced or ended. */
        RUN,
        /** A feed has opened, aged or closed. */
        LIVE,
        /** The trends are asked for. */
        TREND,
        /** Text that is still being typed must go into the model now. */
        COMMIT
    }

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

    /** Tells {@code listener} of each change for as long as {@code owner} lives. */
    void listen(Widget owner, Consumer<Change> listener);

    /** The loop with its file, and a folder in which the models are as they are on the screen. */
    Project project();

    Library library();

    /** The file's name without its ending, or the example's name. */
    String name();

    ModelFiles models();

    /** Whether {@link #problems} and {@link #outline} tell of the loop as it is now. */
    boolean isChecked();

    List<Problem> problems(Block block);

    /** The {@link #outline} of each block, by its name. */
    Map<String, BlockOutline> outlines();

    /** The element selected last, or else the loop itself. */
    Element selection();

    void select(Element element);

    /** Shows a signal in the trends, such as {@code heater.T}. A stream or an array stands for all its members. */
    void requestTrend(String signal);

    /** The element that a problem is about; for one in equations, their block. */
    Optional<Element> owner(Problem problem);

    /** The scenario that the next run takes; empty if the loop has none. */
    Optional<Scenario> scenario();

    /** The simulation under way, or else the last one. */
    Optional<LastRun> lastRun();

    /**
     * Opens a feed, which takes the place of any before it.
     *
     * @param title says on the diagram where the values come from, such as "Plant: line 2"
     * @param columns the signals that it records for the trends; may be empty
     */
    Feed feed(String title, List<Column> columns);

    /** The title of the open feed; empty while the values are those of simulations. */
    Optional<String> feedTitle();

    /** A signal's newest value, with the age that it has now: the open feed's, or else the last run's. */
    Optional<Feed.Value> value(String signal);

    /** The unit of a column of the open feed, or else of the last run; empty if there is none. */
    String unit(String signal);

    /** What the open feed says of a block. */
    Optional<Feed.Badge> badge(String block);
}
