// A C interface to CaDiCaL and its external propagator (IPASIR-UP).
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Cadical Cadical;

typedef enum { CADICAL_STOPPED = 0, CADICAL_SAT = 10, CADICAL_UNSAT = 20 } CadicalStatus;

// Each callback gets the client as its first argument. Clauses are closed by 0 and must stay in
// place until the next callback.
typedef struct {
  void (*assigned)(void *client, const int *literals, size_t count);
  void (*level_opened)(void *client);
  void (*backtracked)(void *client, int level);
  void (*learned)(void *client, int literal); // each literal of a learned clause, then 0
  int (*decide)(void *client);                // 0 leaves the choice to CaDiCaL
  int (*propagate)(void *client);             // 0 for nothing
  const int *(*reason)(void *client, int literal);
  const int *(*next_lemma)(void *client, bool *forgettable); // NULL for none
  bool (*accept_model)(void *client, const int *literals, size_t count);
} CadicalPropagator;

// Told of each clause that the solver gets or derives. One that it gets has no antecedents; those
// of a derived one are in the order of propagation.
typedef void CadicalTracer(void *client, uint64_t id, const int *literals, size_t count,
                           const uint64_t *antecedents, size_t antecedent_count);

static inline int cadical_seed(long seed) {
  return (int)(seed % 2000000000);
}

// How the solver decides and restarts. In its focused mode it restarts often and takes the Booleans
// of the latest conflicts. Its stable mode restarts seldom, and follows the phases of its longest
// trail. With no mode, it leaves decisions and restarts to the client.
typedef enum { CADICAL_NO_MODE, CADICAL_FOCUSED, CADICAL_FOCUSED_AND_STABLE } CadicalModes;

Cadical *cadical_new_with_propagator(const CadicalPropagator *propagator, void *client,
                                     CadicalModes modes, int seed);
// A solver on its own. It asks `should_stop` every few decisions.
Cadical *cadical_new(bool (*should_stop)(void *client), void *client, int seed);
void cadical_delete(Cadical *cadical);

// Before any variable or clause.
void cadical_trace(Cadical *cadical, CadicalTracer *tracer, void *client);

// Allowed during search too.
void cadical_observe(Cadical *cadical, int variable);
void cadical_add_clause(Cadical *cadical, const int *literals, int count);
// Whether it is known that the clauses imply it, or its negation.
bool cadical_is_fixed(Cadical *cadical, int literal);

// How many variables are fixed or eliminated.
int cadical_settled(Cadical *cadical);

CadicalStatus cadical_solve(Cadical *cadical, const int *assumptions, int count);
// After CADICAL_SAT.
bool cadical_is_true(Cadical *cadical, int literal);
// After CADICAL_UNSAT: whether the refutation needed this assumption.
bool cadical_failed(Cadical *cadical, int assumption);

// From a callback: makes cadical_solve return soon.
void cadical_stop(Cadical *cadical);
// From `decide` only. Literals may stay assigned unannounced, and the solver propagates them before
// it takes the decision. So the caller cannot know which variables are still open.
void cadical_backtrack(Cadical *cadical, int level);
// Whether `decide` may return an assigned variable. Version 2.1 then makes a choice of its own, and
// version 3 aborts.
bool cadical_ignores_assigned_decisions(void);

#ifdef __cplusplus
}
#endif
