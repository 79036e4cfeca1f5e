// A check with objectives. Each is a term to make least; sat means that all optima are proven.
//
// The formulas are simplified once. Two searches then take turns at closing the interval of each
// objective, and each starts from the bounds that the other has reached. One is a CDCL(T) loop that
// lives through all objectives and gets their bounds as assumptions. The other runs the whole plan,
// local search included, under a bound that falls with each model.
#pragma once

#include "core/numbers/extended.h"
#include "hybrid/check.h"

typedef struct {
  Term formula;
  Rational weight; // a positive integer
} Soft;

typedef struct {
  Term term;
  VECTOR(Soft) softs; // if it has any, the term is the weight of those that are false
  // Its infimum lies between these. They are the ends of the line until a check narrows them.
  Extended ends[2];
} Goal;

typedef struct {
  VECTOR(Goal) goals;
  // Each goal alone; else each under the optima of those before it. The model is of the last.
  bool is_independent;
  // If set, called whenever an end has moved. The history then has the best model, if there is one.
  void (*narrowed)(void *listener, bool has_new_model);
  void *listener;
} Goals;

// After `unknown`, the result says whether the history has the best model so far.
CheckResult check_optimum(const CheckRequest *request, Goals *goals);
