// Debian compiles SUNDIALS 6.4.1 without optimisation, and most of CVODE's time is then in its vector operations.
// These take their place, so that the comparison is with CVODE and not with one build of it.
#pragma once

#include <nvector/nvector_serial.h>

#include <algorithm>
#include <cmath>

namespace vectors {
template <typename Formula> inline void assign(N_Vector z, Formula formula) {
  double *out = NV_DATA_S(z);
  sunindextype size = NV_LENGTH_S(z);
#pragma omp simd
  for (sunindextype i = 0; i < size; i++) {
    out[i] = formula(i);
  }
}

inline void linearSum(double a, N_Vector x, double b, N_Vector y, N_Vector z) {
  assign(z, [=, x = NV_DATA_S(x), y = NV_DATA_S(y)](auto i) { return a * x[i] + b * y[i]; });
}

inline void constant(double c, N_Vector z) {
  assign(z, [=](auto) { return c; });
}

inline void scale(double c, N_Vector x, N_Vector z) {
  assign(z, [=, x = NV_DATA_S(x)](auto i) { return c * x[i]; });
}

inline void absolute(N_Vector x, N_Vector z) {
  assign(z, [x = NV_DATA_S(x)](auto i) { return std::fabs(x[i]); });
}

inline void inverse(N_Vector x, N_Vector z) {
  assign(z, [x = NV_DATA_S(x)](auto i) { return 1 / x[i]; });
}

inline void divide(N_Vector x, N_Vector y, N_Vector z) {
  assign(z, [x = NV_DATA_S(x), y = NV_DATA_S(y)](auto i) { return x[i] / y[i]; });
}

inline double largest(N_Vector x) {
  double most = 0;
  std::for_each_n(NV_DATA_S(x), NV_LENGTH_S(x), [&](double value) { most = std::max(most, std::fabs(value)); });
  return most;
}

inline double weightedNorm(N_Vector vector, N_Vector weights) {
  const double *x = NV_DATA_S(vector), *w = NV_DATA_S(weights);
  sunindextype size = NV_LENGTH_S(vector);
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (sunindextype i = 0; i < size; i++) {
    sum += x[i] * w[i] * (x[i] * w[i]);
  }
  return std::sqrt(sum / size);
}

// Its clones, which are all that CVODE works on, have the same operations.
inline N_Vector create(sunindextype size, SUNContext context) {
  N_Vector vector = N_VNew_Serial(size, context);
  vector->ops->nvlinearsum = linearSum;
  vector->ops->nvconst = constant;
  vector->ops->nvscale = scale;
  vector->ops->nvabs = absolute;
  vector->ops->nvinv = inverse;
  vector->ops->nvdiv = divide;
  vector->ops->nvmaxnorm = largest;
  vector->ops->nvwrmsnorm = weightedNorm;
  return vector;
}
} // namespace vectors
