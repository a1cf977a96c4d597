/** Blocks that look ahead with a model: the predictor and the MPC. */
@NonNullByDefault
package org.loopwright.control.mpc.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
