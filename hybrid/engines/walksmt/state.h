// The state of WalkSMT (Griggio, Phan, Sebastiani and Tomasi): a Boolean walk finds assignments
// that satisfy the clauses, and the simplex refutes them with lemmas until it accepts one.
#pragma once

#include "hybrid/engines/engine.h"
#include "sls/boolean/novelty.h"
#include "sls/boolean/reduction.h"
#include "theory/arithmetic/conjunctions.h"

typedef struct {
  Engine engine;
  Context *context;
  // Shares the problem's monomials and forms. A negated equality is two strict inequalities here.
  Problem skeleton;
  Reduction reduction;
  Walk walk;
  int original_count; // of the walk's clauses; the rest are lemmas
  Novelty novelty;
  Conjunctions conjunctions;
  CharVector is_unit; // by literal_index; these stand first in `conjunctions`, for good
  CharVector occurs;  // by literal_index: in an original clause
  bool is_refuted;

  IntVector chosen;  // the literals to check
  IntVector support; // by original clause: its true literals that have not been filtered out
  IntVector lemma;
  Assignment solution;
} WalkSmt;
