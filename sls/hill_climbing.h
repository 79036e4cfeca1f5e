// The local search of Lipparini, Hader, Irfan and Graham-Lengrand, which suggests values to MCSat.
// It lowers the L2O cost, in floating point: an atom costs its distance from holding, a clause the
// product of its literals, and the formula their sum.
#pragma once

#include "sls/walk/incidence.h"

// One interval of a variable's feasible set.
typedef struct {
  double low, high;
  double pick; // a value in it
} Range;

typedef struct {
  VECTOR(Range) ranges; // ascending; none if the variable is fixed
  double step;
  double gain; // how far its moves lowered the cost
  bool has_jumped;
} Climbing;

typedef struct {
  const Problem *problem;
  Walk walk; // holds the clauses, and the truths of the plain Booleans
  Incidence incidence;
  VECTOR(Climbing) variables; // by monomial
  double *values;             // by monomial
  double *forms, *bounds;     // by form, and by Boolean
  double *coefficients;       // of all forms, in order
  IntVector first_coefficients;
  double *costs;      // by clause
  IntVector order;    // variables, and the negatives of plain Booleans
  IntVector affected; // the clauses of the one being moved
  int evaluations;
} Climber;

void climber_init(Climber *climber, const Problem *problem, Context *context);
void climber_free(Climber *climber);

// Loads the formula under these truths, each 1, -1 or 0 (Algorithm 2 of the paper). The caller then
// sets `values`, `ranges` and the plain Booleans' truths in the walk (Algorithm 1).
void climber_load(Climber *climber, const signed char *truths);
// Computes the products and the forms from the values of the variables.
void climber_evaluate(Climber *climber);
// Climbs from the present values, and replaces them by the result (Algorithm 3 of the paper).
void climber_run(Climber *climber, const signed char *truths);
// After a run: whether every clause has the cost 0.
bool climber_has_solved(const Climber *climber);
