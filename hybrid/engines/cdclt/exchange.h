// Carries clauses, points and the incumbent between a CDCL(T) solver and the pool.
#pragma once

#include "hybrid/cdclt/steering.h"
#include "hybrid/portfolio/pool.h"

// The solver's problem may be only a part of the pool's, with numbers of its own.
typedef struct {
  IntVector to_own, to_pool; // 1 + the counterpart, or 0 if there is none
} Renaming;

// Initialise the first three fields, and link what the two problems have in common.
typedef struct {
  Cdclt *solver;
  Port *port;
  const Problem *problem; // the pool's
  Renaming booleans, variables;
  Assignment incumbent;
} Exchange;

// For a solver that has the whole problem. The port may have no pool.
Exchange exchange_of_whole(Cdclt *solver, Port *port, const Problem *problem);
void exchange_free(Exchange *exchange);
void renaming_link(Renaming *renaming, int in_pool, int own);

// Whether the solver's problem has the Boolean or the variable that the literal is about.
bool exchange_has_shared_literal(const Exchange *exchange, SharedLiteral shared);
// The solver's literal for a shared literal that it has.
Literal exchange_literal_of(const Exchange *exchange, SharedLiteral shared);
// The shared literal for one of the solver. Fails if the pool's problem cannot express it.
bool exchange_shared_literal_of(const Exchange *exchange, Literal literal, SharedLiteral *shared);

// Before a turn: adds the pool's new clauses. Says whether there is a new incumbent too, which the
// next decisions then follow.
bool exchange_read(Exchange *exchange);
// Has the next decisions follow the pool's newest point, if it has any.
void exchange_follow_point(Exchange *exchange);
// Spends a part of the turn on the neighbourhoods of the pool's points, as far as it has any.
Outcome exchange_search_points(Exchange *exchange);
// After a turn: gives the pool the short clauses that the solver has learned.
void exchange_publish(Exchange *exchange);
