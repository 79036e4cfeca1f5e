#include "theory/nonlinear/bounded_mcsat.h"

// It gets one part in SHARE of the work, after linearisation has had a head start.
enum {
  SHARE = 3,
  HEAD_START = 100000,
  SHORTEST_CALL = 300000,
  CALLS_PER_DOUBLING = 16,
  MOST_DERIVED_BYTES = 16 << 20
};

static void drop_mcsat(BoundedMcsat *bounded) {
  if (bounded->mcsat)
    mcsat_free(bounded->mcsat);
  free(bounded->mcsat);
  bounded->mcsat = NULL;
}

void bounded_mcsat_free(BoundedMcsat *bounded) {
  drop_mcsat(bounded);
  VECTOR_FREE(&bounded->literals);
  VECTOR_FREE(&bounded->is_chosen);
}

// 0 if a plain Boolean or a literal chosen earlier satisfies the clause.
static Literal literal_for(const BoundedMcsat *bounded, Clause clause,
                           const Assignment *candidate) {
  Literal best = 0;
  FOR_EACH (literal, &clause) {
    int boolean = literal_boolean(*literal);
    if (sat_value(bounded->sat, *literal) <= 0)
      continue;
    if (bounded->is_chosen.items[boolean] ||
        bounded->problem->atoms.items[boolean].relation == RELATION_NONE)
      return 0;
    if (!best || candidate->truths.items[boolean] == (*literal > 0))
      best = *literal;
  }
  return best;
}

static void choose_literals(BoundedMcsat *bounded, const Assignment *candidate) {
  const Problem *problem = bounded->problem;
  bounded->literals.count = bounded->is_chosen.count = 0;
  VECTOR_EXTEND(&bounded->is_chosen, problem->atoms.count);
  for (int i = 0; i < problem_clause_count(problem); i++) {
    Literal literal = literal_for(bounded, problem_clause(problem, i), candidate);
    if (literal)
      VECTOR_PUSH(&bounded->literals, literal);
    bounded->is_chosen.items[literal_boolean(literal)] = true;
  }
  budget_spend(&bounded->sat->context->budget, problem->literals.count);
}

static Outcome run_briefly(BoundedMcsat *bounded) {
  Context *context = bounded->sat->context;
  if (bounded->mcsat && mcsat_derived_bytes(bounded->mcsat) > MOST_DERIVED_BYTES)
    drop_mcsat(bounded);
  if (!bounded->mcsat) {
    bounded->mcsat = ALLOCATE(Mcsat, 1);
    mcsat_init(bounded->mcsat, bounded->problem, context, false);
  }
  mcsat_assume(bounded->mcsat, &bounded->literals);
  uint64_t pause_at = budget_pause_at(&context->budget, context->budget.ticks + SHORTEST_CALL +
                                                            bounded->ticks / CALLS_PER_DOUBLING);
  Outcome outcome = mcsat_run(bounded->mcsat);
  context->budget.pause_at = pause_at;
  return outcome;
}

const Assignment *bounded_mcsat_check(BoundedMcsat *bounded, const Assignment *candidate) {
  const Budget *budget = &bounded->sat->context->budget;
  // MCSat gives no reasons.
  if (bounded->has_given_up || bounded->sat->trace.proof ||
      HEAD_START + SHARE * bounded->ticks > budget->ticks)
    return NULL;
  uint64_t start = budget->ticks;
  choose_literals(bounded, candidate);
  Outcome outcome = run_briefly(bounded);
  bounded->ticks += budget->ticks - start;
  bounded->has_given_up = outcome == OUTCOME_GAVE_UP;
  IntVector *core = &bounded->mcsat->learner.clause;
  if (outcome == OUTCOME_UNSAT) {
    FOR_EACH (literal, core)
      *literal = -*literal;
    bounded->sat->source = "a core of MCSat";
    sat_add_clause(bounded->sat, core->items, core->count);
  }
  if (outcome != OUTCOME_SAT)
    return NULL;
  Assignment *solution = &bounded->mcsat->solution;
  for (int boolean = 1; boolean < solution->truths.count; boolean++)
    if (bounded->problem->atoms.items[boolean].relation == RELATION_NONE)
      solution->truths.items[boolean] = sat_value(bounded->sat, boolean) > 0;
  return solution;
}
