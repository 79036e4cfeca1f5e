#include "theory/nonlinear/bounded_mcsat.h"

// It gets one part in SHARE of the work, after linearisation has had a head start.
enum {
  SHARE = 3,
  HEAD_START = 100000,
  SHORTEST_CALL = 300000,
  CALLS_PER_DOUBLING = 16,
  LARGEST_STORE = 2000000
};

static void drop_mcsat(SecondOpinion *opinion) {
  if (opinion->mcsat)
    mcsat_free(opinion->mcsat);
  free(opinion->mcsat);
  opinion->mcsat = NULL;
}

void second_opinion_free(SecondOpinion *opinion) {
  drop_mcsat(opinion);
  VECTOR_FREE(&opinion->literals);
  VECTOR_FREE(&opinion->is_chosen);
}

// 0 if a plain Boolean or a literal chosen earlier satisfies the clause.
static Literal literal_for(const SecondOpinion *opinion, Clause clause,
                           const Assignment *candidate) {
  Literal best = 0;
  FOR_EACH (literal, &clause) {
    int boolean = literal_boolean(*literal);
    if (sat_value(opinion->sat, *literal) <= 0)
      continue;
    if (opinion->is_chosen.items[boolean] ||
        opinion->problem->atoms.items[boolean].relation == RELATION_NONE)
      return 0;
    if (!best || candidate->truths.items[boolean] == (*literal > 0))
      best = *literal;
  }
  return best;
}

static void choose_literals(SecondOpinion *opinion, const Assignment *candidate) {
  const Problem *problem = opinion->problem;
  opinion->literals.count = opinion->is_chosen.count = 0;
  VECTOR_EXTEND(&opinion->is_chosen, problem->atoms.count);
  for (int i = 0; i < problem_clause_count(problem); i++) {
    Literal literal = literal_for(opinion, problem_clause(problem, i), candidate);
    if (literal)
      VECTOR_PUSH(&opinion->literals, literal);
    opinion->is_chosen.items[literal_boolean(literal)] = true;
  }
  budget_spend(&opinion->sat->context->budget, problem->literals.count);
}

static Outcome run_briefly(SecondOpinion *opinion) {
  Context *context = opinion->sat->context;
  if (opinion->mcsat && opinion->mcsat->trail.store.size > LARGEST_STORE)
    drop_mcsat(opinion);
  if (!opinion->mcsat) {
    opinion->mcsat = ALLOCATE(Mcsat, 1);
    mcsat_init(opinion->mcsat, opinion->problem, context, false);
  }
  mcsat_assume(opinion->mcsat, &opinion->literals);
  uint64_t pause_at = budget_pause_at(&context->budget, context->budget.ticks + SHORTEST_CALL +
                                                            opinion->ticks / CALLS_PER_DOUBLING);
  Outcome outcome = mcsat_run(opinion->mcsat);
  context->budget.pause_at = pause_at;
  return outcome;
}

const Assignment *second_opinion_ask(SecondOpinion *opinion, const Assignment *candidate) {
  const Budget *budget = &opinion->sat->context->budget;
  if (opinion->has_given_up || HEAD_START + SHARE * opinion->ticks > budget->ticks)
    return NULL;
  uint64_t start = budget->ticks;
  choose_literals(opinion, candidate);
  Outcome outcome = run_briefly(opinion);
  opinion->ticks += budget->ticks - start;
  opinion->has_given_up = outcome == OUTCOME_GAVE_UP;
  IntVector *core = &opinion->mcsat->learner.clause;
  if (outcome == OUTCOME_UNSAT) {
    FOR_EACH (literal, core)
      *literal = -*literal;
    opinion->sat->source = "a core of MCSat";
    sat_add_clause(opinion->sat, core->items, core->count);
  }
  if (outcome != OUTCOME_SAT)
    return NULL;
  Assignment *solution = &opinion->mcsat->solution;
  for (int boolean = 1; boolean < solution->truths.count; boolean++)
    if (opinion->problem->atoms.items[boolean].relation == RELATION_NONE)
      solution->truths.items[boolean] = sat_value(opinion->sat, boolean) > 0;
  return solution;
}
