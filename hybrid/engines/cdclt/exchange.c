#include "hybrid/engines/cdclt/exchange.h"

#include "hybrid/cdclt/neighbourhood.h"

// Many short searches around different points find more models than a few long ones.
enum { NEIGHBOURHOOD_TICKS = 400000, NEIGHBOURHOOD_PERCENT = 75 };

void exchange_free(Exchange *exchange) {
  VECTOR_FREE(&exchange->booleans.to_own);
  VECTOR_FREE(&exchange->booleans.to_pool);
  VECTOR_FREE(&exchange->variables.to_own);
  VECTOR_FREE(&exchange->variables.to_pool);
  assignment_free(&exchange->incumbent);
}

Exchange exchange_of_whole(Cdclt *solver, Port *port, const Problem *problem) {
  Exchange exchange = {.solver = solver, .port = port, .problem = problem};
  for (int boolean = 1; port->pool && boolean < problem->atoms.count; boolean++)
    renaming_link(&exchange.booleans, boolean, boolean);
  for (int variable = 0; port->pool && variable < problem->monomials.count; variable++)
    if (!problem->monomials.items[variable].factors.count)
      renaming_link(&exchange.variables, variable, variable);
  return exchange;
}

void renaming_link(Renaming *renaming, int in_pool, int own) {
  int_map_set(&renaming->to_own, in_pool, own + 1);
  int_map_set(&renaming->to_pool, own, in_pool + 1);
}

// Returns 0 if the literal has no counterpart in the other problem.
static Literal rename_literal(const IntVector *map, Literal literal) {
  int boolean = MAX(int_map_get(map, literal_boolean(literal)) - 1, 0);
  return literal > 0 ? boolean : -boolean;
}

bool exchange_has_shared_literal(const Exchange *exchange, SharedLiteral shared) {
  return shared.literal ? rename_literal(&exchange->booleans.to_own, shared.literal)
                        : int_map_get(&exchange->variables.to_own, shared.variable);
}

static bool is_expressible(const Exchange *exchange, const SharedLiterals *clause) {
  FOR_EACH (shared, clause)
    if (!exchange_has_shared_literal(exchange, *shared))
      return false;
  return true;
}

Literal exchange_literal_of(const Exchange *exchange, SharedLiteral shared) {
  assert(exchange_has_shared_literal(exchange, shared));
  if (shared.literal)
    shared.literal = rename_literal(&exchange->booleans.to_own, shared.literal);
  else
    shared.variable = exchange->variables.to_own.items[shared.variable] - 1;
  return cdclt_import(exchange->solver, shared);
}

static void follow_incumbent(Exchange *exchange) {
  const Assignment *incumbent = &exchange->incumbent;
  for (int boolean = 1; boolean < incumbent->truths.count; boolean++) {
    Literal literal = rename_literal(&exchange->booleans.to_own,
                                     incumbent->truths.items[boolean] ? boolean : -boolean);
    if (literal)
      cdclt_suggest_phase(exchange->solver, cdclt_literal(exchange->solver, literal));
  }
}

// The pool never stops, so a solver must be able to forget its clauses once there are many: from
// other workers, or after a long time.
static bool is_flooded(const Port *port) {
  return port->context->options->threads > 1 || port->context->task ||
         port->next_fact > MOST_FACTS_IN_POOL;
}

bool exchange_read(Exchange *exchange) {
  SharedLiterals clause = {0};
  IntVector literals = {0};
  cdclt_short_clauses(exchange->solver)->longest = port_longest_clause(exchange->port);
  while (port_receive(exchange->port, &clause)) {
    if (!is_expressible(exchange, &clause))
      continue;
    literals.count = 0;
    FOR_EACH (shared, &clause)
      VECTOR_PUSH(&literals, exchange_literal_of(exchange, *shared));
    (literals.count > 2 && is_flooded(exchange->port) ? cdclt_add_forgettable : cdclt_add_clause)(
        exchange->solver, literals.items, literals.count);
  }
  VECTOR_FREE(&clause);
  VECTOR_FREE(&literals);
  bool has_incumbent = port_receive_incumbent(exchange->port, &exchange->incumbent);
  if (has_incumbent)
    follow_incumbent(exchange);
  return has_incumbent;
}

// Sets `literals` to the solver's for the pool's newest point. Fails if there is none.
static bool take_point(Exchange *exchange, IntVector *literals) {
  SharedLiterals point = {0};
  bool has_point = port_take_point(exchange->port, &point);
  literals->count = 0;
  FOR_EACH (shared, &point)
    if (exchange_has_shared_literal(exchange, *shared))
      VECTOR_PUSH(literals, exchange_literal_of(exchange, *shared));
  VECTOR_FREE(&point);
  return has_point;
}

void exchange_follow_point(Exchange *exchange) {
  IntVector literals = {0};
  take_point(exchange, &literals);
  FOR_EACH (literal, &literals)
    cdclt_impose_phase(exchange->solver, *literal);
  VECTOR_FREE(&literals);
}

Outcome exchange_search_points(Exchange *exchange) {
  Context *context = exchange->port->context;
  Budget *budget = &context->budget;
  if (budget_wants_pause(budget))
    return OUTCOME_PAUSED;
  uint64_t turn_end = budget->pause_at;
  uint64_t end = budget->ticks + (turn_end - budget->ticks) / 100 * NEIGHBOURHOOD_PERCENT;
  IntVector guess = {0};
  Outcome outcome = OUTCOME_PAUSED;
  for (budget->pause_at = end;
       outcome == OUTCOME_PAUSED && !budget_wants_pause(budget) && take_point(exchange, &guess);
       budget->pause_at = end) {
    context->statistics->neighbourhoods++;
    budget->pause_at = MIN(end, budget->ticks + NEIGHBOURHOOD_TICKS);
    outcome = neighbourhood_search(exchange->solver, &guess, &context->random);
  }
  budget->pause_at = turn_end;
  VECTOR_FREE(&guess);
  return outcome;
}

bool exchange_shared_literal_of(const Exchange *exchange, Literal literal, SharedLiteral *shared) {
  Literal renamed =
      rename_literal(&exchange->booleans.to_pool, cdclt_original(exchange->solver, literal));
  if (renamed) {
    *shared = shared_literal_of_literal(exchange->problem, renamed);
    return true;
  }
  if (!cdclt_read_bound(exchange->solver, literal, shared))
    return false;
  shared->variable = int_map_get(&exchange->variables.to_pool, shared->variable) - 1;
  return shared->variable >= 0;
}

static bool translate(const void *client, Literal literal, SharedLiteral *shared) {
  return exchange_shared_literal_of(client, literal, shared);
}

void exchange_publish(Exchange *exchange) {
  port_publish_learned(exchange->port, cdclt_short_clauses(exchange->solver), translate, exchange);
}
