/** Modbus TCP driver. */
@NonNullByDefault
package com.example.modbus;

import org.eclipse.jdt.annotation.NonNullByDefault;
