package org.loopwright.ui.internal;

import java.util.Set;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.ui.PlatformUI;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.Run;

/** Carries out the menu item that plugin.xml names after the class. */
public final class MenuHandler extends AbstractHandler implements IExecutableExtension {
    private enum Item {
        NEW,
        OPEN,
        WELCOME,
        ABOUT,
        CLOSE,
        SAVE,
        SAVE_AS,
        UNDO,
        REDO,
        RUN,
        STOP
    }

    private Item item = Item.OPEN;

    @Override
    @NonNullByDefault({})
    public void setInitializationData(IConfigurationElement element, String attribute, Object data) {
        item = Item.valueOf(String.valueOf(data));
    }

    @Override
    public void setEnabled(@Nullable Object context) {
        boolean open = PlatformUI.getWorkbench().getWorkbenchWindowCount() > 0
                && PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage() != null;
        setBaseEnabled(Set.of(Item.NEW, Item.OPEN, Item.WELCOME, Item.ABOUT).contains(item)
                || open
                        && (ActiveLoop.in(Loops.page()).filter(this::applies).isPresent()
                                || Loops.page().getActiveEditor() instanceof RepairEditor
                                        && Set.of(Item.CLOSE, Item.SAVE, Item.UNDO, Item.REDO)
                                                .contains(item)));
    }

    private boolean applies(LoopDocument document) {
        return switch (item) {
            case UNDO ->
                document.isDirty() || document.domain().getCommandStack().canUndo();
            case REDO -> document.domain().getCommandStack().canRedo();
            case RUN -> !document.isRunning() || document.runs().isPaused();
            case STOP -> document.isRunning();
            default -> true;
        };
    }

    @Override
    public @Nullable Object execute(@Nullable ExecutionEvent event) {
        if (item == Item.OPEN) {
            Loops.choose();
        } else if (item == Item.NEW) {
            Loops.create();
        } else if (item == Item.WELCOME) {
            Loops.welcome();
        } else if (item == Item.ABOUT) {
            About.show(Loops.shell());
        } else if (Loops.page().getActiveEditor() instanceof LoopEditor editor) {
            editor.document().commitTyping();
            carryOut(editor, editor.document());
        } else if (Loops.page().getActiveEditor() instanceof RepairEditor editor) {
            switch (item) {
                case CLOSE -> Loops.page().closeEditor(editor, true);
                case SAVE -> editor.doSave(null);
                default -> editor.travel(item == Item.UNDO);
            }
        }
        return null;
    }

    private void carryOut(LoopEditor editor, LoopDocument document) {
        switch (item) {
            case CLOSE -> Loops.page().closeEditor(editor, true);
            case SAVE -> editor.doSave(null);
            case SAVE_AS -> editor.doSaveAs();
            case UNDO -> document.domain().getCommandStack().undo();
            case REDO -> document.domain().getCommandStack().redo();
            case RUN -> editor.run();
            case STOP -> document.run().ifPresent(Run::stop);
            default -> throw new IllegalStateException(item + " needs no editor");
        }
    }
}
