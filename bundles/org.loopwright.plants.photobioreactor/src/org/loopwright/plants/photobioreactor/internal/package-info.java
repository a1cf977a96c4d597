/** The photobioreactor example. */
@NonNullByDefault
package org.loopwright.plants.photobioreactor.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
