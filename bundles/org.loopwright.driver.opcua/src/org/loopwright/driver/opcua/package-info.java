/** The OPC UA client. */
@NonNullByDefault
package org.loopwright.driver.opcua;

import org.eclipse.jdt.annotation.NonNullByDefault;
