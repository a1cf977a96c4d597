/** What bundles contribute: controller types, compartment types and examples, each as a service. */
@NonNullByDefault
package org.loopwright.api;

import org.eclipse.jdt.annotation.NonNullByDefault;
