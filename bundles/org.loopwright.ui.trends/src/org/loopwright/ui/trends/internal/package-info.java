/** The trends of a run, drawn as it goes. */
@NonNullByDefault
package org.loopwright.ui.trends.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
