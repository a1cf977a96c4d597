/** From a .mo file and its settings to sorted equations, with units checked and converted. */
@NonNullByDefault
package org.loopwright.equations.model;

import org.eclipse.jdt.annotation.NonNullByDefault;
