/**
 * JUnit 5 contracts for contributions. Extend {@link org.loopwright.conformance.ControllerContract},
 * {@link org.loopwright.conformance.PlantContract} or {@link org.loopwright.conformance.DriverContract}. They run inside
 * OSGi and on a plain class path alike.
 */
@NonNullByDefault
package org.loopwright.conformance;

import org.eclipse.jdt.annotation.NonNullByDefault;
