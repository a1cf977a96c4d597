/** The live cycle, its clock and its links to other nodes. */
@NonNullByDefault
package org.loopwright.runtime.internal.run;

import org.eclipse.jdt.annotation.NonNullByDefault;
