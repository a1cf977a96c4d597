// What both peers need of Java and of the system.
#pragma once

#include <jni.h>

#include <vector>

#include "model.h"

#define NATIVE(type, name) extern "C" JNIEXPORT type JNICALL Java_org_loopwright_peers_Native_##name

double threadSeconds();

std::vector<double> doubles(JNIEnv *env, jdoubleArray array);
std::vector<int> ints(JNIEnv *env, jintArray array);
void put(JNIEnv *env, jdoubleArray array, const std::vector<double> &values);

// A library that was compiled from an expression graph. Its contributed functions are called in Java.
class Model {
public:
  Model(JNIEnv *env, jlong library);
  Routine *routine(const char *name) const;
  void run(Routine *routine, const double *x, double *out);

  // Sets the held symbols, and computes all that depends on them alone.
  void hold(const double *values);

  // The seconds spent so far on the way into Java and back, which a model wholly in C would not have.
  double crossingSeconds() const;

  // Begins with the symbols that are neither unknowns nor held.
  std::vector<double> memory;
  int held;

private:
  void *library;
  Routine *prepare;
  int firstHeld;
};
