/* The functions of FMI 2 and 3, for both interfaces, around one small model. Calls out of order are errors.
 *
 * Every variable is a double in v[], at its value reference. The model defines STATES and INDICATORS before it includes
 * this file; its states begin at v[0], and their derivatives follow them. Its variables are global on purpose: two
 * instances in one process would disturb each other. */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OK, WARNING, DISCARD, ERROR };
enum { MADE = 1, CONFIGURING = 2, STARTING = 4, EVENT = 8, CONTINUOUS = 16, STEPPING = 32, OVER = 64 };
enum { FIRST_DISCRETE = 40 };

static double v[200], now, next_event = INFINITY, longest_step = INFINITY;
static int mode, version, stepper;
static bool event_mode, finished, wants_event, logging;
static char resources[4096], text[100];
static uint64_t big; /* The variable 41 as it was set, which a double cannot hold. */
static void (*log2_)(void *, const char *, int, const char *, const char *, ...);
static void (*log3_)(void *, int, const char *, const char *);

#define SAY(status, ...) do { char line[200]; \
  if (version == 2) log2_(0, "test", status, "all", __VA_ARGS__); \
  else { snprintf(line, sizeof line, __VA_ARGS__); log3_(0, status, "all", line); } } while (0)
#define IN(modes) if (!(mode & (modes))) { SAY(ERROR, "%s is out of order", __func__); return ERROR; }

static void defaults(void);
static int compute(void);
static void indicate(double *z);
static void react(void);
static void stepped(void);
static size_t size_of(unsigned reference);

static void *make(int cs, const char *token, const char *folder, bool logs) {
  if (strcmp(token, "{test}")) { SAY(ERROR, "Wrong token %s", token); return 0; }
  char *to = resources;
  for (const char *from = folder + (version == 2 ? strlen("file://") : 0); *from; to++) {
    unsigned code;
    if (version == 2 && sscanf(from, "%%%2x", &code) == 1) { *to = code; from += 3; } else *to = *from++;
  }
  strcpy(to, version == 2 ? "/" : "");
  mode = MADE, stepper = cs, logging = logs;
  defaults();
  return v;
}

#define GET(T) { IN(~MADE) int status = compute(); size_t k = 0; \
  for (size_t i = 0; i < n; i++) for (size_t j = 0; j < size_of(r[i]); j++) x[k++] = (T) v[r[i] + j]; \
  return count == SIZE_MAX || k == count ? status : ERROR; }
#define SET(T) { size_t k = 0; for (size_t i = 0; i < n; i++) { \
  if (r[i] >= FIRST_DISCRETE) IN(~CONTINUOUS) \
  for (size_t j = 0; j < size_of(r[i]); j++) { if (r[i] == 41) big = (uint64_t) x[k]; v[r[i] + j] = x[k++]; } } \
  return count == SIZE_MAX || k == count ? OK : ERROR; }
#define ACCESS2(NAME, T) \
  int fmi2Get##NAME(void *c, const unsigned *r, size_t n, T *x) { size_t count = SIZE_MAX; GET(T) } \
  int fmi2Set##NAME(void *c, const unsigned *r, size_t n, const T *x) { size_t count = SIZE_MAX; SET(T) }
#define ACCESS3(NAME, T) \
  int fmi3Get##NAME(void *c, const unsigned *r, size_t n, T *x, size_t count) GET(T) \
  int fmi3Set##NAME(void *c, const unsigned *r, size_t n, const T *x, size_t count) SET(T)
#define BOTH(NAME, PARAMETERS, BODY) int fmi2##NAME PARAMETERS BODY int fmi3##NAME PARAMETERS BODY

ACCESS2(Real, double) ACCESS2(Integer, int) ACCESS2(Boolean, int)
ACCESS3(Float64, double) ACCESS3(Float32, float) ACCESS3(Boolean, bool)
ACCESS3(Int8, int8_t) ACCESS3(Int16, int16_t) ACCESS3(Int32, int32_t) ACCESS3(Int64, int64_t)
ACCESS3(UInt8, uint8_t) ACCESS3(UInt16, uint16_t) ACCESS3(UInt32, uint32_t) ACCESS3(UInt64, uint64_t)

BOTH(SetString, (void *c, const unsigned *r, size_t n, const char **x), { snprintf(text, sizeof text, "%s", x[0]); return OK; })
BOTH(ExitInitializationMode, (void *c), {
  IN(STARTING) int status = compute(); mode = stepper && !event_mode ? STEPPING : EVENT; return status; })
BOTH(EnterEventMode, (void *c), { IN(CONTINUOUS | STEPPING) mode = EVENT; return OK; })
BOTH(EnterContinuousTimeMode, (void *c), { IN(EVENT) mode = CONTINUOUS; return OK; })
BOTH(SetTime, (void *c, double t), { IN(EVENT | CONTINUOUS) now = t; return OK; })
BOTH(SetContinuousStates, (void *c, const double *x, size_t n), { IN(CONTINUOUS) memcpy(v, x, 8 * n); return n == STATES ? OK : ERROR; })
BOTH(GetContinuousStates, (void *c, double *x, size_t n), { memcpy(x, v, 8 * n); return OK; })
BOTH(GetEventIndicators, (void *c, double *z, size_t n), { compute(); indicate(z); return n == INDICATORS ? OK : ERROR; })
BOTH(Terminate, (void *c), { IN(EVENT | CONTINUOUS | STEPPING) mode = OVER; if (logging) SAY(OK, "Terminated"); return OK; })
BOTH(FreeInstance, (void *c), { return OK; })

static int derivatives(double *dx) { int status = compute(); memcpy(dx, v + STATES, 8 * STATES); return status; }
static void update(void) { compute(); react(); wants_event = false; }

/* Heun's method in steps of a millisecond. It returns at an event if the importer handles those. */
static int integrate(double from, double span, bool *event) {
  IN(STEPPING)
  if (fabs(from - now) > 1e-9 || span <= 0) { SAY(ERROR, "A step from %g, but it is %g", from, now); return ERROR; }
  if (span > longest_step) return DISCARD;
  for (int n = ceil(span / 1e-3 - 1e-6), i = 1; i <= n && !finished && !*event; i++) {
    double x[STATES + 1], k[STATES + 1], l[STATES + 1], z[INDICATORS + 1], y[INDICATORS + 1], h = span / n;
    if (derivatives(k) > WARNING) return ERROR;
    indicate(z);
    for (int j = 0; j < STATES; j++) x[j] = v[j], v[j] += h * k[j];
    now = from + i * h;
    derivatives(l);
    for (int j = 0; j < STATES; j++) v[j] = x[j] + h * (k[j] + l[j]) / 2;
    indicate(y);
    *event = now >= next_event - 1e-9;
    for (int j = 0; j < INDICATORS; j++) *event |= (z[j] > 0) != (y[j] > 0);
    if (*event && !event_mode) update(), *event = false;
  }
  return OK;
}

struct Callbacks { void *logger, *(*allocate)(size_t, size_t), (*release)(void *); };
struct EventInfo { int again, terminate, nominals, values, timed; double time; };

void *fmi2Instantiate(const char *name, int cs, const char *token, const char *uri, struct Callbacks *calls, int shown, int logs) {
  version = 2, log2_ = calls->logger;
  calls->release(calls->allocate(1, 8));
  return make(cs, token, uri, logs);
}
int fmi2SetupExperiment(void *c, int given, double tolerance, double start, int ends, double stop) { IN(MADE) now = start; return OK; }
int fmi2EnterInitializationMode(void *c) { IN(MADE) mode = STARTING; return OK; }
int fmi2GetDerivatives(void *c, double *dx, size_t n) { return derivatives(dx); }
int fmi2NewDiscreteStates(void *c, struct EventInfo *info) {
  IN(EVENT) update();
  *info = (struct EventInfo) {0, finished, 0, 1, isfinite(next_event), next_event};
  return OK;
}
int fmi2CompletedIntegratorStep(void *c, int keeps, int *event, int *end) { IN(CONTINUOUS) stepped(); *event = wants_event; *end = finished; return OK; }
#ifndef NO_STEP
int fmi2DoStep(void *c, double from, double span, int keeps) {
  bool event = false;
  int status = integrate(from, span, &event);
  return finished ? DISCARD : status;
}
#endif
int fmi2GetBooleanStatus(void *c, int kind, int *value) { *value = finished; return kind == 3 ? OK : DISCARD; }
int fmi2GetRealStatus(void *c, int kind, double *value) { *value = now; return kind == 2 ? OK : DISCARD; }

void *fmi3InstantiateModelExchange(const char *name, const char *token, const char *path, bool shown, bool logs, void *own, void *logger) {
  version = 3, log3_ = logger;
  return make(0, token, path, logs);
}
void *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *path, bool shown, bool logs, bool events,
    bool early, void *wanted, size_t n, void *own, void *logger, void *intermediate) {
  version = 3, log3_ = logger, event_mode = events && early;
#ifdef NO_EVENT_MODE
  if (events) { SAY(ERROR, "No event mode"); return 0; }
#endif
  return make(1, token, path, logs);
}
int fmi3EnterConfigurationMode(void *c) { IN(MADE) mode = CONFIGURING; return OK; }
int fmi3ExitConfigurationMode(void *c) { IN(CONFIGURING) compute(); mode = MADE; return OK; }
int fmi3EnterInitializationMode(void *c, bool given, double tolerance, double start, bool ends, double stop) { IN(MADE) mode = STARTING; now = start; return OK; }
int fmi3EnterStepMode(void *c) { IN(EVENT) mode = STEPPING; return OK; }
int fmi3GetContinuousStateDerivatives(void *c, double *dx, size_t n) { return derivatives(dx); }
int fmi3UpdateDiscreteStates(void *c, bool *again, bool *end, bool *nominals, bool *values, bool *timed, double *time) {
  IN(EVENT) update();
  *again = *nominals = false, *end = finished, *values = true, *timed = isfinite(next_event), *time = next_event;
  return OK;
}
int fmi3CompletedIntegratorStep(void *c, bool keeps, bool *event, bool *end) { IN(CONTINUOUS) stepped(); *event = wants_event; *end = finished; return OK; }
int fmi3DoStep(void *c, double from, double span, bool keeps, bool *event, bool *end, bool *early, double *reached) {
  *event = false;
  int status = integrate(from, span, event);
  *end = finished, *early = now < from + span - 1e-12, *reached = now;
  return status;
}
int fmi3SetBinary(void *c, const unsigned *r, size_t n, const size_t *sizes, const unsigned char **x, size_t count) {
  v[r[0]] = x[0][sizes[0] - 1];
  return OK;
}
