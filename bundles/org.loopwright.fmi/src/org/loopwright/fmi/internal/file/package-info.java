/** Reads an FMU's archive and model description, without running any of it. */
@NonNullByDefault
package org.loopwright.fmi.internal.file;

import org.eclipse.jdt.annotation.NonNullByDefault;
