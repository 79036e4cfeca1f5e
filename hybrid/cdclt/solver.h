// The incremental CDCL(T) solver. Every client that searches with theories uses one of these
// objects, and any number of them can live side by side.
//
// It solves a problem that its client owns and may extend. A Literal here is the solver's own,
// unless it is said to be the problem's; cdclt_literal translates. All that the solver learns holds
// without the assumptions, so it is kept from run to run.
#pragma once

#include "theory/theory.h"

typedef struct Cdclt Cdclt;

// A zeroed one has the defaults.
typedef struct {
  Decider decider;
  bool prefers_false; // for a Boolean on which no theory has a view, in place of its saved phase
  TheorySettings theories;
  TheoryFactory *extra_theory; // if set, registered after the standard ones
  void *extra_argument;
} CdcltSettings;

// The solver calls these during a run. Each may be NULL.
typedef struct {
  // Says whether a solution will do. If not, the hook adds something that excludes it, or it is
  // known that a theory has.
  bool (*accept)(void *client, const Assignment *solution);
  void (*before_decision)(void *client);
  void (*restarted)(void *client);
  void *client;
} CdcltHooks;

// The settings with the decider that suits a problem under this enforcement.
CdcltSettings cdclt_settings_for(const Problem *problem, Enforcement enforcement);

// Loads the problem as it is, and keeps both addresses. Once the budget has expired, here or in any
// later call, the solver can only be deleted.
Cdclt *cdclt_new(const Problem *problem, Context *context, CdcltSettings settings);
// Takes NULL too.
void cdclt_delete(Cdclt *solver);
void cdclt_set_hooks(Cdclt *solver, CdcltHooks hooks);

// Loads what the problem has gained, between runs or from the hook `accept`. The problem's literals
// in `assumable` can be assumed from then on, as can those that are in a clause. Fails if the
// budget expires.
bool cdclt_add(Cdclt *solver, Clause assumable);
Literal cdclt_literal(const Cdclt *solver, Literal of_problem);
// A literal that holds only if the variable is within this closed bound, or, for a strict one, not
// on it.
Literal cdclt_bound(Cdclt *solver, int variable, Side side, Rational limit, bool is_strict);
// A Boolean and a clause that the problem does not have.
Literal cdclt_new_boolean(Cdclt *solver);
void cdclt_add_clause(Cdclt *solver, const Literal *literals, int count);
// A clause that the others imply, which the solver may forget like one that it has learned.
void cdclt_add_forgettable(Cdclt *solver, const Literal *literals, int count);

// For the next run only.
void cdclt_assume(Cdclt *solver, Literal literal);
// Assumes a literal that the client would rather give up than have a theory weaken an assumption of
// its own, which makes all later runs dearer. So unsat proves nothing if a guess has failed: it
// only says which to give up. A run has either guesses or plain assumptions.
void cdclt_guess(Cdclt *solver, Literal literal);
// Searches until there is an answer or the budget wants a pause.
Outcome cdclt_run(Cdclt *solver);
// After sat, and until the next run or addition.
const Assignment *cdclt_model(const Cdclt *solver);
// After unsat, and before any addition: whether the refutation needed this assumption.
bool cdclt_failed(const Cdclt *solver, Literal assumption);
// From a hook: ends the run with sat and this solution, which the caller keeps.
void cdclt_conclude(Cdclt *solver, const Assignment *solution);

// Import: the literal for one that is shared in the terms of the solver's problem.
Literal cdclt_import(Cdclt *solver, SharedLiteral shared);
// Export: the short clauses that it has learned. The client sets their length, and takes them.
ShortClauses *cdclt_short_clauses(Cdclt *solver);
// The problem's literal for one of those; 0 if it has none.
Literal cdclt_original(const Cdclt *solver, Literal literal);
// Fails unless the literal is a short bound on a variable of the problem.
bool cdclt_read_bound(const Cdclt *solver, Literal literal, SharedLiteral *bound);

int cdclt_boolean_count(const Cdclt *solver);
// Roughly the memory of the atoms that lemmas have brought. None is ever freed.
int64_t cdclt_derived_bytes(const Cdclt *solver);
