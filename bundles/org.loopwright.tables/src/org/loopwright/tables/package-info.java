/** Tables as spreadsheets and historians save them: CSV and xlsx, tag lists and plant data. */
@NonNullByDefault
package org.loopwright.tables;

import org.eclipse.jdt.annotation.NonNullByDefault;
