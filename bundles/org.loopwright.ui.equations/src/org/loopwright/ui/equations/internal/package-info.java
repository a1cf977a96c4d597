/** The page of the loop editor on which .mo files are written. */
@NonNullByDefault
package org.loopwright.ui.equations.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
