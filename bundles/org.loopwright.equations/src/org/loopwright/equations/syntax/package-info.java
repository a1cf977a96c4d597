/** Reads .mo text into a syntax tree. */
@NonNullByDefault
package org.loopwright.equations.syntax;

import org.eclipse.jdt.annotation.NonNullByDefault;
