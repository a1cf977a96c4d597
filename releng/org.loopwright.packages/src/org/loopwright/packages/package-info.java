/** Packs the products and the p2 repository into archives. It runs in the build, and is no part of any of them. */
@NonNullByDefault
package org.loopwright.packages;

import org.eclipse.jdt.annotation.NonNullByDefault;
