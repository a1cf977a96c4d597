/** What compiled equations link against. */
@NonNullByDefault
package org.loopwright.equations.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
