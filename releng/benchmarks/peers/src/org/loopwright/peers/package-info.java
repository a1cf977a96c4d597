/** Replays what the examples ask of our solvers on them and on CVODE and IPOPT. See docs/performance.md. */
@org.eclipse.jdt.annotation.NonNullByDefault
package org.loopwright.peers;
