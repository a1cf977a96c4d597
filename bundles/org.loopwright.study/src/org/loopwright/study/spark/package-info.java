/** Spreads a study over a Spark cluster. Spark itself stays out of this process, in the driver of the optional package. */
@NonNullByDefault
package org.loopwright.study.spark;

import org.eclipse.jdt.annotation.NonNullByDefault;
