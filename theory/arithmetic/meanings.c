#include "theory/arithmetic/meanings.h"

#include "core/problem/meanings.h"
#include "core/terms/polynomial.h"

static void add_meaning(const LraSolver *lra, Polynomial *sum, Rational factor, int variable) {
  int first = sum->count;
  simplex_expand(&lra->simplex, sum, factor, variable);
  for (int i = first; i < sum->count; i++)
    sum->items[i].variable = lra->meanings.items[sum->items[i].variable];
}

Term lra_bound_meaning(LraSolver *lra, int variable, Side side, Rational limit) {
  Polynomial sum = {0};
  add_meaning(lra, &sum, rational_of(1), variable);
  Term atom = meaning_of_bound(lra_proof(lra), &sum, side, limit);
  linear_free(&sum);
  return atom;
}

Term lra_equation_meaning(LraSolver *lra, int variable, int other, Rational value) {
  Polynomial sum = {0};
  add_meaning(lra, &sum, rational_of(-1), variable);
  if (other != NO_VARIABLE)
    add_meaning(lra, &sum, rational_of(1), other);
  linear_add(&sum, value, TERM_NONE);
  Term atom = polynomial_atom(&lra_proof(lra)->terms, &sum, KIND_EQUAL);
  linear_free(&sum);
  return atom;
}

Term lra_split_meaning(LraSolver *lra, Linear *combination) {
  Polynomial sum = {0};
  Rational value = {0};
  FOR_EACH (summand, combination) {
    add_meaning(lra, &sum, summand->coefficient, summand->variable);
    rational_add_product(&value, summand->coefficient,
                         simplex_value(&lra->simplex, summand->variable)->value);
  }
  Term atom = meaning_of_split(lra_proof(lra), &sum, value);
  linear_free(&sum);
  linear_free(combination);
  rational_clear(&value);
  return atom;
}
