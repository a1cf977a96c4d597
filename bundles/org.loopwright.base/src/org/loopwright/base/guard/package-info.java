/** Calls code that other bundles contribute, which may throw anything or never return. */
@NonNullByDefault
package org.loopwright.base.guard;

import org.eclipse.jdt.annotation.NonNullByDefault;
