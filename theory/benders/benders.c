#include "theory/benders/benders.h"

#include "theory/arithmetic/arithmetic.h"
#include "theory/benders/learning.h"
#include "theory/benders/subproblem.h"

enum { FIRST_NODE_LIMIT = 40, HIGHEST_NODE_LIMIT = 100000 };

void benders_init(Benders *benders, const Problem *problem, Budget *budget) {
  *benders = (Benders){0};
  decomposition_init(&benders->decomposition, problem, budget);
  assignment_init(&benders->solution, problem);
  FOR_EACH (block, &benders->decomposition.blocks) {
    VECTOR_PUSH(&benders->values, (RationalVector){0});
    VECTOR_EXTEND(&VECTOR_LAST(&benders->values), block->variables.count);
  }
}

void benders_free(Benders *benders) {
  decomposition_free(&benders->decomposition);
  assignment_free(&benders->solution);
  FOR_EACH (values, &benders->values)
    rational_vector_free(values);
  VECTOR_FREE(&benders->values);
}

// Takes a new postponement, and allows more nodes.
static void begin_round(Benders *benders) {
  Sat *sat = benders->internaliser->sat;
  if (benders->postponement)
    sat_add_clause(sat, (Literal[]){-benders->postponement}, 1);
  benders->postponement = sat_new_boolean(sat);
  benders->node_limit = MIN(FIRST_NODE_LIMIT + 2 * benders->node_limit, HIGHEST_NODE_LIMIT);
}

static void postpone(const Benders *benders, const Block *block, Cut *cut) {
  cut_free(cut);
  VECTOR_PUSH(&cut->guards, benders->postponement);
  FOR_EACH (row, &block->rows)
    if (row_is_active(row, cut->candidate))
      cut_keep_row(cut, row);
}

// Without nodes, a block passes if its relaxation does.
static bool check_block(Benders *benders, LraSolver *lra, const Assignment *candidate, int index,
                        int64_t nodes) {
  const Block *block = &benders->decomposition.blocks.items[index];
  Argument argument = {
      .decomposition = &benders->decomposition, .block = block, .candidate = candidate};
  Subproblem subproblem = {.block = block,
                           .context = lra->sat->context,
                           .values = &benders->values.items[index],
                           .nodes = nodes,
                           .cut = {.master = &benders->decomposition.master,
                                   .candidate = candidate,
                                   .argument = lra->sat->trace.proof ? &argument : NULL}};
  Outcome outcome = subproblem_solve(&subproblem);
  bool passes = outcome == OUTCOME_SAT || (outcome == OUTCOME_GAVE_UP && !nodes);
  if (!passes && outcome == OUTCOME_GAVE_UP)
    postpone(benders, block, &subproblem.cut);
  if (!passes && !budget_expired(&subproblem.context->budget))
    learn_cut(lra, &subproblem.cut);
  cut_free(&subproblem.cut);
  argument_free(subproblem.cut.argument);
  return passes;
}

// It stops at the first failure: further cuts for the same candidate do not pay.
static bool check_blocks(Benders *benders, LraSolver *lra, const Assignment *candidate,
                         int64_t nodes) {
  int count = benders->values.count;
  int first = random_below(&lra->sat->context->random, MAX(count, 1));
  for (int i = 0; i < count; i++)
    if (!check_block(benders, lra, candidate, (first + i) % count, nodes))
      return false;
  return true;
}

static void read_solution(Benders *benders, const Assignment *candidate) {
  decomposition_lift(&benders->decomposition, candidate, &benders->solution);
  for (int i = 0; i < benders->values.count; i++) {
    const IntVector *variables = &benders->decomposition.blocks.items[i].variables;
    for (int column = 0; column < variables->count; column++)
      rational_set(&benders->solution.values.items[variables->items[column]],
                   benders->values.items[i].items[column]);
  }
}

static FinalCheck final_check(Theory *theory) {
  Benders *benders = (Benders *)theory;
  LraSolver *lra = arithmetic_lra_solver(benders->internaliser);
  const Assignment *candidate = &benders->internaliser->candidate;
  if (!check_blocks(benders, lra, candidate, 0) ||
      !check_blocks(benders, lra, candidate, benders->node_limit))
    return FINAL_REJECTED;
  read_solution(benders, candidate);
  return FINAL_ACCEPTED;
}

static void assume(Theory *theory, IntVector *assumptions) {
  Benders *benders = (Benders *)theory;
  if (!benders->postponement)
    begin_round(benders);
  VECTOR_PUSH(assumptions, benders->postponement);
}

static bool relax(Theory *theory, bool is_refuted) {
  Benders *benders = (Benders *)theory;
  bool is_postponed = is_refuted && sat_failed(benders->internaliser->sat, benders->postponement);
  if (is_postponed)
    begin_round(benders);
  return is_postponed;
}

// The master is loaded in one batch, so cuts can use its numbers for Booleans and variables.
Theory *benders_theory_new(Internaliser *internaliser, void *argument) {
  static const TheoryTable table = {.final_check = final_check, .assume = assume, .relax = relax};
  Benders *benders = argument;
  assert(internaliser->problem == &benders->decomposition.master);
  benders->theory.table = &table;
  benders->internaliser = internaliser;
  return &benders->theory;
}
