/** What the pages and views of the workbench share: the open loop, its commands and its run. */
@NonNullByDefault
package org.loopwright.ui;

import org.eclipse.jdt.annotation.NonNullByDefault;
