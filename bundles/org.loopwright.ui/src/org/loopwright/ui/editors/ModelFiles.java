package org.loopwright.ui.editors;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.common.command.Command;
import org.loopwright.api.CompartmentType;
import org.loopwright.base.Folder;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.ConfiguredBlock;

/**
 * The .mo files of an open loop. New and edited ones stay in memory until the loop is saved; checks and runs see them. The
 * commands may be made for a block that is yet to be added to the loop.
 *
 * @noimplement Methods may be added.
 */
public interface ModelFiles {
    /**
     * A place in equations.
     *
     * @param type the library's type that the file belongs to; empty for one of the loop's own
     * @param line from 1; 0 for the file as a whole
     */
    public record Place(Optional<CompartmentType> type, String file, int line, int column) {}

    /** The files that the loop's blocks use. */
    List<String> names();

    /** Empty if the file cannot be read. */
    Optional<String> text(String name);

    Optional<String> text(Place place);

    /** How problems name the file. */
    String label(Place place);

    /** Holds the place's file as it is now, whatever is edited later. Any thread may read it. */
    Folder folder(Place place);

    /** The texts of the place's file, first, and of those it imports. */
    Map<String, String> filesOf(Place place);

    /**
     * Makes a file on disk the block's model. One outside the loop's folder is copied in, with what it imports.
     *
     * @throws org.loopwright.base.InputException if it cannot be read
     */
    Command use(ConfiguredBlock block, Path file);

    /** Gives the file this text, and creates it if need be. The loop follows a variable that the text renames. */
    Command edit(String name, String text);

    /** Gives the compartment a small model of its own to start from, named after it. */
    Command newCompartment(Compartment compartment);

    /** As {@link #newCompartment}, for a controller too. */
    Command newModel(ConfiguredBlock block);

    /** Gives the compartment its own copy of its library type's equations, or of a file that it shares. */
    Command editableCopy(Compartment compartment);

    /** Gives {@code block} its own copy of the equations of {@code original}. Cannot be executed if those are unreadable. */
    Command copyModel(ConfiguredBlock block, ConfiguredBlock original);

    /** The texts of the block's model file and of those it imports, by name. Empty for a block without one. */
    Map<String, String> filesOf(ConfiguredBlock block);

    /** Brings in the {@link #filesOf} a block from another loop. Equal files are shared, and no other is replaced. */
    Command adopt(ConfiguredBlock block, Map<String, String> files);

    /** Where the block's equations are; empty if it has none. */
    Optional<Place> placeOf(ConfiguredBlock block);

    /** Shows the block's equations, if it has any. Those of a library type are read-only, with an offer to copy them. */
    void open(ConfiguredBlock block);

    /** What the last {@link OpenLoop.Change#EQUATIONS} asked for. */
    Optional<Place> wanted();
}
