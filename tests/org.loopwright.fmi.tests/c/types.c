/* No states: y = A u with n columns, each typed output is its input, and text and bytes are measured. */
#define STATES 0
#define INDICATORS 0
#include "frame.h"

enum { A = 0, U = 10, Y = 20, N = 40, BIG, TEXT, BYTES, LENGTH, LAST_BYTE, ODD, INPUTS = 50, OUTPUTS = 70 };

static size_t columns = 2;

static void defaults(void) { v[N] = 2, v[A] = v[A + 3] = 1, v[U] = 1, v[U + 1] = 2; }
static size_t size_of(unsigned reference) { return reference == A ? 2 * columns : reference == U ? columns : reference == Y ? 2 : 1; }

static int compute(void) {
  if (mode == CONFIGURING) columns = v[N];
  for (size_t row = 0; row < 2; row++) {
    v[Y + row] = 0;
    for (size_t i = 0; i < columns; i++) v[Y + row] += v[A + row * columns + i] * v[U + i];
  }
  memcpy(v + OUTPUTS, v + INPUTS, 20 * sizeof(double));
  v[LENGTH] = strlen(text), v[LAST_BYTE] = v[BYTES], v[ODD] = big % 1000;
  return OK;
}

static void indicate(double *z) {}
static void react(void) {}
static void stepped(void) {}
