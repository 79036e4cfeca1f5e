#include "hybrid/cluster/proposal.h"

#include "hybrid/split/branching.h"

static Taboo what_has_no_name(const Vocabulary *vocabulary) {
  const Problem *problem = &vocabulary->form->problem;
  Taboo taboo = {0};
  for (int i = 0; i < problem->monomials.count; i++)
    int_map_set(&taboo.variables, i, !vocabulary_has_variable(vocabulary, i));
  for (int boolean = 1; boolean < problem->atoms.count; boolean++)
    int_map_set(&taboo.booleans, boolean, !vocabulary_has_boolean(vocabulary, boolean));
  return taboo;
}

// The unit clauses of the problem, which include the cube of the task.
static SharedLiterals shared_literals_of_units(const Problem *problem) {
  SharedLiterals units = {0};
  for (int i = 0; i < problem_clause_count(problem); i++)
    if (problem_clause(problem, i).count == 1)
      VECTOR_PUSH(&units, shared_literal_of_literal(problem, problem_clause(problem, i).items[0]));
  return units;
}

static void branch_at_root(const Vocabulary *vocabulary, const Attempt *attempt,
                           Branches *branches) {
  Taboo taboo = what_has_no_name(vocabulary);
  SharedLiterals units = shared_literals_of_units(&vocabulary->form->problem);
  choose_branches(attempt, &units, &taboo, branches);
  VECTOR_FREE(&units);
  VECTOR_FREE(&taboo.variables);
  VECTOR_FREE(&taboo.booleans);
}

static int compare_upper_bounds(const void *left, const void *right) {
  return shared_literal_implies(*(const SharedLiteral *)right, *(const SharedLiteral *)left) -
         shared_literal_implies(*(const SharedLiteral *)left, *(const SharedLiteral *)right);
}

// For each branch but the last, the literal or upper bound that separates it from the later ones.
static SharedLiterals boundaries_of(const Branches *branches) {
  SharedLiterals ends = {0};
  FOR_EACH (branch, branches)
    FOR_EACH (shared, branch)
      if (shared->literal ? shared->literal > 0 : shared->side == UPPER)
        VECTOR_PUSH(&ends, *shared);
  VECTOR_SORT(&ends, compare_upper_bounds);
  ends.count = MIN(ends.count, MAX(branches->count - 1, 0));
  return ends;
}

// Fails if the problem is refuted.
static bool find_branches(const Vocabulary *vocabulary, Context *context, Branches *branches) {
  Stages stages;
  stages_init(&stages, &vocabulary->form->problem, context);
  bool is_refuted = false;
  if (!budget_expired(&context->budget) && stages_push(&stages, &(SharedLiterals){0})) {
    Attempt attempt;
    attempt_init(&attempt, &stages);
    is_refuted = attempt.is_refuted;
    if (!is_refuted && !budget_expired(&context->budget))
      branch_at_root(vocabulary, &attempt, branches);
    attempt_free(&attempt);
  }
  stages_free(&stages);
  return !is_refuted;
}

bool propose_split(Vocabulary *vocabulary, Context *context,
                   void (*propose)(void *client, const IntVector *formulas, bool is_hard),
                   void *client) {
  Branches branches = {0};
  if (!find_branches(vocabulary, context, &branches))
    return false;
  SharedLiterals ends = boundaries_of(&branches);
  IntVector formulas = {0};
  if (!context->budget.expiry && vocabulary_write(vocabulary, &ends, &formulas))
    propose(client, &formulas, has_hard_branch(&branches));
  VECTOR_FREE(&formulas);
  VECTOR_FREE(&ends);
  VECTOR_FREE(&branches);
  return true;
}
