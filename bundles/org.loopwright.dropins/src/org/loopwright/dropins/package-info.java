/** Installs third parties' bundles, and tells who contributed what. */
@NonNullByDefault
package org.loopwright.dropins;

import org.eclipse.jdt.annotation.NonNullByDefault;
