#include "theory/integer/cuts.h"

#include "theory/arithmetic/ordered_bounds.h"
#include "theory/integer/splits.h"

// These limits are in bits. A row with a longer scale would give a cut that is slow to find and too
// long to use.
enum { LONGEST_CUT_COEFFICIENT = 20, LONGEST_ROW_SCALE = 4000 };

static void blame_bound(LraSolver *lra, int variable, Side side) {
  VECTOR_PUSH(&lra->lemma, simplex_bound(&lra->simplex, variable, side)->cause);
}

static void blame_fixed(LraSolver *lra, int variable) {
  blame_bound(lra, variable, LOWER);
  blame_bound(lra, variable, UPPER);
}

// Adds the lemma that the blamed bounds imply the conclusion.
static void conclude(LraSolver *lra, Literal conclusion, Term split) {
  if (split)
    reason_split(lemma_reason(lra->sat), split);
  lra_add_implication(lra, &lra->lemma, conclusion);
  lra->lemma.count = 0;
}

bool gcd_test(LraSolver *lra, int basic) {
  Simplex *simplex = &lra->simplex;
  const Row *row = simplex_row(simplex, basic);
  // basic - sum of rate * variable is constant; with integers it is a multiple of `step`.
  Rational step = rational_of(1), rate = {0};
  Rational constant = rational_copy(simplex_value(simplex, basic)->value);
  bool applies = true;
  FOR_EACH (cell, &row->cells) {
    if (simplex_is_fixed(simplex, cell->variable))
      continue;
    applies &= simplex_variable(simplex, cell->variable)->is_integer;
    cell_rate(&rate, row, cell);
    rational_gcd(&step, step, rate);
    rational_negate(&rate, rate);
    rational_add_product(&constant, rate, simplex_value(simplex, cell->variable)->value);
  }
  rational_divide(&constant, constant, step);
  bool fails = applies && !rational_is_integer(constant);
  if (fails) {
    FOR_EACH (cell, &row->cells)
      if (simplex_is_fixed(simplex, cell->variable))
        blame_fixed(lra, cell->variable);
    conclude(lra, -lra->truth, split_for_gcd(lra, row, step));
  }
  budget_spend(&simplex->context->budget, 10 * (int64_t)row->cells.count);
  rational_clear(&step);
  rational_clear(&rate);
  rational_clear(&constant);
  return fails;
}

// Whether a variable stands on a closed bound, and which.
static bool find_tight_bound(Simplex *simplex, int variable, Side *side) {
  *side = simplex_can_move(simplex, variable, LOWER) ? UPPER : LOWER;
  return !simplex_can_move(simplex, variable, *side) &&
         rational_is_zero(simplex_value(simplex, variable)->delta);
}

// With the row as `basic + sum of a * distance = value` and f the fraction of that value, turns a
// into the weight of its distance in `sum of weight * distance >= 1`.
static void gomory_weight(Rational *a, bool is_integer, Rational f) {
  Rational complement = {0};
  if (is_integer) {
    rational_fraction(a, *a);
    if (rational_compare(*a, f) > 0)
      rational_subtract(a, *a, rational_of(1));
  }
  rational_subtract(&complement, f, rational_of(1));
  rational_divide(a, *a, rational_sign(*a) >= 0 ? f : complement);
  rational_clear(&complement);
}

// Collects the cut as `lra->sum >= limit`. Fails if a variable that matters is not on a bound.
static bool derive_gomory(LraSolver *lra, const Row *row, Rational fraction, Rational *limit) {
  Simplex *simplex = &lra->simplex;
  Rational weight = {0};
  bool applies = true;
  for (int place = 0; applies && place < row->cells.count; place++) {
    int variable = row->cells.items[place].variable;
    bool is_integer = simplex_variable(simplex, variable)->is_integer;
    Side side;
    cell_rate(&weight, row, &row->cells.items[place]);
    if (is_integer && rational_is_integer(weight)) {
      applies = delta_is_integer(simplex_value(simplex, variable));
    } else if (simplex_is_fixed(simplex, variable)) {
      blame_fixed(lra, variable);
    } else if ((applies = find_tight_bound(simplex, variable, &side))) {
      blame_bound(lra, variable, side);
      rational_multiply(&weight, weight, rational_of(side_sign(side)));
      gomory_weight(&weight, is_integer, fraction);
      rational_multiply(&weight, weight, rational_of(-side_sign(side)));
      simplex_expand(simplex, &lra->sum, weight, variable);
      rational_add_product(limit, weight, simplex_value(simplex, variable)->value);
    }
  }
  budget_spend(&simplex->context->budget, 20 * (int64_t)(row->cells.count + lra->sum.count));
  rational_clear(&weight);
  return applies;
}

// Says whether the cut is short enough to use, since long coefficients would slow every later
// pivot. Leaves the sum primitive up to its sign.
static bool is_modest(Linear *sum, Rational *limit) {
  linear_normalise(sum);
  Rational divisor = {0};
  bool modest = true;
  FOR_EACH (summand, sum)
    rational_gcd(&divisor, divisor, summand->coefficient);
  FOR_EACH (summand, sum) {
    rational_divide(&summand->coefficient, summand->coefficient, divisor);
    modest &= rational_bits(summand->coefficient) <= LONGEST_CUT_COEFFICIENT;
  }
  if (sum->count)
    rational_divide(limit, *limit, divisor);
  rational_clear(&divisor);
  return modest;
}

bool gomory_cut(LraSolver *lra, int basic) {
  const DeltaRational *value = simplex_value(&lra->simplex, basic);
  Rational fraction = {0}, limit = rational_of(1);
  rational_fraction(&fraction, value->value);
  const Row *row = simplex_row(&lra->simplex, basic);
  bool added = rational_is_zero(value->delta) && fmpz_bits(&row->scale) <= LONGEST_ROW_SCALE &&
               derive_gomory(lra, row, fraction, &limit) && is_modest(&lra->sum, &limit);
  if (added) {
    Term split = split_for_gomory(lra, row, fraction);
    conclude(lra, lra_compare(lra, LOWER, limit), split);
    lra->simplex.context->statistics->cuts++;
  }
  lra->lemma.count = 0;
  linear_clear(&lra->sum);
  rational_clear(&fraction);
  rational_clear(&limit);
  return added;
}

static void blame_equations(LraSolver *lra, const Lattice *lattice, const Linear *fixed) {
  IntVector equations = {0};
  lattice_explain(lattice, fixed, &equations);
  FOR_EACH (variable, &equations)
    if (!simplex_variable(&lra->simplex, *variable)->is_pinned)
      blame_fixed(lra, *variable);
  VECTOR_FREE(&equations);
}

bool diophantine_conflict(LraSolver *lra, Lattice *lattice) {
  int fraction = lattice_add_fixed(lattice);
  if (fraction == NO_COORDINATE)
    return false;
  Linear coordinate = {&(Summand){rational_of(1), fraction}, 1, 1};
  blame_equations(lra, lattice, &coordinate);
  conclude(lra, -lra->truth, split_for_lattice(lra, lattice, &coordinate));
  return true;
}

// The nearest value at or inside the bound that the expressed variable can take.
static void reachable_limit(const Lattice *lattice, const Bound *bound, Rational *limit) {
  Rational step = {0}, excess = {0};
  FOR_EACH (summand, &lattice->free_part)
    rational_gcd(&step, step, summand->coefficient);
  rational_set(limit, bound->limit.value);
  if (rational_compare(step, rational_of(1)) > 0) {
    FOR_EACH (summand, &lattice->fixed_part)
      rational_add_product(&excess, summand->coefficient,
                           lattice->coordinates.items[summand->variable].value);
    rational_subtract(&excess, *limit, excess);
    rational_multiply(&excess, excess, rational_of(side_sign(bound->side)));
    rational_euclidean_mod(&excess, excess, step);
    rational_add_product(limit, rational_of(-side_sign(bound->side)), excess);
  }
  rational_clear(&step);
  rational_clear(&excess);
}

bool tighten_bounds(LraSolver *lra, Lattice *lattice) {
  Simplex *simplex = &lra->simplex;
  Rational limit = {0};
  bool added = false;
  for (int place = 0; place < simplex->bounds.count; place++) {
    const Bound *bound = &simplex->bounds.items[place];
    const Variable *state = simplex_variable(simplex, bound->variable);
    if (!state->is_integer || state->bounds[bound->side] != place ||
        simplex_is_fixed(simplex, bound->variable) || !lattice_express(lattice, bound->variable))
      continue;
    reachable_limit(lattice, bound, &limit);
    if (rational_compare(simplex_value(simplex, bound->variable)->value, limit) !=
        side_sign(bound->side))
      continue;
    blame_equations(lra, lattice, &lattice->fixed_part);
    blame_bound(lra, bound->variable, bound->side);
    Term split = split_for_lattice(lra, lattice, &lattice->free_part);
    conclude(lra, lra_bound(lra, bound->variable, bound->side, limit), split);
    added = true;
  }
  rational_clear(&limit);
  return added;
}
