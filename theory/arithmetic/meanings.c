#include "theory/arithmetic/meanings.h"

#include "core/problem/meanings.h"
#include "core/terms/polynomial.h"

Term lra_variable_meaning(const LraSolver *lra, int variable) {
  int monomial = int_map_get(&lra->monomials, variable) - 1;
  return monomial >= 0 ? meaning_of_monomial(lra->problem, monomial)
                       : lra->meanings.items[variable];
}

void lra_name_product(LraSolver *lra, int result, int left, int right) {
  if (lra_proof(lra))
    int_map_set(&lra->meanings, result,
                monomial_multiply(&lra_proof(lra)->terms, lra_variable_meaning(lra, left),
                                  lra_variable_meaning(lra, right)));
}

static void add_meaning(const LraSolver *lra, Polynomial *sum, Rational factor, int variable) {
  int first = sum->count;
  simplex_expand(&lra->simplex, sum, factor, variable);
  for (int i = first; i < sum->count; i++)
    sum->items[i].variable = lra_variable_meaning(lra, sum->items[i].variable);
}

Term lra_bound_meaning(LraSolver *lra, int variable, Side side, Rational limit) {
  Polynomial sum = {0};
  add_meaning(lra, &sum, rational_of(1), variable);
  Term atom = meaning_of_bound(lra_proof(lra), &sum, side, limit);
  linear_free(&sum);
  return atom;
}

Term lra_boolean_meaning(LraSolver *lra, int boolean) {
  const BoundAtom *atom = atom_of(lra, boolean);
  if (atom->variable == NO_VARIABLE || atom->is_equality)
    return boolean == lra->truth ? TERM_TRUE : TERM_NONE;
  bool is_strict = !rational_is_zero(atom->limits[UPPER].delta);
  Term bound =
      lra_bound_meaning(lra, atom->variable, is_strict ? LOWER : UPPER, atom->limits[UPPER].value);
  return term_not_if(bound, is_strict != (atom->upper < 0));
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
