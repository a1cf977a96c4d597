/** The properties view: a form made from the description of whatever is selected. */
@NonNullByDefault
package org.loopwright.ui.internal.properties;

import org.eclipse.jdt.annotation.NonNullByDefault;
