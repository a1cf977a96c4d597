/** Trust decisions and passwords, for front ends. Nothing here shows Milo. */
@NonNullByDefault
package org.loopwright.opcua;

import org.eclipse.jdt.annotation.NonNullByDefault;
