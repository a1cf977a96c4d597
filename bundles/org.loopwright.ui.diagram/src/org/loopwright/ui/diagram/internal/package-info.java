/** Draws a sheet with Draw2d, and turns mouse and keys into selection and commands. */
@NonNullByDefault
package org.loopwright.ui.diagram.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
