/** The server, built on Milo. */
@NonNullByDefault
package org.loopwright.opcua.server.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
