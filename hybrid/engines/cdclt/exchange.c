#include "hybrid/engines/cdclt/exchange.h"

#include "theory/bridge/ordered_bounds.h"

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

bool exchange_has_claim(const Exchange *exchange, Claim claim) {
  return claim.literal ? rename_literal(&exchange->booleans.to_loop, claim.literal)
                       : int_map_get(&exchange->variables.to_loop, claim.variable);
}

static bool is_in_loop(const Exchange *exchange, const Claims *clause) {
  FOR_EACH (claim, clause)
    if (!exchange_has_claim(exchange, *claim))
      return false;
  return true;
}

// A literal of the problem that no clause needs stays unenforced, as it was where it was learned.
Literal exchange_literal_of(const Exchange *exchange, Claim claim) {
  assert(exchange_has_claim(exchange, claim));
  if (claim.literal)
    return rename_literal(&exchange->booleans.to_loop, claim.literal);
  Atoms *atoms = &exchange->loop->arithmetic.atoms;
  int variable = exchange->variables.to_loop.items[claim.variable] - 1;
  Literal literal = claim.is_strict
                        ? -atoms_bound(atoms, variable, side_opposite(claim.side), claim.limit)
                        : atoms_bound(atoms, variable, claim.side, claim.limit);
  atoms_enforce(atoms, literal);
  return literal;
}

bool exchange_read(Exchange *exchange) {
  Sat *sat = &exchange->loop->sat;
  Claims clause = {0};
  IntVector literals = {0};
  sat->short_clauses.longest = port_longest_clause(exchange->port);
  while (port_receive(exchange->port, &clause)) {
    if (!is_in_loop(exchange, &clause))
      continue;
    literals.count = 0;
    FOR_EACH (claim, &clause)
      VECTOR_PUSH(&literals, exchange_literal_of(exchange, *claim));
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
    if (literal && atom_of(&exchange->loop->arithmetic.atoms, literal)->variable == NO_VARIABLE)
      sat_set_phase(&exchange->loop->sat, literal);
  }
}

bool exchange_claim_of(const Exchange *exchange, Literal literal, Claim *claim) {
  Literal renamed = rename_literal(&exchange->booleans.to_pool, literal);
  if (renamed) {
    *claim = claim_of_literal(exchange->problem, renamed);
    return true;
  }
  const BoundAtom *atom = atom_of(&exchange->loop->arithmetic.atoms, literal);
  if (atom->variable == NO_VARIABLE || atom->is_equality ||
      !int_map_get(&exchange->variables.to_pool, atom->variable))
    return false;
  Side side = literal == atom->upper ? UPPER : LOWER;
  const DeltaRational *limit = &atom->limits[side];
  if (!fits_claim(limit->value))
    return false;
  *claim = claim_of_bound(exchange->problem, exchange->variables.to_pool.items[atom->variable] - 1,
                          side, limit->value, !rational_is_zero(limit->delta));
  return true;
}

static bool translate(const void *client, Literal literal, Claim *claim) {
  return exchange_claim_of(client, literal, claim);
}

void exchange_publish(Exchange *exchange) {
  port_publish_learned(exchange->port, &exchange->loop->sat.short_clauses, translate, exchange);
}
