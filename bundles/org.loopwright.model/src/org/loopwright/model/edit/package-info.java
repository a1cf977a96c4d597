/** Edits that reach beyond one element. */
@NonNullByDefault
package org.loopwright.model.edit;

import org.eclipse.jdt.annotation.NonNullByDefault;
