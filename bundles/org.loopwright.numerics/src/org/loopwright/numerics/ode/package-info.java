/** Integration of stiff ordinary differential equations with sparse Jacobians. */
@NonNullByDefault
package org.loopwright.numerics.ode;

import org.eclipse.jdt.annotation.NonNullByDefault;
