// The interface between the CDCL(T) loop and a theory.
//
// A theory is a table of functions, any of which may be NULL. It reads the problem and the trail
// through its internaliser (internaliser.h), and gives its conflicts, lemmas and implications
// straight to the SAT solver there. Theories know each other only through this table.
//
// If the search logs a proof, `meaning` says what the theory's own Booleans stand for. A lemma that
// linear arithmetic does not prove needs a reason too, which the theory puts into lemma_reason just
// before it adds that lemma.
//
// Monomials are numbered as in the problem. A Literal is the SAT solver's unless it is said to be
// the problem's, since the two numberings part as soon as a theory has made an atom of its own.
#pragma once

#include "core/problem/shared_literal.h"
#include "sat/sat.h"

typedef struct Theory Theory;
typedef struct Internaliser Internaliser;

// What the problem has gained: everything from these places on. A batch may come at any decision
// level, also during search.
typedef struct {
  int first_monomial, first_form, first_boolean, first_application;
  Clause first_uses; // the problem's literals, old or new, that no clause or assumption had before
} Batch;

typedef enum {
  FINAL_ACCEPTED, // the internaliser's candidate is a solution, as far as this theory can tell
  FINAL_REJECTED, // there is a new lemma, or the theory cannot go on
  FINAL_REPAIRED, // values have changed, so every theory must look again
} FinalCheck;

typedef struct {
  void (*destroy)(Theory *theory);

  // Loading. The terms of a batch come before its atoms, and those before its clauses.
  void (*new_terms)(Theory *theory, const Batch *batch);
  void (*new_atoms)(Theory *theory, const Batch *batch);
  // Some theory uses this Boolean for the equality of two variables.
  void (*new_equality)(Theory *theory, int left, int right, int boolean);
  // Returns a Boolean for the equality of two variables, of which `new_equality` has told all.
  Literal (*equality)(Theory *theory, int left, int right);
  // The literal is in a clause or is assumed, so its atom must hold whenever it is true.
  void (*need)(Theory *theory, Literal literal);

  // Search. `propagate` reads the new part of the trail, and fails after a conflict or at a limit.
  // It passes each implied literal to sat_imply with a token, which `explain` gets back if conflict
  // analysis asks. That may be much later, and it must cite only literals that came before.
  bool (*propagate)(Theory *theory);
  void (*explain)(Theory *theory, Literal literal, Token token, IntVector *causes);
  // The trail has been cut.
  void (*backtrack)(Theory *theory);
  // Returns the literal of this Boolean to decide, or 0 if the Boolean is no atom of the theory.
  Literal (*phase)(Theory *theory, Literal saved);

  // Models. `final_check` runs once the Booleans have values and the earlier theories have
  // accepted.
  FinalCheck (*final_check)(Theory *theory);
  // Writes the values of its variables, over those that the earlier theories wrote.
  void (*value)(Theory *theory, Assignment *candidate);
  // Tries to give a variable another value without breaking a constraint. `rivals` is about how
  // many values it should keep clear of.
  bool (*nudge)(Theory *theory, int variable, int rivals);

  // A theory may restrict a search by assumptions of its own, and shorten it by lowering the
  // budget's pause. `relax` follows each search. After a refutation, it says whether that needed
  // one of those assumptions, which it has then weakened.
  void (*assume)(Theory *theory, IntVector *assumptions);
  bool (*relax)(Theory *theory, bool is_refuted);

  // Bounds on single variables are the atoms that a client can make and read.
  Literal (*bound)(Theory *theory, int variable, Side side, Rational limit);
  bool (*read_bound)(Theory *theory, Literal literal, SharedLiteral *bound);
  // The Booleans of all the bounds that a variable has.
  Clause (*bounds_of)(Theory *theory, int variable);

  // Evaluates a literal in the context's witness, a known solution against which lemmas are
  // checked. Returns 1 if it holds, -1 if it does not, and 0 if it is no atom of the theory.
  int (*witness)(Theory *theory, Literal literal);
  // The term of the proof for a Boolean that the theory has made, or else TERM_NONE. It is asked
  // when the Boolean first occurs in a step.
  Term (*meaning)(Theory *theory, int boolean);
} TheoryTable;

// The reason of the next lemma, or NULL if there is no proof.
static inline Reason *lemma_reason(Sat *sat) {
  return sat->trace.proof ? &sat->trace.reason : NULL;
}

// The first member of each theory's state.
struct Theory {
  const TheoryTable *table;
};

// Makes a theory. It keeps the address of the internaliser, which has loaded nothing yet.
typedef Theory *TheoryFactory(Internaliser *internaliser, void *argument);

// Which literals set bounds in the simplex.
typedef enum {
  // Only the literals of clauses and lemmas set bounds. Any other literal satisfies no clause, so
  // its atom need not hold. Models come more easily this way.
  ENFORCE_NEEDED,
  // Every literal sets a bound, and every equality is two inequalities. Decisions then split on the
  // signs of forms, which can shorten the refutation of a Farkas system greatly.
  ENFORCE_ALL
} Enforcement;

// How much work arithmetic gives MCSat, on the conjunctions where linearisation stalls.
typedef enum {
  MCSAT_AT_TIMES,
  MCSAT_NEVER,
  // CDCL(T) then does little more than choose the conjunctions. Such a search is there to refute,
  // so it does without the assumed bounds of nonlinear/box.h and the lemmas of nonlinear/algebra.h.
  MCSAT_MOSTLY
} McsatUse;

// A zeroed one has the defaults.
typedef struct {
  Enforcement enforcement;
  // Lemmas will bring many atoms of any shape. Bounds are then not propagated, no difference graph
  // is used, and the atoms of old lemmas are left undecided.
  bool has_many_lemma_atoms;
  McsatUse mcsat;
  // Small domains get literals and clauses, but no rows (tightening.h). Rows bound sums at once,
  // but they make every pivot dearer, which is a loss where propagation does the work.
  bool is_without_domain_rows;
} TheorySettings;
