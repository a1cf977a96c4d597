/** The command line: its commands, and what they print and write. */
@NonNullByDefault
package org.loopwright.cli.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
