#include "hybrid/engines/cdclt/division.h"

// Before so many units of the restart sequence, activity says little.
enum { WARM_UP_UNITS = 20 };
// A twin may have lost the other, so no half is kept for ever.
enum { SHORTEST_TERM = 50000 };

// 0 if there is no divider, or it is decided.
static Literal open_divider(Exchange *exchange) {
  Claim divider;
  if (!port_read_divider(exchange->port, &divider))
    return 0;
  Literal literal = exchange_literal_of(exchange, divider);
  return literal && !cadical_is_fixed(exchange->loop->sat.cadical, literal) ? literal : 0;
}

// Of those that the pool has a name for. Fails if none has been in a conflict.
static bool find_most_active(const Exchange *exchange, Claim *best) {
  const Sat *sat = &exchange->loop->sat;
  double highest = 0;
  Claim claim;
  for (int boolean = 1; boolean <= sat_boolean_count(sat); boolean++) {
    double score = sat->activity.scores.items[boolean];
    if (score > highest && !cadical_is_fixed(sat->cadical, boolean) &&
        exchange_claim_of(exchange, boolean, &claim)) {
      highest = score;
      *best = claim;
    }
  }
  budget_spend(&sat->context->budget, sat_boolean_count(sat));
  return highest > 0;
}

static void divide_if_due(Division *division, Exchange *exchange) {
  Sat *sat = &exchange->loop->sat;
  Claim divider;
  if (sat->conflicts / WARM_UP_UNITS < (uint64_t)sat->context->options->restart_conflicts ||
      (sat->conflicts < division->lapses_at && open_divider(exchange)) ||
      !find_most_active(exchange, &divider))
    return;
  if (random_chance(&sat->context->random, 0.5))
    divider = claim_negated(exchange->problem, divider);
  port_set_divider(exchange->port, divider);
  division->lapses_at = 2 * sat->conflicts + SHORTEST_TERM;
}

Literal division_half(Division *division, Exchange *exchange, Twin twin) {
  if (!twin)
    return 0;
  assert(exchange->port);
  if (twin == TWIN_SECOND)
    return -open_divider(exchange);
  divide_if_due(division, exchange);
  return open_divider(exchange);
}

Outcome division_conclude(Sat *sat, Literal half, Outcome outcome) {
  if (outcome != OUTCOME_UNSAT || !half || !cadical_failed(sat->cadical, half))
    return outcome;
  IntVector unit = {.items = (Literal[]){-half}, .count = 1};
  sat_add_clause(sat, unit.items, unit.count);
  short_clauses_offer(&sat->short_clauses, &unit);
  return OUTCOME_PAUSED;
}
