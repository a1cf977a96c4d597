/** The .loop file. */
@NonNullByDefault
package org.loopwright.model.file;

import org.eclipse.jdt.annotation.NonNullByDefault;
