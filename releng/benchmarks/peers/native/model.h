/* What the C that is written from an expression graph and the solvers that load it have in common. */
#ifndef MODEL_H
#define MODEL_H

#include <math.h>

/* A contributed function. The gradient is null if it is not wanted. */
typedef double Call(int function, int count, const double *arguments, double *gradient);

/* x holds the unknowns. m holds all other symbols, and then the routines' own values. */
typedef void Routine(const double *x, double *m, double *out, Call *call);

static inline double op_min(double a, double b) { return a < b ? a : b; }
static inline double op_max(double a, double b) { return a > b ? a : b; }
static inline double op_sign(double a) { return (a > 0) - (a < 0); }
static inline double op_finite(double a) { return isfinite(a) ? a : 0; }

#endif
