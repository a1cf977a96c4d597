/** Turns what the user does on the diagram into commands, one for each gesture. It makes no widgets. */
@NonNullByDefault
package org.loopwright.ui.diagram.internal.edit;

import org.eclipse.jdt.annotation.NonNullByDefault;
