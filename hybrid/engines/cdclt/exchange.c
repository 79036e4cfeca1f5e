#include "hybrid/engines/cdclt/exchange.h"

#include "theory/arithmetic/ordered_bounds.h"

void exchange_free(Exchange *exchange) {
  VECTOR_FREE(&exchange->booleans.to_loop);
  VECTOR_FREE(&exchange->booleans.to_pool);
  VECTOR_FREE(&exchange->variables.to_loop);
  VECTOR_FREE(&exchange->variables.to_pool);
  assignment_free(&exchange->best);
}

void renaming_link(Renaming *renaming, int in_pool, int in_loop) {
  int_map_set(&renaming->to_loop, in_pool, in_loop + 1);
  int_map_set(&renaming->to_pool, in_loop, in_pool + 1);
}

// 0 if it has no counterpart.
static Literal rename_literal(const IntVector *map, Literal literal) {
  int boolean = MAX(int_map_get(map, literal_boolean(literal)) - 1, 0);
  return literal > 0 ? boolean : -boolean;
}

bool exchange_has_shared_literal(const Exchange *exchange, SharedLiteral shared) {
  return shared.literal ? rename_literal(&exchange->booleans.to_loop, shared.literal)
                        : int_map_get(&exchange->variables.to_loop, shared.variable);
}

static bool is_in_loop(const Exchange *exchange, const SharedLiterals *clause) {
  FOR_EACH (shared, clause)
    if (!exchange_has_shared_literal(exchange, *shared))
      return false;
  return true;
}

// A literal of the problem that no clause needs stays unenforced, as it was where it was learned.
Literal exchange_literal_of(const Exchange *exchange, SharedLiteral shared) {
  assert(exchange_has_shared_literal(exchange, shared));
  if (shared.literal)
    return rename_literal(&exchange->booleans.to_loop, shared.literal);
  LraSolver *lra = &exchange->loop->arithmetic.lra;
  int variable = exchange->variables.to_loop.items[shared.variable] - 1;
  Literal literal = shared.is_strict
                        ? -lra_bound(lra, variable, side_opposite(shared.side), shared.limit)
                        : lra_bound(lra, variable, shared.side, shared.limit);
  lra_enforce(lra, literal);
  return literal;
}

bool exchange_read(Exchange *exchange) {
  Sat *sat = &exchange->loop->sat;
  SharedLiterals clause = {0};
  IntVector literals = {0};
  sat->short_clauses.longest = port_longest_clause(exchange->port);
  while (port_receive(exchange->port, &clause)) {
    if (!is_in_loop(exchange, &clause))
      continue;
    literals.count = 0;
    FOR_EACH (shared, &clause)
      VECTOR_PUSH(&literals, exchange_literal_of(exchange, *shared));
    sat_add_clause(sat, literals.items, literals.count);
  }
  VECTOR_FREE(&clause);
  VECTOR_FREE(&literals);
  return port_receive_assignment(exchange->port, &exchange->best);
}

void exchange_follow_best(Exchange *exchange) {
  if (exchange->port->is_best_from_sls && !exchange->port->context->options->sls_rephase)
    return;
  port_count_following(exchange->port);
  for (int boolean = 1; boolean < exchange->best.truths.count; boolean++) {
    Literal literal = rename_literal(&exchange->booleans.to_loop,
                                     exchange->best.truths.items[boolean] ? boolean : -boolean);
    if (literal && atom_of(&exchange->loop->arithmetic.lra, literal)->variable == NO_VARIABLE)
      sat_set_phase(&exchange->loop->sat, literal);
  }
}

bool exchange_shared_literal_of(const Exchange *exchange, Literal literal, SharedLiteral *shared) {
  Literal renamed = rename_literal(&exchange->booleans.to_pool, literal);
  if (renamed) {
    *shared = shared_literal_of_literal(exchange->problem, renamed);
    return true;
  }
  const BoundAtom *atom = atom_of(&exchange->loop->arithmetic.lra, literal);
  if (atom->variable == NO_VARIABLE || atom->is_equality ||
      !int_map_get(&exchange->variables.to_pool, atom->variable))
    return false;
  Side side = literal == atom->upper ? UPPER : LOWER;
  const DeltaRational *limit = &atom->limits[side];
  if (!fits_shared_literal(limit->value))
    return false;
  *shared = shared_literal_of_bound(exchange->problem,
                                    exchange->variables.to_pool.items[atom->variable] - 1, side,
                                    limit->value, !rational_is_zero(limit->delta));
  return true;
}

static bool translate(const void *client, Literal literal, SharedLiteral *shared) {
  return exchange_shared_literal_of(client, literal, shared);
}

void exchange_publish(Exchange *exchange) {
  port_publish_learned(exchange->port, &exchange->loop->sat.short_clauses, translate, exchange);
}
