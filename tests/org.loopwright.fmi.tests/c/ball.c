/* A bouncing ball (state events) with a clock that ticks every 0.1 s (time events), a latch that a completed step sets
 * once the ball rises (a step event), and an end after some ticks. */
#define STATES 2
#define INDICATORS 1
#include "frame.h"

enum { H, V, DER_H, DER_V, E, BOUNCES = 40, TICKS, LAST_TICK, ROSE, HELD };

static void defaults(void) { v[H] = 1, v[E] = 0.8, v[LAST_TICK] = 1000, next_event = 0.1; }
static int compute(void) { v[DER_H] = v[HELD] ? 0 : v[V], v[DER_V] = v[HELD] ? 0 : -9.81; return OK; }
static void indicate(double *z) { z[0] = v[H]; }
static void stepped(void) { wants_event = v[V] > 0 && !v[ROSE]; }
static size_t size_of(unsigned reference) { return 1; }

static void react(void) {
  if (wants_event) v[ROSE] = 1;
  if (v[H] <= 0 && v[V] < 0) v[V] *= -v[E], v[BOUNCES]++;
  if (now >= next_event - (stepper ? 1e-9 : 0)) next_event += 0.1, finished = ++v[TICKS] >= v[LAST_TICK];
}
