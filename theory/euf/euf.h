// Uninterpreted functions in CDCL(T). The closure follows the equalities that the search assigns.
// Arithmetic is combined with it through the model (de Moura and Bjorner, Model-based Theory
// Combination, 2008): only where a candidate's values make two applications clash does it get atoms
// for the equalities of their arguments, in a lemma of Ackermann.
#pragma once

#include "theory/arithmetic/lra_solver.h"
#include "theory/euf/closure.h"

// Variables are those of the simplex. Initialise with congruence_init.
typedef struct {
  LraSolver *lra;
  Closure closure;
  Applications applications; // over variables
  IntVector nodes;           // by variable: 1 + its node
  IntVector symbolic;        // the variables that get their values here
  RationalVector numbers;    // by node: the value of one that is a number
  HashIndex number_index;
  CharVector is_tied; // by Boolean of an equality: both its values reach the simplex
} Congruence;

// After lra_init. If the budget expires on the way, the result can only be freed.
void congruence_init(Congruence *congruence, LraSolver *lra, const Problem *problem);
void congruence_free(Congruence *congruence);

// For a problem that grows, between searches. `variables` maps its monomials.
void congruence_add_application(Congruence *congruence, const Application *application,
                                const IntVector *variables);
// Likewise, for a plain equality and its new Boolean.
void congruence_add_equality(Congruence *congruence, const Problem *problem, const Atom *atom,
                             const IntVector *variables, int boolean);

// Gives each class of symbolic variables a value of its own.
void congruence_read_values(const Congruence *congruence, RationalVector *values);
// Says whether the values give every function one result at each point. If not, there are new
// lemmas.
bool congruence_accepts(Congruence *congruence, const RationalVector *values);
