/** The dialog that leads from a data file through a fit to controller settings. */
@NonNullByDefault
package org.loopwright.ui.identify.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
