// CVODE's BDF with KLU on a plant whose inputs are held from one instant to the next.
#include <cvode/cvode.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <sunmatrix/sunmatrix_sparse.h>

#include <algorithm>

#include "bridge.h"
#include "vectors.h"

namespace {
// What is done when an input jumps; as Cvode.AtJump.
enum AtJump { CARRY_ON, RESTART, RESTART_WITH_STEP };

struct Plant {
  Model model;
  Routine *rates = model.routine("rates");
  Routine *jacobian = model.routine("jacobian");
  std::vector<int> starts, rows, diagonal;
  std::vector<double> entries;
};

int rates(double time, N_Vector y, N_Vector out, void *data) {
  Plant &plant = *static_cast<Plant *>(data);
  plant.model.memory[0] = time;
  plant.model.run(plant.rates, NV_DATA_S(y), NV_DATA_S(out));
  return 0;
}

// Forms I - gamma J in place, which is faster than CVODE's own sum of sparse matrices.
int matrix(double time, N_Vector y, N_Vector, SUNMatrix a, int reuse, int *fresh, double gamma, void *data, N_Vector,
           N_Vector, N_Vector) {
  Plant &plant = *static_cast<Plant *>(data);
  if ((*fresh = !reuse)) {
    plant.model.memory[0] = time;
    plant.model.run(plant.jacobian, NV_DATA_S(y), plant.entries.data());
  }
  double *values = SM_DATA_S(a);
  for (size_t k = 0; k < plant.entries.size(); k++) {
    values[k] = -gamma * plant.entries[k];
  }
  for (int k : plant.diagonal) {
    values[k] += 1;
  }
  return 0;
}

class Integrator {
public:
  Integrator(Plant &plant, double time, const std::vector<double> &start, const std::vector<double> &scale,
             double tolerance, AtJump atJump, bool freshJacobian)
      : time(time), atJump(atJump) {
    int size = start.size();
    SUNContext_Create(nullptr, &context);
    y = vectors::create(size, context);
    N_Vector absolute = N_VClone(y);
    for (int i = 0; i < size; i++) {
      NV_Ith_S(y, i) = start[i];
      NV_Ith_S(absolute, i) = tolerance * scale[i];
    }
    a = SUNSparseMatrix(size, size, plant.rows.size(), CSC_MAT, context);
    std::copy(plant.starts.begin(), plant.starts.end(), SM_INDEXPTRS_S(a));
    std::copy(plant.rows.begin(), plant.rows.end(), SM_INDEXVALS_S(a));
    klu = SUNLinSol_KLU(y, a, context);
    SUNLinSol_KLUSetOrdering(klu, 0); // AMD, which suits a nearly symmetric pattern better than the default does.
    SUNLinSol_KLUGetCommon(klu)->scale = -1; // No scaling of rows, and no check of the pattern.
    SUNLinSolInitialize(klu);
    klu->ops->initialize = nullptr; // Or each restart would analyse the same pattern again.
    cvode = CVodeCreate(CV_BDF, context);
    CVodeInit(cvode, rates, time, y);
    CVodeSetUserData(cvode, &plant);
    CVodeSetErrFile(cvode, nullptr);
    CVodeSVtolerances(cvode, tolerance, absolute);
    CVodeSetLinearSolver(cvode, klu, a);
    CVodeSetLinSysFn(cvode, matrix);
    CVodeSetMaxNumSteps(cvode, 100000);
    CVodeSetMaxErrTestFails(cvode, 50);
    if (freshJacobian) {
      CVodeSetJacEvalFrequency(cvode, 1);
    }
    N_VDestroy(absolute);
  }

  ~Integrator() {
    CVodeFree(&cvode);
    SUNLinSolFree(klu);
    SUNMatDestroy(a);
    N_VDestroy(y);
    SUNContext_Free(&context);
  }

  bool advance(double until, bool jumped) {
    if (jumped && atJump != CARRY_ON) {
      earlierSteps = steps();
      CVodeReInit(cvode, time, y);
      CVodeSetInitStep(cvode, firstStep);
    }
    if (atJump != RESTART) { // That one steps past an instant and interpolates, which pays where inputs seldom change.
      CVodeSetStopTime(cvode, until);
    }
    if (jumped && atJump == RESTART_WITH_STEP) {
      if (CVode(cvode, until, y, &time, CV_ONE_STEP) < 0) {
        return false;
      }
      // As ours does: the next jump is met with the step that this one would have allowed, grown by at most 2.5.
      double taken, proposed;
      CVodeGetLastStep(cvode, &taken);
      CVodeGetCurrentStep(cvode, &proposed);
      firstStep = std::min(proposed, 2.5 * taken);
    }
    return time >= until || CVode(cvode, until, y, &time, CV_NORMAL) >= 0;
  }

  long steps() const {
    long count;
    CVodeGetNumSteps(cvode, &count);
    return earlierSteps + count;
  }

  const double *state() const { return NV_DATA_S(y); }

private:
  SUNContext context;
  N_Vector y;
  SUNMatrix a;
  SUNLinearSolver klu;
  void *cvode;
  double time;
  AtJump atJump;
  double firstStep = 0;
  long earlierSteps = 0;
};
} // namespace

NATIVE(jboolean, integrate)
(JNIEnv *env, jclass, jlong library, jintArray starts, jintArray rows, jdoubleArray scale, jdoubleArray jtimes,
 jdoubleArray jheld, jdoubleArray jstart, jdouble tolerance, jint atJump, jboolean freshJacobian,
 jdoubleArray jstates, jdoubleArray effort) {
  std::vector<double> times = doubles(env, jtimes), held = doubles(env, jheld), start = doubles(env, jstart);
  std::vector<double> states = doubles(env, jstates);
  Plant plant{Model(env, library)};
  plant.starts = ints(env, starts);
  plant.rows = ints(env, rows);
  plant.entries.resize(plant.rows.size());
  int size = start.size(), inputs = plant.model.held;
  for (int column = 0; column < size; column++) {
    auto first = plant.rows.begin();
    plant.diagonal.push_back(std::find(first + plant.starts[column], plant.rows.end(), column) - first);
  }
  Integrator integrator(plant, times[0], start, doubles(env, scale), tolerance, AtJump(atJump), freshJacobian);

  bool sound = true;
  double begun = threadSeconds();
  for (size_t k = 0; sound && k + 1 < times.size(); k++) {
    const double *now = held.data() + k * inputs;
    bool jumped = k == 0 || !std::equal(now, now + inputs, now - inputs);
    if (jumped) {
      plant.model.hold(now);
    }
    sound = integrator.advance(times[k + 1], jumped);
    std::copy_n(integrator.state(), size, states.begin() + k * size);
  }
  double seconds = threadSeconds() - begun;

  put(env, jstates, states);
  put(env, effort, {seconds, plant.model.crossingSeconds(), double(integrator.steps())});
  return sound;
}

NATIVE(jstring, cvodeVersion)(JNIEnv *env, jclass) { return env->NewStringUTF(SUNDIALS_VERSION); }
