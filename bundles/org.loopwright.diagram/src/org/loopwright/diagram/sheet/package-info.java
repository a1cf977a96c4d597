/** Works out where everything on the diagram stands, and the outline that each block has. */
@NonNullByDefault
package org.loopwright.diagram.sheet;

import org.eclipse.jdt.annotation.NonNullByDefault;
