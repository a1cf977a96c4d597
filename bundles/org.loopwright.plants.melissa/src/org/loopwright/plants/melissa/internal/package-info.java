/** The MELiSSA example, and the light integral that its photobioreactor needs. */
@NonNullByDefault
package org.loopwright.plants.melissa.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
