/** Dense quadratic and nonlinear programming for controllers: bounded work, and failure as a status. */
@NonNullByDefault
package org.loopwright.numerics.optimize;

import org.eclipse.jdt.annotation.NonNullByDefault;
