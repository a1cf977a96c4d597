/** Neutralisation tank, gap controller and an example. */
@NonNullByDefault
package com.example.ph;

import org.eclipse.jdt.annotation.NonNullByDefault;
