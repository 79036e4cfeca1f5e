#include "hybrid/engines/cdclt/division.h"

// The search is divided only after this many times `restart_conflicts` conflicts, since the
// activities say little before then.
enum { WARM_UP_UNITS = 20 };
enum { MOST_SILENT_TURNS = 50 };

static bool has_warmed_up(const Exchange *exchange) {
  return cdclt_conflicts(exchange->solver) / WARM_UP_UNITS >=
         (uint64_t)exchange->port->context->options->restart_conflicts;
}

// 0 if the solver lacks the shared literal, or has decided it.
static Literal open_literal(const Exchange *exchange, SharedLiteral shared) {
  if (!exchange_has_shared_literal(exchange, shared))
    return 0;
  Literal literal = exchange_literal_of(exchange, shared);
  return cdclt_is_fixed(exchange->solver, literal) ? 0 : literal;
}

// Finds the most active unfixed atom that can be shared through the pool. Fails if none has been in
// a conflict.
static bool find_most_active(const Exchange *exchange, SharedLiteral *best) {
  const Cdclt *solver = exchange->solver;
  double highest = 0;
  SharedLiteral shared;
  for (int boolean = 1; boolean <= cdclt_boolean_count(solver); boolean++) {
    double score = cdclt_activity(solver, boolean);
    if (score > highest && !cdclt_is_fixed(solver, boolean) &&
        exchange_shared_literal_of(exchange, boolean, &shared) &&
        exchange_has_shared_literal(exchange, shared) &&
        port_has_shared_literal(exchange->port, shared)) {
      highest = score;
      *best = shared;
    }
  }
  budget_spend(&exchange->port->context->budget, cdclt_boolean_count(solver));
  return highest > 0;
}

static bool choose_first_half(Exchange *exchange, SharedLiteral *shared) {
  Half last = port_read_half(exchange->port, TWIN_FIRST);
  *shared = last.shared;
  if (last.version && open_literal(exchange, last.shared))
    return true;
  return has_warmed_up(exchange) && find_most_active(exchange, shared);
}

static bool take_second_half(const Exchange *exchange, Half first, SharedLiteral *shared) {
  if (first.version)
    *shared = shared_literal_negated(exchange->problem, first.shared);
  return first.version;
}

static bool hears_of(Division *division, Half other) {
  division->silent_turns =
      other.version == division->version ? MIN(division->silent_turns + 1, MOST_SILENT_TURNS) : 0;
  division->version = other.version;
  return division->silent_turns < MOST_SILENT_TURNS;
}

Literal division_half(Division *division, Exchange *exchange, Twin twin) {
  if (!twin)
    return 0;
  assert(exchange->port);
  Half other = port_read_half(exchange->port, twin_opposite(twin));
  SharedLiteral own;
  if (twin == TWIN_FIRST ? !choose_first_half(exchange, &own)
                         : !take_second_half(exchange, other, &own))
    return 0;
  port_post_half(exchange->port, twin, own);
  return hears_of(division, other) ? open_literal(exchange, own) : 0;
}

Outcome division_search(Cdclt *solver, Literal half) {
  if (half)
    cdclt_assume(solver, half);
  Outcome outcome = cdclt_run(solver);
  if (outcome != OUTCOME_UNSAT || !half || !cdclt_failed(solver, half))
    return outcome;
  IntVector unit = {.items = (Literal[]){-half}, .count = 1};
  cdclt_add_clause(solver, unit.items, unit.count);
  short_clauses_offer(cdclt_short_clauses(solver), &unit);
  return OUTCOME_PAUSED;
}
