/** Properties, and the pages of tables. All are made from descriptions; values stay the text that was typed. */
@NonNullByDefault
package org.loopwright.ui.forms.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
