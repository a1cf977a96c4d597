/** Fits models to measured data by least squares, with confidence intervals that allow for correlated noise. */
@NonNullByDefault
package org.loopwright.numerics.fit;

import org.eclipse.jdt.annotation.NonNullByDefault;
