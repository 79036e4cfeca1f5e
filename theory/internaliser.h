// The one loader: it takes a problem, and whatever the problem gains later, into the SAT solver and
// the theories. It also holds what the theories share: the problem, the two numberings of its
// Booleans, the roles of its variables, and the candidate solution.
//
// In the first batch, each Boolean of the problem has the same number in the SAT solver.
#pragma once

#include "core/problem/roles.h"
#include "theory/theory.h"

struct Internaliser {
  Sat *sat;
  const Problem *problem;
  TheorySettings settings;
  VECTOR(Theory *) theories;
  Roles roles;

  IntVector booleans;  // by Boolean of the problem: that of the SAT solver
  IntVector originals; // the other way round; 0 for one that a theory or a client has made
  CharVector is_used;  // by literal_index of the problem: it is in a clause, or has been assumed
  Batch next;          // where the next batch starts
  int clause_count;    // that have been loaded
  int loaded_booleans; // of the SAT solver, with those that the theories made while loading
  IntVector first_uses, clause;

  IntVector assumed; // the problem's literals that the search at hand assumes
  Assignment candidate;
};

// Visits the theories that have this function, in the order of their registration.
#define FOR_EACH_THEORY(theory, internaliser, function)                                            \
  FOR_EACH (theory, &(internaliser)->theories)                                                     \
    if ((*(theory))->table->function)

// `sat` has no Booleans yet. The theories keep the address of `internaliser`.
void internaliser_init(Internaliser *internaliser, Sat *sat, const Problem *problem,
                       TheorySettings settings);
void internaliser_free(Internaliser *internaliser);
// Before the first batch.
void internaliser_register(Internaliser *internaliser, TheoryFactory *factory, void *argument);

// Loads what the problem has gained. The further literals of the problem count as used, so that
// they can be assumed. Fails if the budget expires, and the internaliser can then only be freed.
bool internaliser_load(Internaliser *internaliser, Clause further);
// Pays for loading one item, and says whether the budget has expired.
bool internaliser_must_stop(Internaliser *internaliser);
// Tells every theory that the literal's atom must hold whenever the literal is true.
void internaliser_need(Internaliser *internaliser, Literal literal);

// The SAT solver's literal for one of the problem.
static inline Literal internaliser_literal(const Internaliser *internaliser, Literal original) {
  int boolean = internaliser->booleans.items[literal_boolean(original)];
  return original > 0 ? boolean : -boolean;
}
// The other way round; 0 if the problem has none.
static inline Literal internaliser_original(const Internaliser *internaliser, Literal literal) {
  int boolean = int_map_get(&internaliser->originals, literal_boolean(literal));
  return literal > 0 ? boolean : -boolean;
}
// The value that the trail gives a literal of the problem.
static inline int internaliser_value(const Internaliser *internaliser, Literal original) {
  return sat_value(internaliser->sat, internaliser_literal(internaliser, original));
}
static inline bool internaliser_is_used(const Internaliser *internaliser, Literal original) {
  return internaliser->is_used.items[literal_index(original)];
}

// What a solution must satisfy: the problem's clauses, and then each assumed literal as a clause.
static inline int internaliser_constraint_count(const Internaliser *internaliser) {
  return internaliser->clause_count + internaliser->assumed.count;
}
static inline Clause internaliser_constraint(const Internaliser *internaliser, int index) {
  return index < internaliser->clause_count
             ? problem_clause(internaliser->problem, index)
             : (Clause){&internaliser->assumed.items[index - internaliser->clause_count], 1};
}

// Sets the variables of the candidate from the theories, and its Booleans from the trail.
void internaliser_read_candidate(Internaliser *internaliser);
// Computes the candidate's products and atoms exactly, and says whether it satisfies every
// constraint.
bool internaliser_complete_candidate(Internaliser *internaliser);
