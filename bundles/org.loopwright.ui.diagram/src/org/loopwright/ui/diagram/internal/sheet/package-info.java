/** Works out where everything on the diagram stands. It knows no toolkit; lengths are pixels at a zoom of 100 %. */
@NonNullByDefault
package org.loopwright.ui.diagram.internal.sheet;

import org.eclipse.jdt.annotation.NonNullByDefault;
