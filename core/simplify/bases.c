#include "core/simplify/bases.h"

// A square is always multiplied out, and so is a higher power that gets at most this many summands.
enum { LONGEST_EXPANDED_POWER = 8 };

static bool has_long_expansion(const Terms *terms, Term base, int exponent) {
  if (term_kind(terms, base) != KIND_SUM || exponent <= 2)
    return false;
  int64_t summands = term_arity(terms, base) / 2, expanded = 1;
  for (int i = 1; i <= exponent && expanded <= LONGEST_EXPANDED_POWER; i++)
    expanded = expanded * (summands + i - 1) / i;
  return expanded > LONGEST_EXPANDED_POWER;
}

bool keeps_base(const Terms *terms, const Term *factors, int count) {
  for (int i = 1; i < count; i++)
    if (factors[i] != factors[0])
      return false;
  return has_long_expansion(terms, factors[0], count);
}

// Returns the only factor of a product that is a power, and else TERM_NONE. Factors are sorted.
static Term base_of(const Terms *terms, Term product) {
  Term first = term_child(terms, product, 0);
  return first == term_child(terms, product, term_arity(terms, product) - 1) ? first : TERM_NONE;
}

void expand_bases_if_mixed(Terms *terms, Polynomial *polynomial) {
  bool is_mixed = false;
  FOR_EACH (summand, polynomial)
    is_mixed |= monomial_degree(terms, summand->variable) > 1 && !base_of(terms, summand->variable);
  for (int i = 0, count = polynomial->count; is_mixed && i < count; i++) {
    Summand summand = polynomial->items[i];
    int exponent = monomial_degree(terms, summand.variable);
    Term base = exponent > 1 ? base_of(terms, summand.variable) : TERM_NONE;
    if (!base || !has_long_expansion(terms, base, exponent))
      continue;
    Polynomial power = {0};
    linear_add(&power, summand.coefficient, TERM_NONE);
    while (exponent--)
      polynomial_multiply(terms, &power, base);
    rational_clear(&polynomial->items[i].coefficient);
    linear_add_multiple(polynomial, rational_of(1), &power);
    linear_free(&power);
  }
}
