/** What nodes record, and how it is read and replayed. Times are UTC, in microseconds since 1970. */
@NonNullByDefault
package org.loopwright.history;

import org.eclipse.jdt.annotation.NonNullByDefault;
