package org.loopwright.ui.diagram.internal;

import java.util.function.BooleanSupplier;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;

/** Something that a menu item and a key both do. The key works only while the canvas has the focus. */
record Operation(String label, int key, BooleanSupplier enabled, Runnable work) {
    /** The item names the key but does not claim it, since text fields need Delete and Ctrl+C too. */
    Action action() {
        Action action = new Action() {
            @Override
            public String getText() {
                return label
                        + (key == 0
                                ? ""
                                : "\t"
                                        + LegacyActionTools.convertAccelerator(
                                                Character.toUpperCase(key & SWT.KEY_MASK) | key & SWT.MODIFIER_MASK));
            }

            @Override
            public void run() {
                work.run();
            }
        };
        action.setEnabled(enabled.getAsBoolean());
        return action;
    }
}
