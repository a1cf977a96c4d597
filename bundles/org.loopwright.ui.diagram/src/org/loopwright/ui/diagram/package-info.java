/** What a bundle needs to give its blocks a figure on the diagram. */
@NonNullByDefault
package org.loopwright.ui.diagram;

import org.eclipse.jdt.annotation.NonNullByDefault;
