#include "theory/benders/subproblem.h"

#include "theory/benders/relaxation.h"
#include "theory/integer/rounding.h"

enum { DEEPEST_BRANCH = 500, BRANCHES_BETWEEN_LATTICES = 4 };

static bool row_holds(const BlockRow *row, const Assignment *candidate, const Rational *values) {
  Rational sum = {0}, product = {0};
  FOR_EACH (term, &row->terms) {
    rational_multiply(&product, term->coefficient, parameter_value(candidate, term->parameter));
    rational_add_product(&sum, product,
                         term->column == CONSTANT ? rational_of(1) : values[term->column]);
  }
  bool holds = row->is_equality ? rational_is_zero(sum) : rational_sign(sum) <= 0;
  rational_clear(&sum);
  rational_clear(&product);
  return holds;
}

static bool is_solution(const Subproblem *subproblem, const Rational *values) {
  const Assignment *candidate = subproblem->cut.candidate;
  FOR_EACH (row, &subproblem->block->rows) {
    budget_spend(&subproblem->context->budget, 1);
    if (!row_is_active(row, candidate))
      continue;
    budget_spend(&subproblem->context->budget, row->terms.count);
    if (!row_holds(row, candidate, values))
      return false;
  }
  return true;
}

// Takes the least multiple of the simplex's values that is integral, if that is a solution. In a
// cone it is, where branches could go on for ever.
static bool scale_to_integers(Subproblem *subproblem, Simplex *simplex) {
  RationalVector values = {0};
  VECTOR_EXTEND(&values, subproblem->values->count);
  simplex_read_values(simplex, &values);
  Rational unit = rational_of(1);
  FOR_EACH (value, &values)
    rational_gcd(&unit, unit, *value);
  FOR_EACH (value, &values)
    rational_divide(value, *value, unit);
  bool solves = rational_is(unit, 1) || is_solution(subproblem, values.items);
  if (solves)
    SWAP(values, *subproblem->values);
  rational_clear(&unit);
  rational_vector_free(&values);
  return solves;
}

static void explain_conflict(Subproblem *subproblem, const Relaxation *relaxation) {
  if (!subproblem->cut.master)
    return;
  Certificate certificate = relaxation_certificate(relaxation);
  relaxation_add_drifts(relaxation, &certificate);
  cut_follow_certificate(&subproblem->cut, subproblem->block, &certificate, &relaxation->simplex);
  certificate_free(&certificate);
}

static void blame_equation(Cut *cut, const Relaxation *relaxation, int variable) {
  if (int_map_get(&relaxation->rows, variable))
    cut_keep_row(cut, &relaxation->block->rows.items[relaxation->rows.items[variable] - 1]);
  for (Side side = LOWER; side <= UPPER; side++) {
    const Bound *bound = simplex_bound(&relaxation->simplex, variable, side);
    if (bound->cause)
      VECTOR_PUSH(&cut->guards, bound->cause);
    if (variable < relaxation->block->variables.count)
      argue_bound(cut->argument, bound, NULL);
  }
}

// Whether the equations have no integer solution. If they have, the lattice holds them.
static bool refute_equations(Subproblem *subproblem, const Relaxation *relaxation,
                             Lattice *lattice) {
  int fraction = lattice_add_fixed(lattice);
  if (fraction == NO_COORDINATE)
    return false;
  IntVector equations = {0};
  lattice_explain(lattice, &(Linear){&(Summand){rational_of(1), fraction}, 1, 1}, &equations);
  FOR_EACH (variable, &equations)
    blame_equation(&subproblem->cut, relaxation, *variable);
  VECTOR_FREE(&equations);
  Linear columns = {0};
  if (subproblem->cut.argument && lattice_definition(lattice, fraction, &columns))
    argue_fraction(subproblem->cut.argument, &columns, lattice->coordinates.items[fraction].value);
  linear_free(&columns);
  return true;
}

// Gives up if that settles nothing.
static Outcome use_lattice(Subproblem *subproblem, Relaxation *relaxation) {
  Simplex *simplex = &relaxation->simplex;
  Lattice lattice;
  lattice_init(&lattice, simplex);
  Outcome outcome = OUTCOME_GAVE_UP;
  if (refute_equations(subproblem, relaxation, &lattice))
    outcome = OUTCOME_UNSAT;
  else if (cube_test(simplex, &lattice) && scale_to_integers(subproblem, simplex))
    outcome = OUTCOME_SAT;
  lattice_free(&lattice);
  return outcome;
}

static int choose_fractional(const Subproblem *subproblem, Simplex *simplex) {
  int best = NO_VARIABLE, count = 0;
  for (int column = 0; column < subproblem->values->count; column++)
    if (is_fractional(simplex, column) && !random_below(&simplex->context->random, ++count))
      best = column;
  return best;
}

static Outcome search(Subproblem *subproblem, Relaxation *relaxation, int depth);

// Tries the side toward zero first.
static Outcome branch(Subproblem *subproblem, Relaxation *relaxation, int column, int depth) {
  Simplex *simplex = &relaxation->simplex;
  DeltaRational limits[2] = {0};
  delta_floor(&limits[UPPER].value, simplex_value(simplex, column));
  rational_add(&limits[LOWER].value, limits[UPPER].value, rational_of(1));
  Side side = rational_sign(limits[UPPER].value) >= 0 ? UPPER : LOWER;
  Outcome outcome = OUTCOME_UNSAT;
  simplex->context->statistics->branches++;
  for (int i = 0; i < 2 && outcome == OUTCOME_UNSAT; i++, side = side_opposite(side)) {
    int bound_count = simplex->bounds.count;
    bool is_new = simplex_assert(simplex, column, side, &limits[side], 0);
    assert(is_new);
    outcome = is_new ? search(subproblem, relaxation, depth + 1) : OUTCOME_GAVE_UP;
    simplex_retract(simplex, bound_count);
  }
  delta_clear(&limits[LOWER]);
  delta_clear(&limits[UPPER]);
  return outcome;
}

static Outcome search(Subproblem *subproblem, Relaxation *relaxation, int depth) {
  Simplex *simplex = &relaxation->simplex;
  SimplexStatus status = relaxation_check(relaxation);
  if (status == SIMPLEX_OUT_OF_TIME)
    return OUTCOME_PAUSED;
  if (status == SIMPLEX_INFEASIBLE) {
    explain_conflict(subproblem, relaxation);
    return OUTCOME_UNSAT;
  }
  if (scale_to_integers(subproblem, simplex))
    return OUTCOME_SAT;
  if (subproblem->nodes-- <= 0 || depth == DEEPEST_BRANCH)
    return OUTCOME_GAVE_UP;
  Outcome outcome =
      depth % BRANCHES_BETWEEN_LATTICES ? OUTCOME_GAVE_UP : use_lattice(subproblem, relaxation);
  if (outcome != OUTCOME_GAVE_UP)
    return outcome;
  int column = choose_fractional(subproblem, simplex);
  return column == NO_VARIABLE ? search(subproblem, relaxation, depth + 1)
                               : branch(subproblem, relaxation, column, depth);
}

Outcome subproblem_solve(Subproblem *subproblem) {
  if (is_solution(subproblem, subproblem->values->items))
    return OUTCOME_SAT;
  const Cut *cut = &subproblem->cut;
  Relaxation relaxation;
  relaxation_init(&relaxation, subproblem->block, cut->master, cut->candidate, subproblem->context);
  Outcome outcome = search(subproblem, &relaxation, 0);
  relaxation_free(&relaxation);
  return outcome;
}
