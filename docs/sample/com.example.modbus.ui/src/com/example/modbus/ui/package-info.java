/** Editor page for Modbus tags. */
@NonNullByDefault
package com.example.modbus.ui;

import org.eclipse.jdt.annotation.NonNullByDefault;
