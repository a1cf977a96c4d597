/** Trends, drawn off screen for files and for the workbench. */
@NonNullByDefault
package org.loopwright.charts;

import org.eclipse.jdt.annotation.NonNullByDefault;
