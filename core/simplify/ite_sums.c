#include "core/simplify/ite_sums.h"

#include "core/simplify/connectives.h"
#include "core/simplify/reasons.h"

// Moves the monomials that both have with the same coefficient to `common`.
static void take_common(Polynomial *left, Polynomial *right, Polynomial *common) {
  for (int i = 0, j = 0; i < left->count && j < right->count;) {
    Summand *own = &left->items[i], *other = &right->items[j];
    i += own->variable <= other->variable;
    j += own->variable >= other->variable;
    if (own->variable != other->variable || !own->variable ||
        !rational_equal(own->coefficient, other->coefficient))
      continue;
    linear_add(common, own->coefficient, own->variable);
    rational_clear(&own->coefficient);
    rational_clear(&other->coefficient);
  }
}

// Moves the constant of the else branch to `result`, and returns the rest's common divisor, owned.
static Rational take_scale(Polynomial branches[2], Polynomial *result) {
  Rational shift = {0}, scale = {0};
  if (branches[1].count && branches[1].items[0].variable == TERM_NONE)
    rational_set(&shift, branches[1].items[0].coefficient);
  linear_add(result, shift, TERM_NONE);
  for (int i = 0; i < 2; i++) {
    linear_add_product(&branches[i], rational_of(-1), shift, TERM_NONE);
    linear_normalise(&branches[i]);
    FOR_EACH (summand, &branches[i])
      rational_gcd(&scale, scale, summand->coefficient);
  }
  if (polynomial_is_constant(&branches[0]) && polynomial_is_constant(&branches[1]))
    rational_set(&scale, branches[0].items[0].coefficient);
  rational_clear(&shift);
  return scale;
}

// Appends the ite of these branches, which differ.
static void add_scaled_ite(Simplified *simplified, Polynomial *result, Term condition,
                           Polynomial branches[2]) {
  Terms *terms = simplified->terms;
  Rational scale = take_scale(branches, result);
  for (int i = 0; i < 2; i++)
    FOR_EACH (summand, &branches[i])
      rational_divide(&summand->coefficient, summand->coefficient, scale);
  Term then_term = polynomial_term(terms, &branches[0]);
  Term ite = connect_ite(terms, condition, then_term, polynomial_term(terms, &branches[1]));
  if (term_kind(terms, ite) == KIND_ITE)
    record_ite(simplified, ite);
  polynomial_add_term(terms, result, scale, ite);
  rational_clear(&scale);
}

// Appends the ite to `result`, if its branches have a monomial in common or `anyway` is set.
static bool add_factored(Simplified *simplified, Polynomial *result, Term ite, bool anyway) {
  const Terms *terms = simplified->terms;
  Polynomial branches[2] = {0};
  for (int i = 0; i < 2; i++)
    polynomial_add_term(terms, &branches[i], rational_of(1), term_child(terms, ite, 1 + i));
  simplified->factoring_allowance -= branches[0].count + branches[1].count;
  take_common(&branches[0], &branches[1], result);
  bool is_added = anyway || result->count;
  if (is_added)
    add_scaled_ite(simplified, result, term_child(terms, ite, 0), branches);
  linear_free(&branches[0]);
  linear_free(&branches[1]);
  return is_added;
}

Term ite_factored(Simplified *simplified, Term ite) {
  Terms *terms = simplified->terms;
  if (simplified->factoring_allowance <= 0 ||
      (term_kind(terms, term_child(terms, ite, 1)) != KIND_SUM &&
       term_kind(terms, term_child(terms, ite, 2)) != KIND_SUM))
    return ite;
  Polynomial sum = {0};
  if (add_factored(simplified, &sum, ite, false)) {
    linear_normalise(&sum);
    ite = polynomial_term(terms, &sum);
  }
  linear_free(&sum);
  return ite;
}

static bool is_ite_of_numbers(const Terms *terms, Term term) {
  return term && term_kind(terms, term) == KIND_ITE &&
         term_kind(terms, term_child(terms, term, 1)) == KIND_NUMBER &&
         term_kind(terms, term_child(terms, term, 2)) == KIND_NUMBER;
}

static bool is_indicator(const Terms *terms, Term ite) {
  return rational_is(term_value(terms, term_child(terms, ite, 1)), 1) &&
         rational_is_zero(term_value(terms, term_child(terms, ite, 2)));
}

// Each replacement is stated as a step of its own. A single step for the whole sum would make the
// proof go through all combinations of the conditions.
static void state_replacement(Simplified *simplified, Term ite, Polynomial *sum) {
  linear_normalise(sum);
  Term replacement = polynomial_term(simplified->terms, sum);
  logger_open(simplified->logger, ite);
  logger_open(simplified->logger, VECTOR_LAST(sum).variable);
  logger_state_equality(simplified->logger, ite, replacement);
  note_equality(simplified, ite, replacement);
}

// An ite that stands alone in its atom, or defines a variable, is left as it is, because lifting or
// substitution then removes it altogether.
void ites_to_indicators(Simplified *simplified, Polynomial *polynomial, TermKind relation) {
  int monomials = 0, count = polynomial->count;
  FOR_EACH (summand, polynomial)
    monomials += summand->variable != TERM_NONE;
  if (monomials < (relation == KIND_EQUAL ? 3 : 2))
    return;
  Polynomial sum = {0};
  for (int i = 0; i < count; i++) {
    Summand summand = polynomial->items[i];
    if (!is_ite_of_numbers(simplified->terms, summand.variable) ||
        is_indicator(simplified->terms, summand.variable))
      continue;
    add_factored(simplified, &sum, summand.variable, true);
    if (simplified->logger)
      state_replacement(simplified, summand.variable, &sum);
    linear_add_multiple(polynomial, summand.coefficient, &sum);
    rational_clear(&polynomial->items[i].coefficient);
    linear_clear(&sum);
  }
  linear_free(&sum);
}
