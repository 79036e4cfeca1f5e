#include "core/problem/meanings.h"

#include "core/terms/polynomial.h"

Term meaning_of_literal(const Problem *problem, Literal literal) {
  return term_not_if(problem->meanings.booleans.items[literal_boolean(literal)], literal < 0);
}

void problem_set_meaning(Problem *problem, Literal literal, Term meaning) {
  int_map_set(&problem->meanings.booleans, literal_boolean(literal),
              term_not_if(meaning, literal < 0));
}

Term meaning_of_monomial(const Problem *problem, int monomial) {
  const Meanings *meanings = &problem->meanings;
  Term product = TERM_NONE;
  FOR_EACH (factor, &problem->monomials.items[monomial].factors)
    product =
        monomial_multiply(&meanings->proof->terms, product, meanings->variables.items[*factor]);
  return product ? product : meanings->variables.items[monomial];
}

Term meaning_of_form(const Problem *problem, const Linear *form) {
  Polynomial sum = {0};
  FOR_EACH (summand, form)
    linear_add(&sum, summand->coefficient, meaning_of_monomial(problem, summand->variable));
  linear_normalise(&sum);
  Term term = polynomial_term(&problem->meanings.proof->terms, &sum);
  linear_free(&sum);
  return term;
}

Term meaning_of_bound(Proof *proof, Linear *sum, Side side, Rational limit) {
  linear_add_product(sum, rational_of(-1), limit, TERM_NONE);
  FOR_EACH (summand, sum)
    rational_multiply(&summand->coefficient, summand->coefficient, rational_of(side_sign(side)));
  return polynomial_atom(&proof->terms, sum, KIND_LESS_EQUAL);
}

Term meaning_of_split(Proof *proof, Linear *sum, Rational value) {
  Rational floor = {0};
  rational_floor(&floor, value);
  Term atom = meaning_of_bound(proof, sum, UPPER, floor);
  rational_clear(&floor);
  return atom;
}

Term meaning_of_shared_literal(const Problem *problem, SharedLiteral shared) {
  if (shared.literal)
    return meaning_of_literal(problem, shared.literal);
  Linear sum = {0};
  linear_add(&sum, rational_of(1), meaning_of_monomial(problem, shared.variable));
  Term atom =
      meaning_of_bound(problem->meanings.proof, &sum,
                       shared.is_strict ? side_opposite(shared.side) : shared.side, shared.limit);
  linear_free(&sum);
  return term_not_if(atom, shared.is_strict);
}

void cite_domain(const Problem *problem, int monomial, Reason *reason) {
  for (Side side = LOWER; side <= UPPER; side++) {
    Literal unit = int_map_get(&problem->meanings.domain_units[side], monomial);
    if (unit)
      reason_cite(reason,
                  proof_find(problem->meanings.proof, SPAN(meaning_of_literal(problem, unit))));
  }
}
