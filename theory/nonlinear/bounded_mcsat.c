#include "theory/nonlinear/bounded_mcsat.h"

#include "core/problem/real_relaxation.h"

// By McsatUse: its share of the work, after linearisation has had a head start.
static const double SHARES[] = {[MCSAT_AT_TIMES] = 1.0 / 3, [MCSAT_MOSTLY] = 7.0 / 8};
// The relaxation gets one tick for every EXACT_TICKS of the exact search.
enum {
  EXACT_TICKS = 3,
  HEAD_START = 100000,
  SHORTEST_CALL = 300000,
  CALLS_PER_DOUBLING = 16,
  MOST_DERIVED_BYTES = 16 << 20
};

static void drop_mcsat(McsatSearch *search) {
  if (search->mcsat)
    mcsat_free(search->mcsat);
  free(search->mcsat);
  search->mcsat = NULL;
}

static void drop_searches(BoundedMcsat *bounded) {
  drop_mcsat(&bounded->exact);
  drop_mcsat(&bounded->relaxed);
  problem_free(&bounded->relaxation);
  bounded->relaxation = (Problem){0};
}

void bounded_mcsat_free(BoundedMcsat *bounded) {
  drop_searches(bounded);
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

static bool has_integers(const Problem *problem) {
  FOR_EACH (monomial, &problem->monomials)
    if (monomial->is_integer)
      return true;
  return false;
}

static void follow_problem(BoundedMcsat *bounded) {
  const Problem *problem = bounded->internaliser->problem;
  int64_t size = (int64_t)problem->atoms.count + problem->monomials.count;
  if (size == bounded->problem_size)
    return;
  drop_searches(bounded);
  bounded->problem_size = size;
  bounded->exact.has_given_up = false;
  bounded->relaxed.has_given_up = !has_integers(problem);
}

// The core is of the problem or of its relaxation.
static void learn_core(const Internaliser *internaliser, IntVector *core) {
  FOR_EACH (literal, core)
    *literal =
        -internaliser_literal(internaliser, unrelaxed_literal(internaliser->problem, *literal));
  internaliser->sat->source = "a core of MCSat";
  sat_add_clause(internaliser->sat, core->items, core->count);
}

static void suggest_rounded(Mcsat *mcsat, const Problem *problem, const Assignment *guide) {
  for (int variable = 0; variable < problem->monomials.count; variable++) {
    Real value = assignment_value(guide, variable);
    Rational near = rational_copy(value.root ? value.root->interval.end[LOWER] : value.value);
    if (problem->monomials.items[variable].is_integer)
      rational_round(&near, near);
    mcsat_suggest(mcsat, variable, near);
    mcsat->suggested.items[variable] = true;
    rational_clear(&near);
  }
}

// Searches under these literals of the problem, starting from the guide if that is not NULL.
static Outcome run_briefly(BoundedMcsat *bounded, McsatSearch *search, const Problem *problem,
                           const IntVector *literals, const Assignment *guide) {
  Context *context = bounded->internaliser->sat->context;
  uint64_t start = context->budget.ticks;
  if (search->mcsat && mcsat_derived_bytes(search->mcsat) > MOST_DERIVED_BYTES)
    drop_mcsat(search);
  if (!search->mcsat) {
    search->mcsat = ALLOCATE(Mcsat, 1);
    mcsat_init(search->mcsat, problem, context, false);
  }
  mcsat_assume(search->mcsat, literals);
  if (guide)
    suggest_rounded(search->mcsat, problem, guide);
  uint64_t pause_at = budget_pause_at(&context->budget, context->budget.ticks + SHORTEST_CALL +
                                                            search->ticks / CALLS_PER_DOUBLING);
  Outcome outcome = mcsat_run(search->mcsat);
  context->budget.pause_at = pause_at;
  search->ticks += context->budget.ticks - start;
  search->has_given_up = outcome == OUTCOME_GAVE_UP;
  if (outcome == OUTCOME_UNSAT)
    learn_core(bounded->internaliser, &search->mcsat->learner.clause);
  return outcome;
}

static Outcome run_relaxed(BoundedMcsat *bounded) {
  const Problem *problem = bounded->internaliser->problem;
  if (!bounded->relaxation.monomials.count)
    real_relaxation_init(&bounded->relaxation, problem);
  IntVector literals = {0};
  FOR_EACH (literal, &bounded->literals)
    VECTOR_PUSH(&literals, relaxed_literal(problem, *literal));
  Outcome outcome = run_briefly(bounded, &bounded->relaxed, &bounded->relaxation, &literals, NULL);
  VECTOR_FREE(&literals);
  return outcome;
}

static void take_solution(BoundedMcsat *bounded) {
  Internaliser *internaliser = bounded->internaliser;
  Assignment *candidate = &internaliser->candidate;
  assignment_free(candidate);
  assignment_copy(candidate, &bounded->exact.mcsat->solution);
  for (int boolean = 1; boolean < candidate->truths.count; boolean++)
    if (internaliser->problem->atoms.items[boolean].relation == RELATION_NONE)
      candidate->truths.items[boolean] = internaliser_value(internaliser, boolean) > 0;
}

bool bounded_mcsat_check(BoundedMcsat *bounded) {
  const Sat *sat = bounded->internaliser->sat;
  const Budget *budget = &sat->context->budget;
  follow_problem(bounded);
  McsatSearch *exact = &bounded->exact, *relaxed = &bounded->relaxed;
  if (exact->has_given_up ||
      (double)(exact->ticks + relaxed->ticks) >
          SHARES[bounded->internaliser->settings.mcsat] * ((double)budget->ticks - HEAD_START) ||
      !choose_literals(bounded))
    return false;
  bool relaxes = !relaxed->has_given_up && EXACT_TICKS * relaxed->ticks < exact->ticks;
  if (relaxes && run_relaxed(bounded) != OUTCOME_SAT)
    return false;
  Outcome outcome = run_briefly(bounded, exact, bounded->internaliser->problem, &bounded->literals,
                                relaxes ? &relaxed->mcsat->solution : NULL);
  if (outcome == OUTCOME_SAT)
    take_solution(bounded);
  return outcome == OUTCOME_SAT;
}
