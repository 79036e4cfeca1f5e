#include "theory/mcsat/mcsat.h"
#include "sat/luby.h"
#include "theory/mcsat/constraints.h"
#include "theory/mcsat/propagation.h"
#include "theory/mcsat/reasons.h"
#include "theory/mcsat/shared_literals.h"

enum {
  MOST_FAILURES = 200,
  LONGEST_KEPT_VALUE = 4,
  BYTES_PER_SUMMAND = 50, // with its share of the monomials, atoms and caches
  RESTART_UNIT = 30,
  FIRST_REDUCTION = 300,
  REDUCTION_GROWTH = 20,
  IMPORTED_GLUE = 3 // such a clause is kept only while it is used
};

static void add_clause(Mcsat *mcsat, Clause clause, int glue) {
  Trail *trail = &mcsat->trail;
  budget_spend(&trail->context->budget, 20);
  if (clause.count > 1)
    trail_add_clause(trail, clause.items, clause.count, glue);
  else if (clause.count == 0 || trail_value(trail, clause.items[0]) < 0)
    mcsat->is_refuted = true;
  else if (!trail_value(trail, clause.items[0]))
    trail_assign(trail, clause.items[0], NULL);
}

// Variables start in the order of how many products they make linear.
static void rank_variables(Trail *trail) {
  const Problem *problem = trail->problem;
  FOR_EACH (monomial, &problem->monomials)
    FOR_EACH (factor, &monomial->factors)
      activity_bump(&trail->activity, variable_node(trail, *factor),
                    interval_is_finite(&problem->domains.items[*factor]) ? 1e-2 : 1e-4);
}

void mcsat_init(Mcsat *mcsat, const Problem *problem, Context *context, bool with_clauses) {
  Trail *trail = &mcsat->trail;
  *mcsat = (Mcsat){.learner = {.trail = trail, .explainer.trail = trail},
                   .has_clauses = with_clauses,
                   .pause_at_conflict = UINT64_MAX};
  trail_init(trail, problem, context);
  trail_add_problem_nodes(trail);
  assignment_init(&mcsat->solution, problem);
  VECTOR_EXTEND(&mcsat->suggested, problem->monomials.count);
  // Missing clauses do no harm, since no search starts on an expired budget.
  for (int i = 0; i < problem_clause_count(problem) && !budget_expired(&context->budget); i++)
    if (with_clauses || problem_clause(problem, i).count == 1)
      add_clause(mcsat, problem_clause(problem, i), 0);
  rank_variables(trail);
  mcsat->first_size = trail->store.size;
}

int64_t mcsat_derived_bytes(const Mcsat *mcsat) {
  return BYTES_PER_SUMMAND * (mcsat->trail.store.size - mcsat->first_size);
}

void mcsat_free(Mcsat *mcsat) {
  trail_free(&mcsat->trail);
  learner_free(&mcsat->learner);
  assignment_free(&mcsat->solution);
  VECTOR_FREE(&mcsat->assumptions);
  VECTOR_FREE(&mcsat->suggested);
}

static void start_over(Mcsat *mcsat) {
  mcsat->trail.sample.has_failed &= trail_level(&mcsat->trail) == 0;
  trail_backtrack(&mcsat->trail, 0);
}

void mcsat_import(Mcsat *mcsat, const SharedLiterals *clause) {
  Trail *trail = &mcsat->trail;
  IntVector all = {0}, open = {0};
  bool is_satisfied = false;
  start_over(mcsat);
  FOR_EACH (shared, clause) {
    Literal literal = trail_literal_of(trail, *shared);
    is_satisfied |= trail_value(trail, literal) > 0;
    VECTOR_PUSH(&all, literal);
    if (!trail_value(trail, literal))
      VECTOR_PUSH(&open, literal);
  }
  Clause shortened = {open.items, sort_unique_ints(open.items, open.count)};
  if (!is_satisfied) {
    trail_state_resolvent(trail, (Clause){all.items, all.count}, shortened);
    add_clause(mcsat, shortened, IMPORTED_GLUE);
  }
  VECTOR_FREE(&all);
  VECTOR_FREE(&open);
}

void mcsat_assume(Mcsat *mcsat, const IntVector *assumptions) {
  start_over(mcsat);
  mcsat->assumptions.count = 0;
  FOR_EACH (literal, assumptions)
    VECTOR_PUSH(&mcsat->assumptions, *literal);
}

// A variable does not keep a last value with many digits, unless local search chose it, since that
// would make the later values longer still.
static void decide_variable(Mcsat *mcsat, int variable) {
  Trail *trail = &mcsat->trail;
  Real *value = &trail->sample.values.items[variable];
  if (value->root || !feasible_contains(&trail->feasible, variable, *value) ||
      (rational_bits(value->value) > LONGEST_KEPT_VALUE && !mcsat->suggested.items[variable])) {
    feasible_pick(&trail->feasible, variable, mcsat->suggested.items[variable], value);
    mcsat->suggested.items[variable] = false;
  }
  trail_decide_variable(trail, variable);
}

// An atom needs no decision: it gets its truth from its variables, or from a clause or a split.
static bool is_decidable(const Mcsat *mcsat, int node) {
  const Node *state = trail_node(&mcsat->trail, node);
  return !state->value &&
         (state->kind == NODE_VARIABLE || (state->kind == NODE_BOOLEAN && mcsat->has_clauses));
}

// Returns the next node to decide, or 0 if everything has a value.
static int next_node(Mcsat *mcsat) {
  Trail *trail = &mcsat->trail;
  while (trail->forced.count) {
    int node = variable_node(trail, VECTOR_POP(&trail->forced));
    if (!trail_value(trail, node))
      return node;
  }
  int node;
  do
    node = activity_pop(&trail->activity);
  while (node && !is_decidable(mcsat, node));
  return node;
}

static void read_solution(Mcsat *mcsat) {
  const Trail *trail = &mcsat->trail;
  Assignment *solution = &mcsat->solution;
  real_vector_clear(&solution->irrationals);
  for (int boolean = 1; boolean < solution->truths.count; boolean++)
    solution->truths.items[boolean] = trail_value(trail, boolean) > 0;
  for (int variable = 0; variable < solution->values.count; variable++)
    assignment_set_value(solution, variable, trail->sample.values.items[variable]);
}

// OUTCOME_PAUSED means that there was something to decide.
static Outcome decide(Mcsat *mcsat) {
  Trail *trail = &mcsat->trail;
  if (trail_level(trail) < mcsat->assumptions.count) {
    Literal assumption = mcsat->assumptions.items[trail_level(trail)];
    if (trail_value(trail, assumption) < 0) {
      learn_failed_assumptions(&mcsat->learner, assumption);
      return OUTCOME_UNSAT;
    }
    trail_open_level(trail);
    if (!trail_value(trail, assumption))
      trail_assign(trail, assumption, NULL);
    return OUTCOME_PAUSED;
  }
  int node = next_node(mcsat);
  if (!node) {
    read_solution(mcsat);
    return OUTCOME_SAT;
  }
  budget_spend(&trail->context->budget, 20);
  if (trail_node(trail, node)->kind == NODE_VARIABLE) {
    decide_variable(mcsat, node_variable(trail, node));
  } else {
    Literal literal = trail_node(trail, node)->phase ? node : -node;
    trail_open_level(trail);
    trail_assign(trail, literal, NULL);
  }
  return OUTCOME_PAUSED;
}

// Says whether it has restarted. A reduction of the learned clauses that is due waits for a
// restart.
static bool restart_if_due(Mcsat *mcsat) {
  Trail *trail = &mcsat->trail;
  bool reduces = mcsat->conflicts >= mcsat->next_reduction;
  if (reduces && trail_level(trail) == 0) {
    trail_reduce(trail);
    mcsat->next_reduction =
        mcsat->conflicts + FIRST_REDUCTION + REDUCTION_GROWTH * ++mcsat->reductions;
  }
  if (mcsat->conflicts < mcsat->next_restart)
    return false;
  mcsat->next_restart = mcsat->conflicts + RESTART_UNIT * luby(++mcsat->restarts);
  trail_backtrack(trail, reduces ? 0 : mcsat->assumptions.count);
  return true;
}

// After an operation on algebraic numbers has been refused, starts over in another order and from
// plain values. At level 0 that would change nothing.
static bool recover(Mcsat *mcsat) {
  Trail *trail = &mcsat->trail;
  if (trail_level(trail) == 0 || ++mcsat->failures > MOST_FAILURES)
    return false;
  trail_backtrack(trail, 0);
  trail->sample.has_failed = false;
  for (int variable = 0; variable < trail->sample.values.count; variable++) {
    real_clear(&trail->sample.values.items[variable]);
    activity_bump(&trail->activity, variable_node(trail, variable),
                  random_below(&trail->context->random, 100));
  }
  return true;
}

Outcome mcsat_run(Mcsat *mcsat) {
  Trail *trail = &mcsat->trail;
  Budget *budget = &trail->context->budget;
  Outcome outcome = OUTCOME_PAUSED;
  while (outcome == OUTCOME_PAUSED && !mcsat->is_refuted && !budget_expired(budget)) {
    bool consistent = !trail->sample.has_failed && trail_propagate(trail);
    if (trail->sample.has_failed) {
      outcome = budget_expired(budget) || recover(mcsat) ? OUTCOME_PAUSED : OUTCOME_GAVE_UP;
    } else if (!consistent) {
      mcsat->conflicts++;
      trail->context->statistics->mcsat_conflicts++;
      mcsat->is_refuted = !learn_from_conflict(&mcsat->learner);
    } else if (budget_wants_pause(budget) || mcsat->conflicts >= mcsat->pause_at_conflict) {
      break;
    } else if (!restart_if_due(mcsat)) {
      outcome = decide(mcsat);
    }
  }
  if (!mcsat->is_refuted)
    return outcome;
  mcsat->learner.clause.count = 0;
  return OUTCOME_UNSAT;
}

void mcsat_suggest(Mcsat *mcsat, int variable, Rational value) {
  Trail *trail = &mcsat->trail;
  if (!trail_value(trail, variable_node(trail, variable)))
    real_set(&trail->sample.values.items[variable], real_of(value));
}
