/** The page on which a loop is studied. */
@NonNullByDefault
package org.loopwright.ui.study.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
