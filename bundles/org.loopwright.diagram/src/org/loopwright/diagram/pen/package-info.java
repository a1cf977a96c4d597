/** Places, colours and strokes, for any toolkit. Lengths are pixels at a zoom of 100 %. */
@NonNullByDefault
package org.loopwright.diagram.pen;

import org.eclipse.jdt.annotation.NonNullByDefault;
