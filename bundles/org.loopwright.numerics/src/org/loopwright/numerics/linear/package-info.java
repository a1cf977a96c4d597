/** Linear systems: discretisation, analysis and Kalman gains, on Hipparchus's dense matrices. */
@NonNullByDefault
package org.loopwright.numerics.linear;

import org.eclipse.jdt.annotation.NonNullByDefault;
