#include "theory/integer/integer.h"

#include "theory/arithmetic/ordered_bounds.h"
#include "theory/integer/cuts.h"
#include "theory/integer/directions.h"
#include "theory/integer/rounding.h"

#include <math.h>

enum {
  FREE_LATTICE_TICKS = 300000,
  EXCLUSIVE_ROUNDS = 200,
  DIRECTION_TURNS = 8,
  LONGEST_DIRECTION_COEFFICIENT = 24,
  LONGEST_LATTICE_WAIT = 16,
  LONGEST_CUBE_WAIT = 1000
};
// The methods are chosen with these probabilities, since fixed periods could fall in step with the
// search and repeat one failure.
static const double CONTRARY_BRANCH = 0.1, RANDOM_BRANCH = 0.25, PROOF_BRANCH = 0.15,
                    GOMORY_CUT = 0.2, MIXED_BRANCH = 0.25;

void integer_solver_free(IntegerSolver *solver) {
  VECTOR_FREE(&solver->fractional);
  VECTOR_FREE(&solver->directions);
}

static bool collect_fractional(IntegerSolver *solver) {
  Simplex *simplex = &solver->lra->simplex;
  solver->fractional.count = 0;
  for (int variable = 0; variable < simplex->variables.count; variable++)
    if (!simplex_variable(simplex, variable)->is_slack && is_fractional(simplex, variable))
      VECTOR_PUSH(&solver->fractional, variable);
  budget_spend(&simplex->context->budget, simplex->variables.count / 2);
  return solver->fractional.count > 0;
}

// Tries the side toward zero first, which keeps the values of unbounded problems small.
void integer_branch(LraSolver *lra, int variable) {
  Rational floor = {0};
  delta_floor(&floor, simplex_value(&lra->simplex, variable));
  Literal below = lra_bound(lra, variable, UPPER, floor);
  Literal first = rational_sign(floor) >= 0 ? below : -below;
  if (random_chance(&lra->simplex.context->random, CONTRARY_BRANCH))
    first = -first;
  sat_set_phase(lra->sat, first);
  LRA_LEMMA(lra, below, -below);
  lra->simplex.context->statistics->branches++;
  rational_clear(&floor);
}

static double range_of(const Simplex *simplex, int variable) {
  const Bound *lower = simplex_bound(simplex, variable, LOWER);
  const Bound *upper = simplex_bound(simplex, variable, UPPER);
  if (!lower || !upper)
    return INFINITY;
  return rational_to_double(upper->limit.value) - rational_to_double(lower->limit.value);
}

static int random_fractional(IntegerSolver *solver) {
  Random *random = &solver->lra->simplex.context->random;
  return solver->fractional.items[random_below(random, solver->fractional.count)];
}

// Mostly chooses the variable with the narrowest range. A random choice now and then keeps the
// search from repeating one mistake.
static int choose_branch_variable(IntegerSolver *solver) {
  Simplex *simplex = &solver->lra->simplex;
  int best = random_fractional(solver);
  if (random_chance(&simplex->context->random, RANDOM_BRANCH))
    return best;
  FOR_EACH (variable, &solver->fractional)
    if (range_of(simplex, *variable) < range_of(simplex, best))
      best = *variable;
  return best;
}

// Branches on a normal combination of structural integer variables, which is made primitive. Fails
// if its coefficients are long or its value is an integer.
static bool branch_along(LraSolver *lra, Linear *direction) {
  Rational divisor = {0};
  linear_make_primitive(direction, &divisor);
  rational_clear(&divisor);
  FOR_EACH (summand, direction)
    if (rational_bits(summand->coefficient) > LONGEST_DIRECTION_COEFFICIENT)
      return false;
  int variable = simplex_name(&lra->simplex, direction);
  if (!is_fractional(&lra->simplex, variable))
    return false;
  integer_branch(lra, variable);
  return true;
}

// Cuts from proofs (Dillig, Dillig and Aiken): the bounds that define the vertex have no common
// integer point, and the proof is a direction in which a branch makes progress.
static bool branch_on_proof(LraSolver *lra, Lattice *lattice) {
  Simplex *simplex = &lra->simplex;
  int fraction = NO_COORDINATE;
  for (int variable = 0; variable < lattice->first_new && fraction == NO_COORDINATE; variable++) {
    const Variable *state = simplex_variable(simplex, variable);
    if (state->row == NON_BASIC && state->is_integer && !simplex_is_fixed(simplex, variable) &&
        !(simplex_can_move(simplex, variable, LOWER) &&
          simplex_can_move(simplex, variable, UPPER)) &&
        !budget_expired(&simplex->context->budget))
      fraction = lattice_add_equation(lattice, variable);
  }
  if (fraction == NO_COORDINATE)
    return false;
  Linear direction = {0};
  bool has_branched =
      lattice_definition(lattice, fraction, &direction) && branch_along(lra, &direction);
  linear_free(&direction);
  return has_branched;
}

// A row says that a combination of integer variables equals one of real variables, which often have
// narrow bounds. That combination then has few values, even if each of its variables has no end of
// them. Fails if the row has no real variable that is free to move.
static bool branch_on_integer_part(LraSolver *lra, int basic) {
  Simplex *simplex = &lra->simplex;
  const Row *row = simplex_row(simplex, basic);
  Linear direction = {0};
  Rational rate = {0};
  bool is_mixed = false;
  linear_add(&direction, rational_of(-1), basic);
  FOR_EACH (cell, &row->cells) {
    if (simplex_is_fixed(simplex, cell->variable))
      continue;
    cell_rate(&rate, row, cell);
    if (simplex_variable(simplex, cell->variable)->is_integer)
      simplex_expand(simplex, &direction, rate, cell->variable);
    else
      is_mixed = true;
  }
  budget_spend(&simplex->context->budget, 10 * (int64_t)direction.count);
  linear_normalise(&direction);
  bool has_branched = is_mixed && direction.count && branch_along(lra, &direction);
  linear_free(&direction);
  rational_clear(&rate);
  return has_branched;
}

// Says whether it added a lemma. Otherwise the cube test may have changed the values.
static bool use_lattice(IntegerSolver *solver) {
  LraSolver *lra = solver->lra;
  bool wants_proof = random_chance(&lra->simplex.context->random, PROOF_BRANCH);
  const Budget *budget = &lra->simplex.context->budget;
  uint64_t start = budget->ticks;
  if (solver->lattice_ticks > FREE_LATTICE_TICKS + start / 2 ||
      (!backoff_is_due(&solver->lattice_backoff) && !wants_proof))
    return false;
  Lattice lattice;
  lattice_init(&lattice, &lra->simplex);
  bool added = diophantine_conflict(lra, &lattice) || tighten_bounds(lra, &lattice);
  backoff_record(&solver->lattice_backoff, added, LONGEST_LATTICE_WAIT);
  if (!added && backoff_is_due(&solver->cube_backoff))
    backoff_record(&solver->cube_backoff, cube_test(&lra->simplex, &lattice), LONGEST_CUBE_WAIT);
  else if (!added && wants_proof)
    added = branch_on_proof(lra, &lattice);
  lattice_free(&lattice);
  solver->lattice_ticks += budget->ticks - start;
  return added;
}

// A warm start from floating point can leave a fractional variable without a row.
static bool has_fractional_row(Simplex *simplex, int variable) {
  return simplex_variable(simplex, variable)->row >= 0 && is_fractional(simplex, variable) &&
         !budget_expired(&simplex->context->budget);
}

static bool use_rows(IntegerSolver *solver) {
  Simplex *simplex = &solver->lra->simplex;
  FOR_EACH (variable, &solver->fractional)
    if (has_fractional_row(simplex, *variable) && gcd_test(solver->lra, *variable))
      return true;
  FOR_EACH (variable, &solver->fractional)
    if (has_fractional_row(simplex, *variable))
      patch(simplex, *variable);
  return false;
}

// Branches on the thinnest direction that has a fractional value. The other methods would spoil a
// run of such branches with their long coefficients, so they get turns only once it has failed for
// a while.
static bool branch_on_direction(IntegerSolver *solver) {
  LraSolver *lra = solver->lra;
  if (!solver->rounds++)
    solver->directions = thin_directions(&lra->simplex, lra->permanent);
  if (solver->rounds > EXCLUSIVE_ROUNDS && solver->rounds % DIRECTION_TURNS == 0)
    return false;
  for (int i = solver->directions.count - 1; i >= 0; i--) {
    if (is_fractional(&lra->simplex, solver->directions.items[i])) {
      integer_branch(lra, solver->directions.items[i]);
      return true;
    }
  }
  return false;
}

bool integer_repair(IntegerSolver *solver) {
  Simplex *simplex = &solver->lra->simplex;
  solver->lra->sat->source = "integer reasoning";
  if (!round_non_basic(simplex) || (collect_fractional(solver) && use_rows(solver)))
    return false;
  if (!collect_fractional(solver))
    return true;
  if (branch_on_direction(solver) || use_lattice(solver))
    return false;
  if (!collect_fractional(solver))
    return true;
  int candidate = random_fractional(solver);
  Random *random = &simplex->context->random;
  bool is_done =
      has_fractional_row(simplex, candidate) &&
      ((random_chance(random, GOMORY_CUT) && gomory_cut(solver->lra, candidate)) ||
       (random_chance(random, MIXED_BRANCH) && branch_on_integer_part(solver->lra, candidate)));
  if (!is_done)
    integer_branch(solver->lra, choose_branch_variable(solver));
  return false;
}
