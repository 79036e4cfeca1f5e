// The link between literals and the simplex: which bounds a literal stands for, new atoms and
// lemmas, and the reading of the trail.
#pragma once

#include "core/problem/roles.h"
#include "sat/sat.h"
#include "theory/difference/graph.h"

typedef enum {
  // Only the literals of clauses and lemmas set bounds. One that is true merely because its atom
  // needs a value satisfies no clause, so it need not hold. Models come more easily this way.
  ENFORCE_NEEDED,
  // Every literal does, and every equality is two inequalities. Decisions then split on the signs
  // of forms, which can shorten the refutation of a Farkas system greatly.
  ENFORCE_ALL
} Enforcement;

typedef struct {
  int variable;     // NO_VARIABLE for a Boolean that is no atom
  Literal upper;    // the literal that sets the upper limit; its negation sets the lower one
  bool is_equality; // then `upper` sets both, and its negation is never enforced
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
  Enforcement enforcement;
  Simplex simplex;        // its first variables are the monomials of the problem
  DifferenceGraph graph;  // checks its bounds instead, if it is in use
  VECTOR(BoundAtom) list; // the first stands for every Boolean that is no atom
  IntVector places;       // by Boolean: its place in the list
  // By variable: the Booleans of its inequalities, by ascending limit.
  VECTOR(IntVector) inequalities;
  Literal truth;
  IntVector meanings; // if there is a proof: by structural variable, its term there
  IntVector roles;    // from assign_roles; an atom of symbolic variables is none here

  int read;          // how much of the trail has been asserted
  IntVector read_at; // by bound: `read` when it was asserted
  int permanent;     // how many bounds are known to be of level 0
  VECTOR(LateLiteral) late;

  Linear sum; // for lra_compare
  IntVector lemma;
} LraSolver;

void lra_free(LraSolver *lra);

static inline BoundAtom *atom_of(const LraSolver *lra, Literal literal) {
  return &lra->list.items[int_map_get(&lra->places, literal_boolean(literal))];
}

// Takes over the atom's limits.
static inline void lra_define(LraSolver *lra, BoundAtom atom) {
  int_map_set(&lra->places, literal_boolean(atom.upper), lra->list.count);
  VECTOR_PUSH(&lra->list, atom);
}

// Makes sure that the literal's bound holds whenever the literal is true.
void lra_enforce(LraSolver *lra, Literal literal);
// Adds a valid clause and enforces its literals.
void lra_add_lemma(LraSolver *lra, const Literal *literals, int count);
#define LRA_LEMMA(lra, ...)                                                                        \
  lra_add_lemma(lra, (Literal[]){__VA_ARGS__}, COUNT_OF(((Literal[]){__VA_ARGS__})))

// Has a literal of a plain Boolean imply both bounds if it is positive, and else deny one of them.
void lra_tie_equality(LraSolver *lra, Literal literal, Literal at_least, Literal at_most);

// Asserts the new part of the trail and checks it. A conflict goes to the SAT solver.
SimplexStatus lra_check(LraSolver *lra);
// Follows a cut of the trail.
void lra_backtrack(LraSolver *lra);

// The literal of this Boolean that the values satisfy; `otherwise` if there is none.
Literal lra_current_phase(LraSolver *lra, Literal otherwise);
