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

// Chooses a true literal of the clause, unless a plain Boolean or an earlier choice satisfies it.
// Fails if no literal is true.
static bool choose_literal(BoundedMcsat *bounded, Clause clause) {
  const Internaliser *internaliser = bounded->internaliser;
  Literal best = 0;
  FOR_EACH (literal, &clause) {
    int boolean = literal_boolean(*literal);
    if (internaliser_value(internaliser, *literal) <= 0)
      continue;
    if (bounded->is_chosen.items[boolean] ||
        internaliser->problem->atoms.items[boolean].relation == RELATION_NONE)
      return true;
    if (!best || internaliser->candidate.truths.items[boolean] == (*literal > 0))
      best = *literal;
  }
  if (!best)
    return false;
  VECTOR_PUSH(&bounded->literals, best);
  bounded->is_chosen.items[literal_boolean(best)] = true;
  return true;
}

// Fails unless the trail satisfies every constraint. MCSat sees only the chosen literals, so its
// solution would ignore any other.
static bool choose_literals(BoundedMcsat *bounded) {
  const Problem *problem = bounded->internaliser->problem;
  bounded->literals.count = bounded->is_chosen.count = 0;
  VECTOR_EXTEND(&bounded->is_chosen, problem->atoms.count);
  for (int i = 0; i < internaliser_constraint_count(bounded->internaliser); i++)
    if (!choose_literal(bounded, internaliser_constraint(bounded->internaliser, i)))
      return false;
  budget_spend(&bounded->internaliser->sat->context->budget, problem->literals.count);
  return true;
}

static Outcome run_briefly(BoundedMcsat *bounded) {
  Context *context = bounded->internaliser->sat->context;
  if (bounded->mcsat && mcsat_derived_bytes(bounded->mcsat) > MOST_DERIVED_BYTES)
    drop_mcsat(bounded);
  if (!bounded->mcsat) {
    bounded->mcsat = ALLOCATE(Mcsat, 1);
    mcsat_init(bounded->mcsat, bounded->internaliser->problem, context, false);
  }
  mcsat_assume(bounded->mcsat, &bounded->literals);
  uint64_t pause_at = budget_pause_at(&context->budget, context->budget.ticks + SHORTEST_CALL +
                                                            bounded->ticks / CALLS_PER_DOUBLING);
  Outcome outcome = mcsat_run(bounded->mcsat);
  context->budget.pause_at = pause_at;
  return outcome;
}

static void follow_problem(BoundedMcsat *bounded) {
  const Problem *problem = bounded->internaliser->problem;
  int64_t size = (int64_t)problem->atoms.count + problem->monomials.count;
  if (size == bounded->problem_size)
    return;
  drop_mcsat(bounded);
  bounded->problem_size = size;
  bounded->has_given_up = false;
}

static void learn_core(BoundedMcsat *bounded) {
  Sat *sat = bounded->internaliser->sat;
  IntVector *core = &bounded->mcsat->learner.clause;
  FOR_EACH (literal, core)
    *literal = -internaliser_literal(bounded->internaliser, *literal);
  sat->source = "a core of MCSat";
  sat_add_clause(sat, core->items, core->count);
}

static void take_solution(BoundedMcsat *bounded) {
  Internaliser *internaliser = bounded->internaliser;
  Assignment *candidate = &internaliser->candidate;
  assignment_free(candidate);
  assignment_copy(candidate, &bounded->mcsat->solution);
  for (int boolean = 1; boolean < candidate->truths.count; boolean++)
    if (internaliser->problem->atoms.items[boolean].relation == RELATION_NONE)
      candidate->truths.items[boolean] = internaliser_value(internaliser, boolean) > 0;
}

bool bounded_mcsat_check(BoundedMcsat *bounded) {
  const Sat *sat = bounded->internaliser->sat;
  const Budget *budget = &sat->context->budget;
  follow_problem(bounded);
  uint64_t start = budget->ticks;
  // MCSat gives no reasons.
  if (bounded->has_given_up || sat->trace.proof || HEAD_START + SHARE * bounded->ticks > start ||
      !choose_literals(bounded))
    return false;
  Outcome outcome = run_briefly(bounded);
  bounded->ticks += budget->ticks - start;
  bounded->has_given_up = outcome == OUTCOME_GAVE_UP;
  if (outcome == OUTCOME_UNSAT)
    learn_core(bounded);
  if (outcome == OUTCOME_SAT)
    take_solution(bounded);
  return outcome == OUTCOME_SAT;
}
