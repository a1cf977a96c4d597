/**
 * The Spark application that spreads a study. It runs outside OSGi, knows cases and outcomes only as lines of text, and
 * keeps to the part of Spark's Java API that is the same in versions 3.5 and 4, whatever their Scala.
 */
@NonNullByDefault
package org.loopwright.spark;

import org.eclipse.jdt.annotation.NonNullByDefault;
