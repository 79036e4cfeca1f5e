// A dual simplex in floating point that minimises the sum of infeasibilities of the forms of a
// linear problem. It decides nothing: it tells a local search how far a set of limits is from
// being feasible, and which of them are to blame.
//
// Every limit is elastic: a form may pass it, at a cost in proportion to the distance. So the cost
// of a variable is convex, with a kink at each limit. The dual value of a variable is a slope of
// that cost. Invariants:
// - A non-basic variable has a value at which its cost has its slope.
// - The slopes cancel along every column, so they prove a lower bound on the sum.
// A change of limits keeps the slopes, and each step raises their bound. A change that costs too
// much is therefore rejected after few pivots, or none.
#pragma once

#include "core/context.h"
#include "core/problem/problem.h"
#include "theory/simplex/dense_tableau.h"

// Each number is in units of the variable's scale.
typedef struct {
  double kinks[2]; // its limits in ascending order
  double gap; // by how much the lower limit is above the upper one; a cost that no value avoids
  double value, slope;
  double weight; // the cost of each unit beyond a limit
  int place;     // its column, or the complement of its row
} ElasticVariable;

// The first variables are the problem's. Each form of several variables has a further one.
typedef struct {
  const Problem *problem;
  Context *context;
  IntVector variable_of; // by form
  VECTOR(double) scales; // by variable; they bring the entries of the tableau near to 1
  VECTOR(ElasticVariable) variables;
  double gap_cost;
  DenseTableau tableau;
  IntVector rows, columns; // their variables

  // The state at the last commit. Of the tableau, only the rows that have changed are kept.
  ElasticVariable *saved_variables;
  double saved_gap_cost;
  IntVector saved_rows;
  CharVector is_saved; // by row
  VECTOR(double) saved_entries;
} Elastic;

// No form has a limit at first. Fails if the problem is too large for a dense tableau; the result
// must be freed either way.
bool elastic_init(Elastic *elastic, const Problem *problem, Context *context);
void elastic_free(Elastic *elastic);

// Goes back to the basis of the forms, which drops the rounding errors, and commits. A form of n
// variables gets the weight n^-softness, since a long form is mended in more ways than a short one.
void elastic_restart(Elastic *elastic, double softness);

// A limit may be infinite, and the lower may be above the upper.
void elastic_set_limits(Elastic *elastic, int form, double lower, double upper);
// Returns the least sum of infeasibilities. Once that is known to exceed `cutoff`, it returns
// some value that does. If the budget wants a pause first, it returns infinity, and a later call
// goes on from there.
double elastic_minimise(Elastic *elastic, double cutoff);

// elastic_undo goes back to the limits, values and basis of the last commit.
void elastic_commit(Elastic *elastic);
void elastic_undo(Elastic *elastic);

// The amount of the form that counts as one unit of distance.
static inline double elastic_scale(const Elastic *elastic, int form) {
  return elastic->scales.items[elastic->variable_of.items[form]];
}
static inline const ElasticVariable *elastic_variable(const Elastic *elastic, int form) {
  return &elastic->variables.items[elastic->variable_of.items[form]];
}
static inline double elastic_value(const Elastic *elastic, int form) {
  return elastic_variable(elastic, form)->value * elastic_scale(elastic, form);
}
// The rate at which the sum falls if the form's limit on this side gives way.
static inline double elastic_price(const Elastic *elastic, int form, Side side) {
  const ElasticVariable *variable = elastic_variable(elastic, form);
  return variable->gap > 0 ? variable->weight : MAX(0, side_sign(side) * variable->slope);
}
