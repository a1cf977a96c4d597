/** From a loop and its settings to checked blocks, wires and one system of equations. */
@NonNullByDefault
package org.loopwright.engine.internal.build;

import org.eclipse.jdt.annotation.NonNullByDefault;
