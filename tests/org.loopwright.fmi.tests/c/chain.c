/* Sixty lags in a row, the first a million times faster than the rest: stiff, and large enough to be sparse. */
#define STATES 60
#define INDICATORS 0
#include "frame.h"

static void defaults(void) { v[0] = 1; }

static int compute(void) {
  for (int i = 0; i < STATES; i++) v[STATES + i] = i == 0 ? -1e6 * v[0] : (i == 1 ? 1e6 : 1) * v[i - 1] - v[i];
  return OK;
}

static void indicate(double *z) {}
static void react(void) {}
static void stepped(void) {}
static size_t size_of(unsigned reference) { return 1; }
