package org.loopwright.ui.internal;

import org.eclipse.core.runtime.ILog;
import org.eclipse.swt.widgets.Control;
import org.loopwright.base.InputException;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.internal.files.Recovery;

/** Keeps a recovery copy of a loop for as long as it has unsaved changes. */
final class SafetyNet {
    private static final int DELAY_MILLIS = 1000;

    private static boolean crashed;

    private final LoopDocument document;
    private final Recovery recovery = Recovery.create(StateFolder.recovery());
    private final Control owner;
    private boolean due;

    SafetyNet(Control owner, LoopDocument document) {
        this.owner = owner;
        this.document = document;
        document.listen(owner, change -> {
            if (change == LoopDocument.Change.SAVED) {
                recovery.discard();
            } else if (change == LoopDocument.Change.MODEL && !due) {
                due = true;
                owner.getDisplay().timerExec(DELAY_MILLIS, this::update);
            }
        });
    }

    void update() {
        due = false;
        if (owner.isDisposed() || !document.isDirty()) {
            recovery.discard();
            return;
        }
        try {
            recovery.keep(document.storage());
        } catch (InputException unwritable) {
            // The check tells the user why the loop cannot be written, and the last good copy stays.
            ILog.of(SafetyNet.class).warn("No recovery copy: " + unwritable.getMessage());
        }
    }

    /** Says that the editors are about to be disposed of without the user having been asked. */
    static void crash() {
        crashed = true;
    }

    void close() {
        if (!crashed) {
            recovery.discard();
        }
    }
}
