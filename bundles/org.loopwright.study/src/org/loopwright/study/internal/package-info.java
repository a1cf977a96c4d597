/** Chooses the runs of a study, measures them and keeps them. */
@NonNullByDefault
package org.loopwright.study.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
