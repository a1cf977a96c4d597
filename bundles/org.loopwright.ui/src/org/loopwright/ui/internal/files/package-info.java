/** An open loop's files: what is unsaved, what is on disk, saving and recovery. */
@NonNullByDefault
package org.loopwright.ui.internal.files;

import org.eclipse.jdt.annotation.NonNullByDefault;
