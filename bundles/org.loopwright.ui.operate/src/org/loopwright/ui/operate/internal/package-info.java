/** The workbench's side of a plant: tags, deploying, and the online view. Only the UI thread touches widgets and the model. */
@NonNullByDefault
package org.loopwright.ui.operate.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
