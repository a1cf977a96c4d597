/** Our OPC UA server, its accounts, and the emulated plant. Not for third parties. */
@NonNullByDefault
package org.loopwright.opcua.server;

import org.eclipse.jdt.annotation.NonNullByDefault;
