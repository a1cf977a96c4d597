/* A tank: der(h) = (q - k h) / area, with an output that also follows the input directly. It misbehaves on request. */
#define STATES 1
#define INDICATORS 0
#include <unistd.h>
#include "frame.h"

enum { H, DER_H, Q, K, AREA, DIRECT, Y, TRICK = 40 };
enum { NONE, CRASH, LEAVE, HANG, FAIL, CHATTER, SHORT_STEPS, RESOURCE, STEADY, NOT_A_NUMBER };

#ifdef NEEDS_LIBRARY
extern double helper(void);
double use_helper(void) { return helper(); }
#endif

static void defaults(void) { v[H] = 1, v[Q] = 0, v[K] = 0.5, v[AREA] = 2; }

static int compute(void) {
  static bool said;
  int trick = v[TRICK];
  if (mode == STARTING && trick == STEADY) v[H] = v[Q] / v[K];
  if (mode == STARTING && trick == RESOURCE) {
    char path[4200];
    snprintf(path, sizeof path, "%stables/level.txt", resources);
    FILE *file = fopen(path, "r");
    if (!file || fscanf(file, "%lf", &v[H]) != 1) return ERROR;
    fclose(file);
  }
  if (trick == SHORT_STEPS) longest_step = 0.003;
  if (now > 1) {
    if (trick == CRASH) *(volatile int *) 8 = 0;
    if (trick == LEAVE) exit(7);
    while (trick == HANG) sleep(1);
    if (trick == FAIL) { SAY(ERROR, "Level %.2f of %s is beyond %d %%, %g", 1.5, "the tank", 90, 1e-3); return ERROR; }
    if (trick == CHATTER && !said) { said = true; SAY(WARNING, "Mind the gap"); printf("Hello from C\n"); }
  }
  v[DER_H] = now > 1 && trick == NOT_A_NUMBER ? NAN : (v[Q] - v[K] * v[H]) / v[AREA];
  v[Y] = v[H] + v[DIRECT] * v[Q];
  return OK;
}

static void indicate(double *z) {}
static void react(void) {}
static void stepped(void) {}
static size_t size_of(unsigned reference) { return 1; }
