#include "hybrid/engines/cdclt/division.h"

// Before so many units of the restart sequence, activity says little.
enum { WARM_UP_UNITS = 20 };
enum { MOST_SILENT_TURNS = 50 };
// On the way to a refutation, an eighth to a half of the conflicts give a short clause.
enum { TRIAL_UNITS = 60, CONFLICTS_PER_SHORT_CLAUSE = 10 };

static bool has_run_for(const Sat *sat, uint64_t units) {
  return sat->conflicts / units >= (uint64_t)sat->context->options->restart_conflicts;
}

// 0 if the loop lacks the shared literal, or has decided it.
static Literal open_literal(const Exchange *exchange, SharedLiteral shared) {
  if (!exchange_has_shared_literal(exchange, shared))
    return 0;
  Literal literal = exchange_literal_of(exchange, shared);
  return cadical_is_fixed(exchange->loop->sat.cadical, literal) ? 0 : literal;
}

// Of those that the pool has a name for. Fails if none has been in a conflict.
static bool find_most_active(const Exchange *exchange, SharedLiteral *best) {
  const Sat *sat = &exchange->loop->sat;
  double highest = 0;
  SharedLiteral shared;
  for (int boolean = 1; boolean <= sat_boolean_count(sat); boolean++) {
    double score = sat->activity.scores.items[boolean];
    if (score > highest && !cadical_is_fixed(sat->cadical, boolean) &&
        exchange_shared_literal_of(exchange, boolean, &shared) &&
        exchange_has_shared_literal(exchange, shared) &&
        port_has_shared_literal(exchange->port, shared)) {
      highest = score;
      *best = shared;
    }
  }
  budget_spend(&sat->context->budget, sat_boolean_count(sat));
  return highest > 0;
}

static bool choose_first_half(Exchange *exchange, SharedLiteral *shared) {
  Half last = port_read_half(exchange->port, TWIN_FIRST);
  *shared = last.shared;
  if (last.version && open_literal(exchange, last.shared))
    return true;
  return has_run_for(&exchange->loop->sat, WARM_UP_UNITS) && find_most_active(exchange, shared);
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

Outcome division_conclude(Sat *sat, Literal half, Outcome outcome) {
  if (outcome != OUTCOME_UNSAT || !half || !cadical_failed(sat->cadical, half))
    return outcome;
  IntVector unit = {.items = (Literal[]){-half}, .count = 1};
  sat_add_clause(sat, unit.items, unit.count);
  short_clauses_offer(&sat->short_clauses, &unit);
  return OUTCOME_PAUSED;
}

bool division_is_barren(const Exchange *exchange) {
  const Sat *sat = &exchange->loop->sat;
  return has_run_for(sat, TRIAL_UNITS) &&
         exchange->port->offered < sat->conflicts / CONFLICTS_PER_SHORT_CLAUSE;
}
