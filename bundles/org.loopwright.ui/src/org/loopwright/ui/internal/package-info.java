/** The application, its window, the loop editor and the views of problems and results. */
@NonNullByDefault
package org.loopwright.ui.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
