// What an optimisation is asked to make least, and how far it has come.
#pragma once

#include "core/numbers/extended.h"
#include "core/terms/terms.h"

typedef struct {
  Term formula;
  Rational weight; // a positive integer
} Soft;

typedef struct {
  Term term;
  VECTOR(Soft) softs; // if it has any, the term is the weight of those that are false
  // The goal's infimum lies between these, by Side. They are infinite until a check narrows them.
  Extended ends[2];
} Goal;

typedef struct {
  VECTOR(Goal) goals;
  // If set, each goal is optimised alone, and otherwise under the optima of those before it. The
  // model is that of the last goal.
  bool is_independent;
  // If set, called whenever an end has moved. The history then has the best model, if there is one.
  void (*narrowed)(void *listener, bool has_new_model);
  void *listener;
} Goals;

void goals_free(Goals *goals);
