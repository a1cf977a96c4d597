/** Turns a loop into a program, and runs it. */
@NonNullByDefault
package org.loopwright.engine;

import org.eclipse.jdt.annotation.NonNullByDefault;
