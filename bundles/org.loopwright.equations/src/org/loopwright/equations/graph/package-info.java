/** Expression graphs with shared subexpressions: substitution, exact derivatives, evaluation and compilation. */
@NonNullByDefault
package org.loopwright.equations.graph;

import org.eclipse.jdt.annotation.NonNullByDefault;
