/** Notes all that a controller learns during a sample, and plays it back. The encodings are a file format. */
@NonNullByDefault
package org.loopwright.history.internal.tape;

import org.eclipse.jdt.annotation.NonNullByDefault;
