/**
 * The tables. A series is a list of timed records: a signal's values, a controller's samples, or its explanations. New records
 * go to the inbox, one row for 64 series and one commit; from there they are later packed into chunks of one series each.
 */
@NonNullByDefault
package org.loopwright.history.internal.store;

import org.eclipse.jdt.annotation.NonNullByDefault;
