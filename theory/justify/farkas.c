#include "theory/justify/farkas.h"

void farkas_start(Farkas *farkas, Context *context) {
  simplex_init(&farkas->simplex, context);
}

void farkas_finish(Farkas *farkas) {
  simplex_free(&farkas->simplex);
  while (farkas->monomials.count)
    int_map_set(&farkas->variables, term_index(VECTOR_POP(&farkas->monomials)), 0);
  FOR_EACH (hypothesis, &farkas->hypotheses) {
    rational_clear(&hypothesis->scale);
    delta_clear(&hypothesis->limit);
  }
  farkas->hypotheses.count = farkas->asserted.count = 0;
  expander_trim(&farkas->expander);
}

void farkas_free(Farkas *farkas) {
  expander_free(&farkas->expander);
  VECTOR_FREE(&farkas->monomials);
  VECTOR_FREE(&farkas->variables);
  VECTOR_FREE(&farkas->hypotheses);
  VECTOR_FREE(&farkas->asserted);
  linear_free(&farkas->multipliers);
  linear_free(&farkas->polynomial);
  linear_free(&farkas->other);
}

// The right side of an atom less the left, times the sign.
static bool read_difference(Farkas *farkas, Term atom, int sign, Polynomial *difference) {
  const Terms *terms = farkas->expander.terms;
  linear_clear(difference);
  bool fits =
      expander_add(&farkas->expander, difference, rational_of(-sign), term_child(terms, atom, 0)) &&
      expander_add(&farkas->expander, difference, rational_of(sign), term_child(terms, atom, 1));
  linear_normalise(difference);
  return fits;
}

static bool is_whole(const Terms *terms, const Polynomial *polynomial) {
  FOR_EACH (summand, polynomial)
    if (summand->variable && term_sort(terms, summand->variable) != SORT_INT)
      return false;
  return polynomial->count && VECTOR_LAST(polynomial).variable;
}

static void round_constant(Polynomial *polynomial, bool is_strict) {
  Rational step = {0}, excess = {0};
  FOR_EACH (summand, polynomial)
    if (summand->variable)
      rational_gcd(&step, step, summand->coefficient);
  if (!polynomial->items[0].variable)
    rational_divide(&excess, polynomial->items[0].coefficient, step);
  rational_fraction(&excess, excess);
  if (is_strict && rational_is_zero(excess))
    excess = rational_of(1);
  rational_negate(&step, step);
  linear_add_product(polynomial, step, excess, TERM_NONE);
  linear_normalise(polynomial);
  rational_clear(&step);
  rational_clear(&excess);
}

// As the format has it: a polynomial that is at least 0, above 0, or 0.
static bool read_literal(Farkas *farkas, Term literal, Polynomial *polynomial, bool *is_strict) {
  const Terms *terms = farkas->expander.terms;
  bool is_equation = term_is(terms, literal, KIND_EQUAL);
  *is_strict = term_is_negated(literal);
  if ((!is_equation && term_kind(terms, literal) != KIND_LESS_EQUAL) ||
      !read_difference(farkas, literal, is_equation || *is_strict ? -1 : 1, polynomial))
    return false;
  if (!is_equation && is_whole(terms, polynomial)) {
    round_constant(polynomial, *is_strict);
    *is_strict = false;
  }
  return true;
}

static bool multiply_by(Farkas *farkas, Hypothesis *hypothesis, bool *is_strict) {
  const Terms *terms = farkas->expander.terms;
  bool is_other_strict = false;
  linear_clear(&farkas->other);
  if (term_sort(terms, hypothesis->factor) != SORT_BOOL) {
    if (!hypothesis->is_equation ||
        !expander_add(&farkas->expander, &farkas->other, rational_of(1), hypothesis->factor))
      return false;
  } else if (!read_literal(farkas, hypothesis->factor, &farkas->other, &is_other_strict)) {
    return false;
  }
  hypothesis->is_equation |= term_is(terms, hypothesis->factor, KIND_EQUAL);
  *is_strict &= is_other_strict;
  return expander_multiply(&farkas->expander, &farkas->polynomial, &farkas->other);
}

static int variable_of(Farkas *farkas, Term monomial) {
  if (!int_map_get(&farkas->variables, term_index(monomial))) {
    int_map_set(&farkas->variables, term_index(monomial),
                1 + simplex_add_variable(&farkas->simplex, false));
    VECTOR_PUSH(&farkas->monomials, monomial);
  }
  return farkas->variables.items[term_index(monomial)] - 1;
}

// Takes the polynomial apart.
static void name_polynomial(Farkas *farkas, Hypothesis *hypothesis, bool is_strict) {
  Linear *form = &farkas->other;
  linear_clear(form);
  FOR_EACH (summand, &farkas->polynomial)
    if (summand->variable)
      linear_add(form, summand->coefficient, variable_of(farkas, summand->variable));
    else
      rational_negate(&hypothesis->limit.value, summand->coefficient);
  if (form->count) {
    linear_normalise(form);
    linear_make_primitive(form, &hypothesis->scale);
    hypothesis->variable = simplex_name(&farkas->simplex, form);
    rational_divide(&hypothesis->limit.value, hypothesis->limit.value, hypothesis->scale);
  }
  hypothesis->limit.delta = rational_of(is_strict ? rational_sign(hypothesis->scale) : 0);
}

int farkas_add(Farkas *farkas, Term literal, Term factor) {
  Hypothesis hypothesis = {.literal = literal,
                           .factor = factor,
                           .is_equation = term_is(farkas->expander.terms, literal, KIND_EQUAL),
                           .variable = NO_VARIABLE,
                           .scale = rational_of(1)};
  bool is_strict;
  if (!read_literal(farkas, literal, &farkas->polynomial, &is_strict) ||
      (factor && !multiply_by(farkas, &hypothesis, &is_strict)))
    return NO_HYPOTHESIS;
  name_polynomial(farkas, &hypothesis, is_strict);
  VECTOR_PUSH(&farkas->hypotheses, hypothesis);
  return farkas->hypotheses.count - 1;
}

// The cause of a bound is 1 + its hypothesis. Takes `factor * (variable - limit)` into the sum.
static void add_multiplier(Farkas *farkas, Rational factor, Literal cause) {
  linear_add(&farkas->multipliers, factor, cause - 1);
  Rational *multiplier = &VECTOR_LAST(&farkas->multipliers).coefficient;
  rational_divide(multiplier, *multiplier, farkas->hypotheses.items[cause - 1].scale);
}

static bool assert_side(Farkas *farkas, int index, Side side) {
  const Hypothesis *hypothesis = &farkas->hypotheses.items[index];
  int variable = hypothesis->variable;
  if (variable == NO_VARIABLE
          ? delta_compare(&(DeltaRational){0}, &hypothesis->limit) != side_sign(side)
          : simplex_assert(&farkas->simplex, variable, side, &hypothesis->limit, index + 1))
    return true;
  add_multiplier(farkas, rational_of(-side_sign(side)), index + 1);
  if (variable != NO_VARIABLE)
    add_multiplier(farkas, rational_of(side_sign(side)),
                   simplex_bound(&farkas->simplex, variable, side_opposite(side))->cause);
  return false;
}

// Keeps the bounds of the hypotheses that the last check began with too.
static bool assert_all(Farkas *farkas, const IntVector *hypotheses) {
  AssertedHypotheses *asserted = &farkas->asserted;
  int kept = 0;
  while (kept < MIN(asserted->count, hypotheses->count) &&
         asserted->items[kept].hypothesis == hypotheses->items[kept])
    kept++;
  asserted->count = kept;
  simplex_retract(&farkas->simplex, kept ? VECTOR_LAST(asserted).bound_count : 0);
  for (int i = kept; i < hypotheses->count; i++) {
    int index = hypotheses->items[i];
    const Hypothesis *hypothesis = &farkas->hypotheses.items[index];
    Side side = side_scaled(LOWER, rational_sign(hypothesis->scale));
    if (!assert_side(farkas, index, side) ||
        (hypothesis->is_equation && !assert_side(farkas, index, side_opposite(side))))
      return false;
    VECTOR_PUSH(asserted, (AssertedHypothesis){index, farkas->simplex.bounds.count});
  }
  return true;
}

// The conflict has the basic variable's cause first, and then those of the cells in their order.
static void read_row(Farkas *farkas) {
  const Simplex *simplex = &farkas->simplex;
  const Row *row = simplex_row(simplex, simplex->refuted);
  int sign = side_sign(simplex->refuted_side);
  Rational rate = {0};
  add_multiplier(farkas, rational_of(-sign), simplex->conflict.items[0]);
  for (int place = 0; place < row->cells.count; place++) {
    cell_rate(&rate, row, &row->cells.items[place]);
    rational_multiply(&rate, rate, rational_of(sign));
    add_multiplier(farkas, rate, simplex->conflict.items[1 + place]);
  }
  rational_clear(&rate);
}

static void make_whole(Linear *multipliers) {
  Rational unit = {0};
  FOR_EACH (multiplier, multipliers)
    rational_gcd(&unit, unit, multiplier->coefficient);
  FOR_EACH (multiplier, multipliers)
    rational_divide(&multiplier->coefficient, multiplier->coefficient, unit);
  rational_clear(&unit);
}

// The inequalities of a cycle in difference logic just add up, where the simplex would need a pivot
// for each. Fills in the multipliers if the primitive forms of all hypotheses do so.
static bool adds_up(Farkas *farkas, const IntVector *hypotheses) {
  Linear *total = &farkas->other;
  DeltaRational limit = {0};
  linear_clear(total);
  FOR_EACH (index, hypotheses) {
    const Hypothesis *hypothesis = &farkas->hypotheses.items[*index];
    Rational sign = rational_of(rational_sign(hypothesis->scale));
    delta_add_multiple(&limit, sign, &hypothesis->limit);
    if (hypothesis->variable == NO_VARIABLE)
      continue;
    const Linear *definition = &farkas->simplex.definitions.items[hypothesis->variable];
    if (definition->count)
      linear_add_multiple(total, sign, definition);
    else
      linear_add(total, sign, hypothesis->variable);
  }
  linear_normalise(total);
  bool is_refuted = !total->count && delta_compare(&limit, &(DeltaRational){0}) > 0;
  delta_clear(&limit);
  for (int i = 0; is_refuted && i < hypotheses->count; i++) {
    int index = hypotheses->items[i];
    add_multiplier(farkas, rational_of(rational_sign(farkas->hypotheses.items[index].scale)),
                   index + 1);
  }
  return is_refuted;
}

SimplexStatus farkas_check(Farkas *farkas, const IntVector *hypotheses) {
  linear_clear(&farkas->multipliers);
  SimplexStatus status = SIMPLEX_INFEASIBLE;
  bool is_first = farkas->hypotheses.count == hypotheses->count && !farkas->asserted.count;
  if (!(is_first && adds_up(farkas, hypotheses)) && assert_all(farkas, hypotheses) &&
      (status = simplex_check(&farkas->simplex)) == SIMPLEX_INFEASIBLE)
    read_row(farkas);
  make_whole(&farkas->multipliers);
  return status;
}

bool farkas_satisfies(Farkas *farkas, Term equation) {
  if (!read_difference(farkas, equation, 1, &farkas->polynomial))
    return false;
  DeltaRational value = {0}, one = {.value = rational_of(1)};
  FOR_EACH (summand, &farkas->polynomial)
    delta_add_multiple(&value, summand->coefficient,
                       summand->variable
                           ? simplex_value(&farkas->simplex, variable_of(farkas, summand->variable))
                           : &one);
  bool is_zero = delta_compare(&value, &(DeltaRational){0}) == 0;
  delta_clear(&value);
  return is_zero;
}

// If the equations refute that the left side is the greater, they fix the difference, and the
// values have shown that it is then 0.
bool farkas_equates(Farkas *farkas, IntVector *hypotheses, Term equation) {
  Hypothesis denial = {
      .literal = term_not(equation), .variable = NO_VARIABLE, .scale = rational_of(1)};
  int index = farkas->hypotheses.count;
  read_difference(farkas, equation, -1, &farkas->polynomial);
  name_polynomial(farkas, &denial, true);
  VECTOR_PUSH(&farkas->hypotheses, denial);
  VECTOR_PUSH(hypotheses, index);
  bool follows = farkas_check(farkas, hypotheses) == SIMPLEX_INFEASIBLE;
  hypotheses->count--;
  FOR_EACH (multiplier, &farkas->multipliers) {
    if (multiplier->variable == index)
      SWAP(*multiplier, farkas->multipliers.items[0]);
    else
      follows &= farkas->hypotheses.items[multiplier->variable].is_equation;
  }
  return follows;
}

Term farkas_split(Farkas *farkas) {
  Terms *terms = farkas->expander.terms;
  FOR_EACH (monomial, &farkas->monomials) {
    const DeltaRational *value = simplex_value(&farkas->simplex, variable_of(farkas, *monomial));
    if (term_sort(terms, *monomial) != SORT_INT || delta_is_integer(value))
      continue;
    Rational floor = {0};
    delta_floor(&floor, value);
    Term atom = terms_less_equal(terms, *monomial, terms_constant(terms, floor));
    rational_clear(&floor);
    return atom;
  }
  return TERM_NONE;
}
