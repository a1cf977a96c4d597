/** PID, PFC and calculation blocks. */
@NonNullByDefault
package org.loopwright.control.basic.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
