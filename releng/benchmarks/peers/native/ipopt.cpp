// IPOPT on one program that is solved again and again. It keeps its structures between solves.
#include <IpIpoptApplication.hpp>
#include <IpSolveStatistics.hpp>
#include <IpTNLP.hpp>
#include <IpoptConfig.h>

#include <algorithm>
#include <sstream>

#include "bridge.h"

using namespace Ipopt;

namespace {
// The routines give the cost and then the constraints; the gradient and then the Jacobian; and the Hessian.
struct Program : TNLP {
  Program(JNIEnv *env, jlong library) : model(env, library) {}

  Model model;
  Routine *valueCode = model.routine("values");
  Routine *slopeCode = model.routine("slopes");
  Routine *hessianCode = model.routine("hessian");

  // Rows and columns in turn.
  std::vector<int> jacobian, hessian;

  // The limits of the variables, and then of the constraints.
  std::vector<double> lower, upper;
  std::vector<double> x, duals, values, slopes;
  bool valuesKnown = false, slopesKnown = false;
  double modelSeconds = 0;

  bool get_nlp_info(Index &n, Index &m, Index &inJacobian, Index &inHessian, IndexStyleEnum &style) override {
    n = x.size();
    m = values.size() - 1;
    inJacobian = jacobian.size() / 2;
    inHessian = hessian.size() / 2;
    style = C_STYLE;
    return true;
  }

  bool get_bounds_info(Index n, Number *xLow, Number *xHigh, Index m, Number *low, Number *high) override {
    std::copy_n(lower.begin(), n, xLow);
    std::copy_n(upper.begin(), n, xHigh);
    std::copy_n(lower.begin() + n, m, low);
    std::copy_n(upper.begin() + n, m, high);
    return true;
  }

  bool get_starting_point(Index n, bool, Number *start, bool wantsBounds, Number *zLow, Number *zHigh, Index m,
                          bool wantsDuals, Number *lambda) override {
    std::copy(x.begin(), x.end(), start);
    if (wantsBounds) {
      std::copy_n(duals.begin(), n, zLow);
      std::copy_n(duals.begin() + n, n, zHigh);
    }
    if (wantsDuals) {
      std::copy_n(duals.begin() + 2 * n, m, lambda);
    }
    return true;
  }

  bool eval_f(Index, const Number *at, bool moved, Number &cost) override {
    cost = *valuesAt(at, moved);
    return true;
  }

  bool eval_g(Index, const Number *at, bool moved, Index m, Number *out) override {
    std::copy_n(valuesAt(at, moved) + 1, m, out);
    return true;
  }

  bool eval_grad_f(Index n, const Number *at, bool moved, Number *out) override {
    std::copy_n(slopesAt(at, moved), n, out);
    return true;
  }

  bool eval_jac_g(Index n, const Number *at, bool moved, Index, Index entries, Index *rows, Index *columns,
                  Number *out) override {
    if (!out) {
      return places(jacobian, rows, columns);
    }
    std::copy_n(slopesAt(at, moved) + n, entries, out);
    return true;
  }

  bool eval_h(Index, const Number *at, bool moved, Number costWeight, Index m, const Number *lambda, bool, Index,
              Index *rows, Index *columns, Number *out) override {
    if (!out) {
      return places(hessian, rows, columns);
    }
    note(moved);
    model.memory[0] = costWeight;
    std::copy_n(lambda, m, model.memory.begin() + 1);
    run(hessianCode, at, out);
    return true;
  }

  void finalize_solution(SolverReturn, Index n, const Number *at, const Number *zLow, const Number *zHigh, Index m,
                         const Number *, const Number *lambda, Number, const IpoptData *,
                         IpoptCalculatedQuantities *) override {
    x.assign(at, at + n);
    std::copy_n(zLow, n, duals.begin());
    std::copy_n(zHigh, n, duals.begin() + n);
    std::copy_n(lambda, m, duals.begin() + 2 * n);
  }

  void run(Routine *code, const double *at, double *out) {
    double begun = threadSeconds();
    model.run(code, at, out);
    modelSeconds += threadSeconds() - begun;
  }

  void note(bool moved) {
    valuesKnown &= !moved;
    slopesKnown &= !moved;
  }

  const double *valuesAt(const double *at, bool moved) { return known(valuesKnown, valueCode, values, at, moved); }

  const double *slopesAt(const double *at, bool moved) { return known(slopesKnown, slopeCode, slopes, at, moved); }

  const double *known(bool &isKnown, Routine *code, std::vector<double> &results, const double *at, bool moved) {
    note(moved);
    if (!isKnown) {
      run(code, at, results.data());
      isKnown = true;
    }
    return results.data();
  }

  static bool places(const std::vector<int> &pairs, Index *rows, Index *columns) {
    for (size_t k = 0; k < pairs.size() / 2; k++) {
      rows[k] = pairs[2 * k];
      columns[k] = pairs[2 * k + 1];
    }
    return true;
  }
};

struct Solver {
  SmartPtr<Program> program;
  SmartPtr<IpoptApplication> application = IpoptApplicationFactory();
  bool used = false;
};

Solver &solverAt(jlong handle) { return *reinterpret_cast<Solver *>(handle); }
} // namespace

NATIVE(jlong, openIpopt)
(JNIEnv *env, jclass, jlong library, jint variables, jint constraints, jintArray jacobian, jintArray hessian) {
  Program *program = new Program(env, library);
  program->jacobian = ints(env, jacobian);
  program->hessian = ints(env, hessian);
  program->values.resize(1 + constraints);
  program->slopes.resize(variables + program->jacobian.size() / 2);
  return reinterpret_cast<jlong>(new Solver{program});
}

NATIVE(jboolean, setOptions)(JNIEnv *env, jclass, jlong handle, jstring text) {
  const char *chars = env->GetStringUTFChars(text, nullptr);
  std::istringstream options(chars);
  env->ReleaseStringUTFChars(text, chars);
  IpoptApplication &application = *solverAt(handle).application;
  application.Options()->clear();
  return application.Initialize(options) == Solve_Succeeded;
}

NATIVE(jboolean, optimize)
(JNIEnv *env, jclass, jlong handle, jdoubleArray jheld, jdoubleArray lower, jdoubleArray upper, jdoubleArray x,
 jdoubleArray duals, jdoubleArray effort) {
  Solver &solver = solverAt(handle);
  Program &program = *solver.program;
  std::vector<double> held = doubles(env, jheld);
  program.lower = doubles(env, lower);
  program.upper = doubles(env, upper);
  program.x = doubles(env, x);
  program.duals = doubles(env, duals);
  program.note(true);
  SmartPtr<TNLP> posed = &program;
  program.model.hold(held.data());
  program.modelSeconds = 0;

  double begun = threadSeconds();
  ApplicationReturnStatus status =
      solver.used ? solver.application->ReOptimizeTNLP(posed) : solver.application->OptimizeTNLP(posed);
  double seconds = threadSeconds() - begun - program.modelSeconds;

  solver.used = true;
  SmartPtr<SolveStatistics> statistics = solver.application->Statistics();
  put(env, x, program.x);
  put(env, duals, program.duals);
  put(env, effort, {seconds, IsValid(statistics) ? double(statistics->IterationCount()) : 0});
  return status == Solve_Succeeded;
}

NATIVE(jstring, ipoptVersion)(JNIEnv *env, jclass) { return env->NewStringUTF(IPOPT_VERSION); }
