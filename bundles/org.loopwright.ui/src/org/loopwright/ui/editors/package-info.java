/** What a bundle needs to add a page to the loop editor, or a property editor for a block type. */
@NonNullByDefault
package org.loopwright.ui.editors;

import org.eclipse.jdt.annotation.NonNullByDefault;
