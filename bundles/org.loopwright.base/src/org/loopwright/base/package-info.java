/** What every layer shares: units, durations, problems in the user's input, and text files. */
@NonNullByDefault
package org.loopwright.base;

import org.eclipse.jdt.annotation.NonNullByDefault;
