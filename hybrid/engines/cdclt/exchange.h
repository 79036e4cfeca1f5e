// Carries clauses and assignments between a CDCL(T) loop and the pool.
#pragma once

#include "hybrid/engines/cdclt/loop.h"
#include "hybrid/portfolio/pool.h"

// The loop may solve only a part of the pool's problem, with numbers of its own.
typedef struct {
  IntVector to_loop, to_pool; // 1 + the counterpart, or 0 if there is none
} Renaming;

// Initialise the first three fields, and link what the loop has of the problem.
typedef struct {
  Loop *loop;
  Port *port;
  const Problem *problem; // the pool's
  Renaming booleans, variables;
  Assignment best;
} Exchange;

void exchange_free(Exchange *exchange);
void renaming_link(Renaming *renaming, int in_pool, int in_loop);

// Whether the loop has what it is about.
bool exchange_has_shared_literal(const Exchange *exchange, SharedLiteral shared);
// Only for such a shared literal.
Literal exchange_literal_of(const Exchange *exchange, SharedLiteral shared);
// Fails if the literal is the loop's own affair.
bool exchange_shared_literal_of(const Exchange *exchange, Literal literal, SharedLiteral *shared);

// Before a turn: adds the new clauses. Says whether there is a new `best` too.
bool exchange_read(Exchange *exchange);
// Has the next decisions follow `best`.
void exchange_follow_best(Exchange *exchange);
// After a turn.
void exchange_publish(Exchange *exchange);
