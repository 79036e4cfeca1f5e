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

static Polynomial polynomial_of_form(const Problem *problem, const Linear *form) {
  Polynomial sum = {0};
  FOR_EACH (summand, form)
    linear_add(&sum, summand->coefficient, meaning_of_monomial(problem, summand->variable));
  linear_normalise(&sum);
  return sum;
}

Term meaning_of_form(const Problem *problem, const Linear *form) {
  Polynomial sum = polynomial_of_form(problem, form);
  Term term = polynomial_term(&problem->meanings.proof->terms, &sum);
  linear_free(&sum);
  return term;
}

void problem_derive_meaning(Problem *problem, int boolean) {
  Proof *proof = problem->meanings.proof;
  if (!proof)
    return;
  const Atom *atom = &problem->atoms.items[boolean];
  Polynomial sum = polynomial_of_form(problem, &problem->forms.items[atom->form]);
  linear_add_product(&sum, rational_of(-1), atom->bound, TERM_NONE);
  if (atom->relation == RELATION_AT_LEAST)
    linear_negate(&sum);
  problem_set_meaning(
      problem, boolean,
      polynomial_atom(&proof->terms, &sum,
                      atom->relation == RELATION_EQUAL ? KIND_EQUAL : KIND_LESS_EQUAL));
  linear_free(&sum);
}

Term meaning_of_bound(Proof *proof, Linear *sum, Side side, Rational limit) {
  linear_add_product(sum, rational_of(-1), limit, TERM_NONE);
  FOR_EACH (summand, sum)
    rational_multiply(&summand->coefficient, summand->coefficient, rational_of(side_sign(side)));
  return polynomial_atom(&proof->terms, sum, KIND_LESS_EQUAL);
}

Term meaning_of_term_bound(Proof *proof, Term term, Side side, Rational limit) {
  Linear sum = {0};
  linear_add(&sum, rational_of(1), term);
  Term atom = meaning_of_bound(proof, &sum, side, limit);
  linear_free(&sum);
  return atom;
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
  Term atom = meaning_of_term_bound(
      problem->meanings.proof, meaning_of_monomial(problem, shared.variable),
      shared.is_strict ? side_opposite(shared.side) : shared.side, shared.limit);
  return term_not_if(atom, shared.is_strict);
}

IntVector meanings_of_clause(const Problem *problem, Clause clause) {
  IntVector meanings = {0};
  FOR_EACH (literal, &clause)
    VECTOR_PUSH(&meanings, meaning_of_literal(problem, *literal));
  return meanings;
}

void state_clause(const Problem *problem, Clause clause, Reason *reason) {
  IntVector meanings = meanings_of_clause(problem, clause);
  proof_lemma(problem->meanings.proof, SPAN_OF(&meanings), reason);
  VECTOR_FREE(&meanings);
}

Step find_clause(const Problem *problem, Clause clause) {
  IntVector meanings = meanings_of_clause(problem, clause);
  Step step = proof_find(problem->meanings.proof, SPAN_OF(&meanings));
  VECTOR_FREE(&meanings);
  return step;
}

void cite_clause(const Problem *problem, Clause clause, Reason *reason) {
  reason_cite(reason, find_clause(problem, clause));
}

void cite_shared_clause(const Problem *problem, const SharedLiterals *clause, Reason *reason) {
  IntVector meanings = {0};
  FOR_EACH (shared, clause)
    VECTOR_PUSH(&meanings, meaning_of_shared_literal(problem, *shared));
  reason_cite(reason, proof_find(problem->meanings.proof, SPAN_OF(&meanings)));
  VECTOR_FREE(&meanings);
}

void cite_domain(const Problem *problem, int monomial, Reason *reason) {
  for (Side side = LOWER; side <= UPPER; side++) {
    Literal unit = int_map_get(&problem->meanings.domain_units[side], monomial);
    if (unit)
      cite_clause(problem, (Clause){&unit, 1}, reason);
  }
}

void cite_interval(const Problem *problem, int monomial, const Interval *interval, Reason *reason) {
  Proof *proof = problem->meanings.proof;
  for (Side side = LOWER; side <= UPPER; side++)
    if (interval->finite[side])
      reason_cite(reason, proof_find(proof, SPAN(meaning_of_term_bound(
                                                proof, meaning_of_monomial(problem, monomial), side,
                                                interval->end[side]))));
}
