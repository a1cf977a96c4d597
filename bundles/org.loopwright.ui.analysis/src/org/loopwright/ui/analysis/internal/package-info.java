/** Linear analysis of chosen compartments, the MPC made from it, and the view in which each MPC explains itself. */
@NonNullByDefault
package org.loopwright.ui.analysis.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
