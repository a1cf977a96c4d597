/** Replays what the examples ask of our solvers on them and on CVODE and IPOPT. See docs/performance.md. */
package org.loopwright.peers;
