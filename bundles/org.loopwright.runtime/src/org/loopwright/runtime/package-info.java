/** Runs loops against hardware: in the foreground, and on nodes that take deployments. */
@NonNullByDefault
package org.loopwright.runtime;

import org.eclipse.jdt.annotation.NonNullByDefault;
