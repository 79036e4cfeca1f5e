#include "hybrid/engines/walker/exact_move.h"

#include "core/problem/cover.h"
#include "theory/benders/subproblem.h"

// Each step of the walk earns so many ticks for exact moves, which is about a fifth of its cost.
enum { TICKS_PER_STEP = 40 };
// The simplex cannot pause, so a block must stay small.
enum { MOST_COLUMNS = 200, MOST_NODES = 3 };

void exact_move_init(ExactMove *move, const Problem *problem) {
  *move = (ExactMove){0};
  for (int variable = 0; variable < problem->monomials.count; variable++)
    VECTOR_PUSH(&move->is_fixed, has_small_domain(problem, variable));
  IntVector cover = cover_products(problem);
  FOR_EACH (variable, &cover)
    move->is_fixed.items[*variable] = true;
  VECTOR_FREE(&cover);
  VECTOR_EXTEND(&move->columns, problem->monomials.count);
  VECTOR_EXTEND(&move->is_taken, problem->atoms.count);
}

void exact_move_free(ExactMove *move) {
  VECTOR_FREE(&move->is_fixed);
  VECTOR_FREE(&move->columns);
  VECTOR_FREE(&move->atoms);
  VECTOR_FREE(&move->is_taken);
}

static int column_of(ExactMove *move, int variable) {
  if (!move->columns.items[variable]) {
    VECTOR_PUSH(&move->block.variables, variable);
    move->columns.items[variable] = move->block.variables.count;
  }
  return move->columns.items[variable] - 1;
}

// Appends the summand at the values of its fixed factors. What is left of it is a variable or
// CONSTANT.
static void add_summand(const ExactMove *move, const IntegerValues *values, const Summand *summand,
                        Linear *sum) {
  Clause variables = problem_factors(values->incidence->problem, &summand->variable);
  Rational coefficient = rational_copy(summand->coefficient);
  int rest = CONSTANT;
  FOR_EACH (variable, &variables) {
    if (move->is_fixed.items[*variable])
      rational_multiply(&coefficient, coefficient, rational_of(values->monomials[*variable]));
    else
      rest = *variable;
  }
  if (!rational_is_zero(coefficient))
    linear_add(sum, coefficient, rest);
  rational_clear(&coefficient);
}

// A disequality has no row. The walk mends one by a single move.
static void take_literal(ExactMove *move, const IntegerValues *values, Literal literal) {
  const Problem *problem = values->incidence->problem;
  const Atom *atom = &problem->atoms.items[literal_boolean(literal)];
  VECTOR_PUSH(&move->atoms, literal_boolean(literal));
  move->is_taken.items[literal_boolean(literal)] = true;
  if (literal < 0 && atom->relation == RELATION_EQUAL)
    return;
  Linear sum = {0};
  FOR_EACH (summand, &problem->forms.items[atom->form])
    add_summand(move, values, summand, &sum);
  linear_add_product(&sum, atom->bound, rational_of(-1), CONSTANT);
  if (literal < 0) {
    linear_negate(&sum);
    linear_add(&sum, rational_of(1), CONSTANT);
  }
  linear_normalise(&sum);
  BlockRow row = {.is_equality = atom->relation == RELATION_EQUAL};
  FOR_EACH (summand, &sum)
    if (summand->variable != CONSTANT)
      VECTOR_PUSH(&row.terms, (BlockTerm){rational_copy(summand->coefficient), CONSTANT,
                                          column_of(move, summand->variable)});
  VECTOR_PUSH(&row.terms,
              (BlockTerm){rational_copy(linear_coefficient(&sum, CONSTANT)), CONSTANT, CONSTANT});
  VECTOR_PUSH(&move->block.rows, row);
  linear_free(&sum);
  budget_spend(&values->walk->context->budget,
               10 + 3 * (int64_t)problem->forms.items[atom->form].count);
}

// An atom is left out if its score is 0, since no clause then cares about it.
static void take_atoms_of(ExactMove *move, const IntegerValues *values, int variable) {
  FOR_EACH (slice, &values->incidence->variables.items[variable].slices) {
    Clause atoms = incidence_atoms(values->incidence, slice->form);
    FOR_EACH (boolean, &atoms) {
      const WalkBoolean *state = walk_boolean(values->walk, *boolean);
      if (state->score && !move->is_taken.items[*boolean])
        take_literal(move, values, state->truth == (state->score < 0) ? *boolean : -*boolean);
    }
    budget_spend(&values->walk->context->budget, atoms.count);
  }
}

static bool fits_domain(const IntegerVariable *variable, Rational value) {
  return rational_is_word(value) && value.numerator >= variable->low &&
         value.numerator <= variable->high;
}

static void solve_block(const Block *block, const IntegerValues *values, IntegerMoves *moves) {
  RationalVector solution = {0};
  FOR_EACH (variable, &block->variables)
    VECTOR_PUSH(&solution, rational_of(values->monomials[*variable]));
  Subproblem subproblem = {
      .block = block, .context = values->walk->context, .values = &solution, .nodes = MOST_NODES};
  bool is_solved = subproblem_solve(&subproblem) == OUTCOME_SAT;
  for (int column = 0; is_solved && column < solution.count; column++) {
    int variable = block->variables.items[column];
    is_solved = fits_domain(&values->variables.items[variable], solution.items[column]);
    if (is_solved && solution.items[column].numerator != values->monomials[variable])
      VECTOR_PUSH(moves, (IntegerMove){variable, solution.items[column].numerator});
  }
  if (!is_solved)
    moves->count = 0;
  cut_free(&subproblem.cut);
  rational_vector_free(&solution);
}

static void clear_block(ExactMove *move) {
  FOR_EACH (variable, &move->block.variables)
    move->columns.items[*variable] = 0;
  while (move->atoms.count)
    move->is_taken.items[VECTOR_POP(&move->atoms)] = false;
  block_free(&move->block);
}

void exact_move_find(void *client, const IntegerValues *values, IntegerMoves *moves) {
  ExactMove *move = client;
  const Walk *walk = values->walk;
  Context *context = walk->context;
  if (move->ticks > walk->steps * TICKS_PER_STEP)
    return;
  Clause clause = walk_random_false_clause(walk);
  Literal first = clause.items[random_below(&context->random, clause.count)];
  if (walk_boolean(walk, first)->is_plain)
    return;
  uint64_t start = context->budget.ticks;
  const IntVector *variables = &move->block.variables;
  take_literal(move, values, first);
  for (int column = 0; column < variables->count && variables->count <= MOST_COLUMNS; column++)
    take_atoms_of(move, values, variables->items[column]);
  // A block of one variable is an ordinary move.
  if (variables->count > 1 && variables->count <= MOST_COLUMNS)
    solve_block(&move->block, values, moves);
  clear_block(move);
  context->statistics->exact_moves += moves->count > 0;
  move->ticks += context->budget.ticks - start;
}
