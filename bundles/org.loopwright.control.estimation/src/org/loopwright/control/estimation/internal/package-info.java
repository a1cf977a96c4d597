/** Kalman filters: steady, time-varying, extended and unscented. */
@NonNullByDefault
package org.loopwright.control.estimation.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
