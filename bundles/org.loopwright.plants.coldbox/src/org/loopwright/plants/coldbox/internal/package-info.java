/** The cold-box example. */
@NonNullByDefault
package org.loopwright.plants.coldbox.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
