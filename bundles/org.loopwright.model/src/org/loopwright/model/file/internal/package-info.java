/** From bytes to text to a tree of nodes to the model, and back with each node's own text. */
@NonNullByDefault
package org.loopwright.model.file.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
