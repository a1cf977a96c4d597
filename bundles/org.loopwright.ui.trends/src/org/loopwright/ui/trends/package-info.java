/** Lets a bundle draw the trends its own way, through the extension point {@code org.loopwright.ui.trends.renderers}. */
@NonNullByDefault
package org.loopwright.ui.trends;

import org.eclipse.jdt.annotation.NonNullByDefault;
