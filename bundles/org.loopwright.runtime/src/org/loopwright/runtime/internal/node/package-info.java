/** A node's deployments, checkpoints, address space and protocol. */
@NonNullByDefault
package org.loopwright.runtime.internal.node;

import org.eclipse.jdt.annotation.NonNullByDefault;
