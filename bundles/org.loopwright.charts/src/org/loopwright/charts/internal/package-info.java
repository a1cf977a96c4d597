/** Decimation, scales and drawing. */
@NonNullByDefault
package org.loopwright.charts.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
