#include "sls/local_search.h"

#include "sat/luby.h"
#include "sls/boolean/reduction.h"
#include "sls/walk/numbers.h"

#include <limits.h>

enum { STEPS_BETWEEN_SELF_CHECKS = 64, LONGEST_PATIENCE = 500000 };

struct LocalSearch {
  const Problem *problem;
  Context *context;
  Reduction reduction;
  Walk walk;
  Incidence incidence;
  Numbers *numbers;
  IntVector clause;
  bool is_guided, is_stuck;

  uint64_t runs, run_patience;
  bool in_boolean_mode;
  int best_cost, run_cost, mode_cost;      // the fewest false clauses of the call, run and mode
  uint64_t best_step, run_step, mode_step; // when each was reached
};

LocalSearch *local_search_new(const Problem *problem, Context *context, CompoundMoves compound) {
  LocalSearch *search = ALLOCATE(LocalSearch, 1);
  *search = (LocalSearch){.problem = problem, .context = context};
  walk_init(&search->walk, problem, context);
  incidence_init(&search->incidence, problem);
  search->numbers = integer_numbers_new(&search->walk, &search->incidence, compound);
  if (!search->numbers)
    search->numbers = real_numbers_new(&search->walk, &search->incidence);
  if (reduction_init(&search->reduction, problem, &context->budget) &&
      !budget_expired(&context->budget))
    return search;
  local_search_delete(search);
  return NULL;
}

void local_search_delete(LocalSearch *search) {
  if (!search)
    return;
  search->numbers->destroy(search->numbers);
  reduction_free(&search->reduction);
  walk_free(&search->walk);
  incidence_free(&search->incidence);
  VECTOR_FREE(&search->clause);
  free(search);
}

static void load_whole_formula(LocalSearch *search, const Assignment *initial) {
  for (int i = 0; i < search->reduction.clauses.count; i++) {
    Clause clause = reduction_clause(&search->reduction, i);
    if (!search->reduction.clauses.items[i].is_removed)
      walk_add_clause(&search->walk, clause.items, clause.count);
  }
  for (int boolean = 1; initial && boolean < search->walk.booleans.count; boolean++)
    search->walk.booleans.items[boolean].truth = initial->truths.items[boolean];
}

// A plain Boolean occurs in one sign only here, so it keeps its value and its clauses are dropped.
static void load_sub_formula(LocalSearch *search, const signed char *skeleton) {
  for (int boolean = 1; boolean < search->walk.booleans.count; boolean++)
    search->walk.booleans.items[boolean].truth = skeleton[boolean] > 0;
  for (int i = 0; i < problem_clause_count(search->problem); i++) {
    Clause clause = problem_clause(search->problem, i);
    bool is_settled = false;
    search->clause.count = 0;
    FOR_EACH (literal, &clause) {
      if (skeleton[literal_boolean(*literal)] != (*literal > 0 ? 1 : -1))
        continue;
      is_settled |= walk_boolean(&search->walk, *literal)->is_plain;
      VECTOR_PUSH(&search->clause, *literal);
    }
    if (!is_settled)
      walk_add_clause(&search->walk, search->clause.items, search->clause.count);
  }
  budget_spend(&search->context->budget, search->problem->literals.count / 2);
}

static void enter_mode(LocalSearch *search, bool boolean_mode) {
  search->in_boolean_mode = boolean_mode;
  search->mode_cost = search->walk.false_clauses.count;
  search->mode_step = search->walk.steps;
}

static void record_progress(LocalSearch *search) {
  int cost = search->walk.false_clauses.count;
  if (cost < search->mode_cost)
    enter_mode(search, search->in_boolean_mode);
  if (cost < search->run_cost) {
    search->run_cost = cost;
    search->run_step = search->walk.steps;
  }
  if (cost < search->best_cost) {
    search->best_cost = cost;
    search->best_step = search->walk.steps;
    walk_keep_best(&search->walk);
    search->numbers->keep_best(search->numbers);
  }
}

static void begin_run(LocalSearch *search, const Assignment *initial) {
  Numbers *numbers = search->numbers;
  search->is_stuck =
      !numbers->reset(numbers, initial) && !(initial && numbers->reset(numbers, NULL));
  if (search->is_stuck)
    return;
  walk_reset(&search->walk);
  uint64_t unit = (uint64_t)search->context->options->sls_restart_steps;
  uint64_t patience = unit * luby(++search->runs);
  search->run_patience = MIN(patience, MAX(unit, LONGEST_PATIENCE));
  search->run_cost = INT_MAX;
  enter_mode(search, false);
  record_progress(search);
}

void local_search_start(LocalSearch *search, const signed char *skeleton,
                        const Assignment *initial) {
  walk_clear(&search->walk);
  search->is_guided = skeleton != NULL;
  if (skeleton)
    load_sub_formula(search, skeleton);
  else
    load_whole_formula(search, initial);
  walk_index(&search->walk);
  incidence_focus(&search->incidence, &search->walk);
  search->best_cost = INT_MAX;
  begin_run(search, initial);
}

static void restart(LocalSearch *search) {
  for (int boolean = 1; !search->is_guided && boolean < search->walk.booleans.count; boolean++)
    search->walk.booleans.items[boolean].truth = false;
  begin_run(search, NULL);
}

// Each mode lasts in proportion to its share of the literals in false clauses.
static void switch_mode_if_due(LocalSearch *search) {
  const Walk *walk = &search->walk;
  int64_t all = walk->false_literals, idle = (int64_t)(walk->steps - search->mode_step);
  int64_t own =
      search->in_boolean_mode ? walk->false_plain_literals : all - walk->false_plain_literals;
  int turn = search->in_boolean_mode ? search->numbers->boolean_turn : search->numbers->own_turn;
  if (own == 0 || (own < all && idle * all > turn * own))
    enter_mode(search, !search->in_boolean_mode);
}

static bool escape(LocalSearch *search, bool by_flip) {
  return by_flip ? walk_escape_by_flip(&search->walk) : search->numbers->escape(search->numbers);
}

static void step(LocalSearch *search) {
  Walk *walk = &search->walk;
  Numbers *numbers = search->numbers;
  switch_mode_if_due(search);
  if (search->in_boolean_mode ? walk_improve_by_flip(walk) : numbers->improve(numbers))
    return;
  walk_update_weights(walk, numbers->smoothing);
  if (escape(search, search->in_boolean_mode) || escape(search, !search->in_boolean_mode))
    return;
  Clause clause = walk_random_false_clause(walk);
  int boolean = literal_boolean(clause.items[random_below(&search->context->random, clause.count)]);
  if (walk_boolean(walk, boolean)->is_plain)
    walk_flip(walk, boolean);
  else
    numbers->shake(numbers, boolean);
}

Outcome local_search_run(LocalSearch *search, uint64_t patience) {
  Walk *walk = &search->walk;
  Context *context = search->context;
  while (search->best_cost > 0) {
    if (search->is_stuck || walk->steps - search->best_step >= patience)
      return OUTCOME_GAVE_UP;
    if (budget_wants_pause(&context->budget))
      return OUTCOME_PAUSED;
    walk->steps++;
    context->statistics->sls_steps++;
    budget_spend(&context->budget, 5);
    step(search);
    assert(walk->steps % STEPS_BETWEEN_SELF_CHECKS || walk_is_consistent(walk));
    record_progress(search);
    if (walk->steps - search->run_step > search->run_patience)
      restart(search);
  }
  return OUTCOME_SAT;
}

int local_search_best_cost(const LocalSearch *search) {
  return search->best_cost;
}

bool local_search_best(const LocalSearch *search, Assignment *assignment) {
  const Problem *problem = search->problem;
  search->numbers->read_best(search->numbers, assignment);
  for (int boolean = 1; boolean < search->walk.booleans.count; boolean++)
    assignment->truths.items[boolean] = search->walk.booleans.items[boolean].best_truth;
  bool solved = assignment_complete(assignment, problem);
  if (!solved && !search->is_guided) {
    reduction_extend(&search->reduction, assignment);
    solved = search->best_cost == 0 && assignment_complete(assignment, problem);
  }
  budget_spend(&search->context->budget, search->incidence.pieces.count + problem->atoms.count);
  assert(solved || search->best_cost > 0);
  return solved;
}

Rational local_search_value(const LocalSearch *search, int variable) {
  return search->numbers->value(search->numbers, variable);
}

double local_search_conflict_frequency(const LocalSearch *search, int boolean) {
  const WalkBoolean *state = walk_boolean(&search->walk, boolean);
  uint64_t steps = state->false_steps + (state->false_clauses ? search->walk.steps : 0);
  return (double)steps / (double)MAX(search->walk.steps, 1);
}
