/** MPC on a linear model, with its own Kalman filter. */
@NonNullByDefault
package org.loopwright.control.mpc.internal.linear;

import org.eclipse.jdt.annotation.NonNullByDefault;
