#include "bridge.h"

#include <dlfcn.h>
#include <time.h>

#include <algorithm>

namespace {
// The arguments of a contributed function, and from HALF on its gradient. Java sees it as a buffer.
constexpr int HALF = 32;
double exchange[2 * HALF];

JNIEnv *java;
jclass native;
jmethodID upcall;
long calls;

double callJava(int function, int count, const double *arguments, double *gradient) {
  std::copy_n(arguments, count, exchange);
  double value = java->CallStaticDoubleMethod(native, upcall, function, gradient != nullptr);
  if (gradient) {
    std::copy_n(exchange + HALF, count, gradient);
  }
  calls++;
  return value;
}

int constant(void *library, const char *name) { return *static_cast<int *>(dlsym(library, name)); }
} // namespace

double threadSeconds() {
  timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

std::vector<double> doubles(JNIEnv *env, jdoubleArray array) {
  std::vector<double> values(env->GetArrayLength(array));
  env->GetDoubleArrayRegion(array, 0, values.size(), values.data());
  return values;
}

std::vector<int> ints(JNIEnv *env, jintArray array) {
  std::vector<int> values(env->GetArrayLength(array));
  env->GetIntArrayRegion(array, 0, values.size(), values.data());
  return values;
}

void put(JNIEnv *env, jdoubleArray array, const std::vector<double> &values) {
  env->SetDoubleArrayRegion(array, 0, values.size(), values.data());
}

Model::Model(JNIEnv *env, jlong handle) : library(reinterpret_cast<void *>(handle)) {
  java = env;
  calls = 0;
  memory.resize(constant(library, "memory"));
  held = constant(library, "held");
  firstHeld = constant(library, "first_held");
  prepare = routine("prepare");
}

Routine *Model::routine(const char *name) const { return reinterpret_cast<Routine *>(dlsym(library, name)); }

void Model::run(Routine *routine, const double *x, double *out) { routine(x, memory.data(), out, callJava); }

void Model::hold(const double *values) {
  std::copy_n(values, held, memory.begin() + firstHeld);
  run(prepare, nullptr, nullptr);
}

double Model::crossingSeconds() const {
  constexpr int TRIALS = 2000;
  long made = calls;
  double arguments[4] = {};
  double start = threadSeconds();
  for (int i = 0; made > 0 && i < TRIALS; i++) {
    callJava(-1, 4, arguments, nullptr);
  }
  calls = made;
  return made * (threadSeconds() - start) / TRIALS;
}

NATIVE(jobject, connect)(JNIEnv *env, jclass type) {
  native = static_cast<jclass>(env->NewGlobalRef(type));
  upcall = env->GetStaticMethodID(type, "call", "(IZ)D");
  return env->NewDirectByteBuffer(exchange, sizeof exchange);
}

NATIVE(jlong, load)(JNIEnv *env, jclass, jstring path) {
  const char *name = env->GetStringUTFChars(path, nullptr);
  void *library = dlopen(name, RTLD_NOW | RTLD_LOCAL);
  env->ReleaseStringUTFChars(path, name);
  return reinterpret_cast<jlong>(library);
}
