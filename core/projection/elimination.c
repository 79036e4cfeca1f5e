#include "core/projection/elimination.h"

enum { TICKS_PER_SUMMAND = 10 };

// The ways to eliminate a target by one of its bounds, from the best to the worst.
typedef enum { WAY_DROP, WAY_EXACT, WAY_DARK_SHADOW, WAY_DIVISION, WAY_RESIDUE, WAY_NONE } Way;

typedef struct {
  Way way;
  Term variable;
  int pivot; // the place of the bound
} Step;

static int count_targets(System *system, const Polynomial *sum) {
  int count = 0;
  FOR_EACH (summand, sum)
    count += has_target(system, summand->variable);
  return count;
}

// Leaves the constraint empty.
static void conclude(System *system, Constraint *constraint) {
  if (constraint->sign == IS_BELOW_ZERO)
    linear_negate(&constraint->sum);
  Term atom = polynomial_atom(system->terms, &constraint->sum,
                              constraint->sign == IS_ZERO ? KIND_EQUAL : KIND_LESS_EQUAL);
  Term literal = term_not_if(atom, constraint->sign == IS_BELOW_ZERO);
  assert(literal != TERM_FALSE || system->has_failed);
  if (literal != TERM_TRUE)
    VECTOR_PUSH(system->result, literal);
}

// Tightens the constraints, and moves those without a target to the result.
static void settle(System *system) {
  int kept = 0;
  FOR_EACH (constraint, &system->constraints) {
    budget_spend(system->projector->budget, (int64_t)TICKS_PER_SUMMAND * constraint->sum.count);
    tighten(system, constraint);
    if (count_targets(system, &constraint->sum)) {
      system->constraints.items[kept++] = *constraint;
      continue;
    }
    conclude(system, constraint);
    linear_free(&constraint->sum);
  }
  system->constraints.count = kept;
}

// The caller frees it.
static Constraint take_constraint(System *system, int place) {
  Constraint taken = system->constraints.items[place];
  system->constraints.items[place] = VECTOR_LAST(&system->constraints);
  system->constraints.count--;
  return taken;
}

// Replaces the variable by what the equation makes it, and frees that.
static void substitute(System *system, Polynomial *equation, Term variable) {
  linear_normalise(equation);
  FOR_EACH (constraint, &system->constraints)
    linear_eliminate(&constraint->sum, equation, variable);
  linear_free(equation);
}

// Replaces an integer x by a new target x' = x + factor * other.
static void change_variable(System *system, Term variable, Rational factor, Term other) {
  Polynomial equation = {0};
  Rational value = {0};
  linear_add(&equation, rational_of(1), variable);
  linear_add(&equation, factor, other);
  polynomial_value(system, &equation, &value);
  linear_add(&equation, rational_of(-1), add_target(system, SORT_INT, real_of(value)));
  substitute(system, &equation, variable);
  rational_clear(&value);
}

// For the sum `c * variable + t`: the term `t div |c|` or `t mod |c|`, with this sign before t.
static Term divide_rest(System *system, const Polynomial *sum, Term variable, TermKind kind,
                        int sign) {
  Polynomial rest = {0};
  Rational divisor = {0};
  FOR_EACH (summand, sum)
    if (summand->variable != variable)
      linear_add_product(&rest, rational_of(sign), summand->coefficient, summand->variable);
  rational_absolute(&divisor, linear_coefficient(sum, variable));
  Term dividend = polynomial_term(system->terms, &rest);
  Term term =
      terms_binary(system->terms, kind, SORT_INT, dividend, terms_constant(system->terms, divisor));
  // The quotient of numbers is a number.
  if (polynomial_is_constant(&rest))
    term = terms_constant(system->terms, value_in_model(system, term));
  linear_free(&rest);
  rational_clear(&divisor);
  return term;
}

static bool is_unit(Rational coefficient) {
  return rational_is(coefficient, 1) || rational_is(coefficient, -1);
}

static int compare_magnitudes(Rational left, Rational right) {
  Rational first = {0}, second = {0};
  rational_absolute(&first, left);
  rational_absolute(&second, right);
  int order = rational_compare(first, second);
  rational_clear(&first);
  rational_clear(&second);
  return order;
}

// The target of this sort with the least coefficient, apart from one; NULL if there is none.
static const Summand *least_target(System *system, const Polynomial *sum, Sort sort,
                                   const Summand *excluded) {
  const Summand *least = NULL;
  FOR_EACH (summand, sum)
    if (summand != excluded && has_target(system, summand->variable) &&
        term_sort(system->terms, summand->variable) == sort &&
        (!least || compare_magnitudes(summand->coefficient, least->coefficient) < 0))
      least = summand;
  return least;
}

// Eliminates a target by an equation, or makes the coefficients of that equation smaller.
static void use_equation(System *system, int place, Sort sort) {
  const Polynomial *sum = &system->constraints.items[place].sum;
  const Summand *least = least_target(system, sum, sort, NULL),
                *other = least_target(system, sum, sort, least);
  Term variable = least->variable;
  bool is_solved = sort == SORT_REAL || is_unit(least->coefficient);
  if (!is_solved && other) {
    Rational quotient = {0};
    rational_euclidean_div(&quotient, other->coefficient, least->coefficient);
    change_variable(system, variable, quotient, other->variable);
    rational_clear(&quotient);
    return;
  }
  if (!is_solved) {
    Term remainder = divide_rest(system, sum, variable, KIND_MOD, 1);
    VECTOR_PUSH(system->result, terms_equal(system->terms, remainder,
                                            terms_constant(system->terms, rational_of(0))));
  }
  Constraint equation = take_constraint(system, place);
  substitute(system, &equation.sum, variable);
}

// How far the variable can move until the constraint is tight.
static void find_slack(System *system, const Constraint *constraint, Term variable,
                       Rational *slack) {
  polynomial_value(system, &constraint->sum, slack);
  rational_divide(slack, *slack, linear_coefficient(&constraint->sum, variable));
  rational_absolute(slack, *slack);
}

// The place of the nearest bound in which the variable has this sign. Of two, a strict one
// is nearer.
static int nearest_bound(System *system, Term variable, int sign) {
  Rational least = {0}, slack = {0};
  int nearest = -1;
  for (int place = 0; place < system->constraints.count; place++) {
    const Constraint *constraint = &system->constraints.items[place];
    if (rational_sign(linear_coefficient(&constraint->sum, variable)) != sign)
      continue;
    find_slack(system, constraint, variable, &slack);
    int order = nearest < 0 ? -1 : rational_compare(slack, least);
    if (order < 0 || (order == 0 && constraint->sign == IS_BELOW_ZERO)) {
      nearest = place;
      SWAP(least, slack);
    }
  }
  rational_clear(&least);
  rational_clear(&slack);
  return nearest;
}

// Replaces the variable in a constraint by the pivot's bound. Against an opposite bound of an
// integer, with the coefficients a and b, it leaves room for an integer between the two: (a - 1) *
// (b - 1) / a.
static void resolve(System *system, Constraint *constraint, const Constraint *pivot,
                    Term variable) {
  Rational own = linear_coefficient(&constraint->sum, variable),
           other = linear_coefficient(&pivot->sum, variable);
  if (rational_is_zero(own))
    return;
  bool is_opposite = rational_sign(own) != rational_sign(other);
  if (pivot->sign == IS_BELOW_ZERO)
    constraint->sign = is_opposite ? IS_BELOW_ZERO : IS_AT_MOST_ZERO;
  Rational a = {0}, b = {0};
  if (is_opposite && term_sort(system->terms, variable) == SORT_INT) {
    rational_absolute(&a, other);
    rational_absolute(&b, own);
    rational_subtract(&b, b, rational_of(1));
    rational_divide(&a, b, a);
    rational_subtract(&b, b, a);
  }
  linear_eliminate(&constraint->sum, &pivot->sum, variable);
  linear_add(&constraint->sum, b, TERM_NONE);
  linear_normalise(&constraint->sum);
  rational_clear(&a);
  rational_clear(&b);
}

static bool has_dark_shadow(System *system, const Constraint *pivot, Term variable) {
  Constraint trial = {0};
  Rational value = {0};
  for (int i = 0; i < system->constraints.count && rational_sign(value) <= 0; i++) {
    linear_clear(&trial.sum);
    linear_add_multiple(&trial.sum, rational_of(1), &system->constraints.items[i].sum);
    resolve(system, &trial, pivot, variable);
    polynomial_value(system, &trial.sum, &value);
  }
  bool holds = rational_sign(value) <= 0;
  linear_free(&trial.sum);
  rational_clear(&value);
  return holds;
}

static Step plan_step(System *system, Term variable, int sign) {
  Step step = {.variable = variable, .pivot = nearest_bound(system, variable, sign)};
  const Constraint *pivot = &system->constraints.items[step.pivot];
  if (term_sort(system->terms, variable) == SORT_REAL ||
      is_unit(linear_coefficient(&pivot->sum, variable)))
    step.way = WAY_EXACT;
  else if (has_dark_shadow(system, pivot, variable))
    step.way = WAY_DARK_SHADOW;
  else
    step.way = count_targets(system, &pivot->sum) == 1 ? WAY_DIVISION : WAY_RESIDUE;
  return step;
}

// Lists each target of this sort once for each side on which it has a bound: as twice its index for
// a lower one, and 1 more for an upper one.
static IntVector list_sides(System *system, Sort sort) {
  IntVector sides = {0};
  FOR_EACH (constraint, &system->constraints)
    FOR_EACH (summand, &constraint->sum)
      if (has_target(system, summand->variable) &&
          term_sort(system->terms, summand->variable) == sort)
        VECTOR_PUSH(&sides,
                    2 * term_index(summand->variable) + (rational_sign(summand->coefficient) > 0));
  sides.count = sort_unique_ints(sides.items, sides.count);
  return sides;
}

static Step choose_step(System *system, Sort sort) {
  IntVector sides = list_sides(system, sort);
  Step best = {.way = WAY_NONE};
  for (int i = 0; i < sides.count && best.way == WAY_NONE; i += 2)
    if (i + 1 == sides.count || sides.items[i] / 2 != sides.items[i + 1] / 2)
      best = (Step){.way = WAY_DROP, .variable = term_at(sides.items[i] / 2)};
  for (int i = 0; i < sides.count && best.way > WAY_EXACT &&
                  !system_must_stop(system, system->constraints.count);
       i++) {
    Step step = plan_step(system, term_at(sides.items[i] / 2), sides.items[i] % 2 ? 1 : -1);
    best = step.way < best.way ? step : best;
  }
  VECTOR_FREE(&sides);
  return best;
}

// The bound c * x + t <= 0 is nearest at x = sign(c) * (-t div |c|).
static void substitute_quotient(System *system, Step step) {
  Constraint pivot = take_constraint(system, step.pivot);
  Polynomial equation = {0};
  linear_add(&equation, rational_of(-rational_sign(linear_coefficient(&pivot.sum, step.variable))),
             step.variable);
  polynomial_add_term(system->terms, &equation, rational_of(1),
                      divide_rest(system, &pivot.sum, step.variable, KIND_DIV, -1));
  substitute(system, &equation, step.variable);
  linear_free(&pivot.sum);
}

// Moves the variable as near to the bound as it can get, and makes an equation of the slack that is
// left.
static void fix_residue(System *system, Step step) {
  Constraint *pivot = &system->constraints.items[step.pivot];
  Rational steps = {0}, shift = {0}, coefficient = linear_coefficient(&pivot->sum, step.variable);
  find_slack(system, pivot, step.variable, &steps);
  rational_floor(&steps, steps);
  rational_set(&shift, value_in_model(system, step.variable));
  rational_add_product(&shift, steps, rational_of(rational_sign(coefficient)));
  Polynomial equation = {0};
  linear_add(&equation, rational_of(1), step.variable);
  linear_add(&equation, rational_of(-1), add_target(system, SORT_INT, real_of(shift)));
  substitute(system, &equation, step.variable);
  polynomial_value(system, &pivot->sum, &shift);
  linear_add_product(&pivot->sum, rational_of(-1), shift, TERM_NONE);
  linear_normalise(&pivot->sum);
  pivot->sign = IS_ZERO;
  rational_clear(&steps);
  rational_clear(&shift);
}

static void take_step(System *system, Step step) {
  if (step.way == WAY_DROP) {
    FOR_EACH (constraint, &system->constraints)
      if (!rational_is_zero(linear_coefficient(&constraint->sum, step.variable))) {
        linear_clear(&constraint->sum);
        constraint->sign = IS_ZERO;
      }
  } else if (step.way == WAY_DIVISION) {
    substitute_quotient(system, step);
  } else if (step.way == WAY_RESIDUE) {
    fix_residue(system, step);
  } else {
    Constraint pivot = take_constraint(system, step.pivot);
    FOR_EACH (constraint, &system->constraints)
      resolve(system, constraint, &pivot, step.variable);
    linear_free(&pivot.sum);
  }
}

static int find_equation(System *system, Sort sort) {
  for (int place = 0; place < system->constraints.count; place++)
    if (system->constraints.items[place].sign == IS_ZERO &&
        least_target(system, &system->constraints.items[place].sum, sort, NULL))
      return place;
  return -1;
}

static void eliminate_sort(System *system, Sort sort) {
  for (settle(system); !system_must_stop(system, 1); settle(system)) {
    int equation = find_equation(system, sort);
    Step step = equation < 0 ? choose_step(system, sort) : (Step){0};
    if (step.way == WAY_NONE || system->has_failed)
      return;
    if (equation < 0)
      take_step(system, step);
    else
      use_equation(system, equation, sort);
  }
}

// With whole coefficients, `integers + reals` is at most 0 exactly if the integers are at most the
// floor of `-reals`, and below 0 exactly if they are below minus the floor of `reals`.
static void round_reals(System *system, Constraint *constraint) {
  Terms *terms = system->terms;
  Polynomial *sum = &constraint->sum, reals = {0};
  Rational divisor = {0};
  FOR_EACH (summand, sum)
    rational_gcd(&divisor, divisor, summand->coefficient);
  int sign = constraint->sign == IS_BELOW_ZERO ? 1 : -1;
  FOR_EACH (summand, sum) {
    rational_divide(&summand->coefficient, summand->coefficient, divisor);
    if (!summand->variable || term_sort(terms, summand->variable) != SORT_REAL)
      continue;
    linear_add_product(&reals, rational_of(sign), summand->coefficient, summand->variable);
    rational_clear(&summand->coefficient);
  }
  if (reals.count) {
    Term real = polynomial_term(terms, &reals),
         floor = terms_make(terms, KIND_FLOOR, SORT_INT, &real, 1);
    linear_add(sum, rational_of(sign), floor);
    linear_normalise(sum);
    if (constraint->sign == IS_ZERO)
      VECTOR_PUSH(system->result, terms_equal(terms, real, floor));
  }
  linear_free(&reals);
  rational_clear(&divisor);
}

void eliminate_targets(System *system) {
  eliminate_sort(system, SORT_REAL);
  if (system->has_failed)
    return;
  FOR_EACH (constraint, &system->constraints)
    round_reals(system, constraint);
  eliminate_sort(system, SORT_INT);
}
