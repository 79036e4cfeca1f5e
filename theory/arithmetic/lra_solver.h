// The link between literals and the simplex: which bounds a literal stands for, new atoms and
// lemmas, and the reading of the trail.
//
// Invariant: the bounds of the simplex are those of the enforced literals among the first `read` of
// the trail, and of the late ones that have been asserted.
#pragma once

#include "theory/difference/graph.h"
#include "theory/internaliser.h"

typedef struct {
  int variable;     // NO_VARIABLE for a Boolean that is no atom
  Literal upper;    // the literal that sets the upper limit; its negation sets the lower one
  bool is_equality; // then `upper` sets both, and its negation sets none
  bool enforced[2]; // by Side
  DeltaRational limits[2];
} BoundAtom;

// A literal that was already true when it came to be enforced.
typedef struct {
  Literal literal;
  int read_at; // the length of the trail when its bound was asserted; -1 if it is not
} LateLiteral;

typedef struct {
  Sat *sat;
  const Problem *problem;
  Enforcement enforcement;
  Simplex simplex;
  IntVector variables;    // by monomial of the problem: its variable in the simplex
  IntVector monomials;    // by variable: 1 + its monomial, or 0
  DifferenceGraph graph;  // checks its bounds instead, if it is in use
  VECTOR(BoundAtom) list; // the first stands for every Boolean that is no atom
  IntVector places;       // by Boolean: its place in the list
  // By variable: the Booleans of its inequalities, by ascending limit.
  VECTOR(IntVector) inequalities;
  Literal truth;
  IntVector meanings; // if there is a proof: by partial product, its term there

  int read;          // how much of the trail has been asserted
  IntVector read_at; // by bound: `read` when it was asserted
  int permanent;     // how many bounds are known to be of level 0
  VECTOR(LateLiteral) late;
  IntVector disequalities; // negated equalities that have not been split yet (disequalities.h)

  Linear sum; // for lra_compare
  IntVector lemma;
} LraSolver;

void lra_free(LraSolver *lra);

// The domain that the problem gives a variable of the simplex; NULL if that is none of its
// monomials.
static inline const Interval *lra_domain(const LraSolver *lra, int variable) {
  int place = int_map_get(&lra->monomials, variable);
  return place ? &lra->problem->domains.items[place - 1] : NULL;
}

static inline BoundAtom *atom_of(const LraSolver *lra, Literal literal) {
  return &lra->list.items[int_map_get(&lra->places, literal_boolean(literal))];
}

// Takes over the atom's limits.
static inline void lra_define(LraSolver *lra, BoundAtom atom) {
  int_map_set(&lra->places, literal_boolean(atom.upper), lra->list.count);
  VECTOR_PUSH(&lra->list, atom);
}

// Appends a form of the problem to `lra->sum`.
static inline void lra_add_form(LraSolver *lra, const Linear *form) {
  FOR_EACH (summand, form)
    linear_add(&lra->sum, summand->coefficient, lra->variables.items[summand->variable]);
}

// Makes sure that the literal's bound holds whenever the literal is true.
void lra_enforce(LraSolver *lra, Literal literal);
// Adds a valid clause and enforces its literals.
void lra_add_lemma(LraSolver *lra, const Literal *literals, int count);
#define LRA_LEMMA(lra, ...)                                                                        \
  lra_add_lemma(lra, (Literal[]){__VA_ARGS__}, COUNT_OF(((Literal[]){__VA_ARGS__})))

// Adds the valid clause that these true literals imply the conclusion.
void lra_add_implication(LraSolver *lra, const IntVector *causes, Literal conclusion);

// Has a literal of a plain Boolean imply both bounds if it is positive, and else deny one of them.
void lra_tie_equality(LraSolver *lra, Literal literal, Literal at_least, Literal at_most);

// Asserts the new part of the trail and checks it. A conflict goes to the SAT solver.
SimplexStatus lra_check(LraSolver *lra);
// Follows a cut of the trail.
void lra_backtrack(LraSolver *lra);

// The literal of this Boolean that the values satisfy; `otherwise` if there is none, and 0 if the
// Boolean is no atom.
Literal lra_current_phase(LraSolver *lra, Literal otherwise);
