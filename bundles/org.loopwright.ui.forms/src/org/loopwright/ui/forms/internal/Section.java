package org.loopwright.ui.forms.internal;

import org.loopwright.model.loop.Element;

/** A part of a form that follows the loop. */
interface Section {
    void refresh();

    /** Puts the keyboard on that value, if it is in this part. */
    boolean reveal(Element owner, String field);
}
