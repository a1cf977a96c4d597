/** The plant's side of the cycle: tags, pre-flight, reading and writing. */
@NonNullByDefault
package org.loopwright.runtime.internal.field;

import org.eclipse.jdt.annotation.NonNullByDefault;
