/** What the OPC UA client and server share: identities, certificate checks and the wire. */
@NonNullByDefault
package org.loopwright.opcua.stack;

import org.eclipse.jdt.annotation.NonNullByDefault;
