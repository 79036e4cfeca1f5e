#include "hybrid/cluster/vocabulary.h"

#include "core/terms/polynomial.h"

void vocabulary_init(Vocabulary *vocabulary, const ClauseForm *form, Terms *terms, int term_count) {
  *vocabulary = (Vocabulary){.form = form, .terms = terms};
  for (int index = 1; index < term_count; index++) {
    int place = int_map_get(&form->places, index);
    Term term = term_at(index);
    if (!place || term_kind(terms, term) != KIND_VARIABLE)
      continue;
    if (term_type(terms, term) == SORT_BOOL)
      int_map_set(&vocabulary->booleans, place, term);
    else if (type_is_number(term_type(terms, term)))
      int_map_set(&vocabulary->variables, place - 1, term);
  }
}

void vocabulary_free(Vocabulary *vocabulary) {
  VECTOR_FREE(&vocabulary->variables);
  VECTOR_FREE(&vocabulary->booleans);
}

bool vocabulary_has_variable(const Vocabulary *vocabulary, int variable) {
  return int_map_get(&vocabulary->variables, variable);
}

static bool has_monomial(const Vocabulary *vocabulary, int monomial) {
  const IntVector *factors = &vocabulary->form->problem.monomials.items[monomial].factors;
  FOR_EACH (factor, factors)
    if (!vocabulary_has_variable(vocabulary, *factor))
      return false;
  return factors->count || vocabulary_has_variable(vocabulary, monomial);
}

bool vocabulary_has_boolean(const Vocabulary *vocabulary, int boolean) {
  const Problem *problem = &vocabulary->form->problem;
  const Atom *atom = &problem->atoms.items[boolean];
  if (atom->relation == RELATION_NONE)
    return int_map_get(&vocabulary->booleans, boolean);
  FOR_EACH (summand, &problem->forms.items[atom->form])
    if (!has_monomial(vocabulary, summand->variable))
      return false;
  return true;
}

static Term monomial_term(Vocabulary *vocabulary, int monomial) {
  Term product = TERM_NONE;
  FOR_EACH (factor, &vocabulary->form->problem.monomials.items[monomial].factors)
    product = monomial_multiply(vocabulary->terms, product, vocabulary->variables.items[*factor]);
  return product ? product : vocabulary->variables.items[monomial];
}

static Term form_term(Vocabulary *vocabulary, const Linear *form) {
  Polynomial sum = {0};
  FOR_EACH (summand, form)
    linear_add(&sum, summand->coefficient, monomial_term(vocabulary, summand->variable));
  linear_normalise(&sum);
  Term term = polynomial_term(vocabulary->terms, &sum);
  linear_free(&sum);
  return term;
}

static Term boolean_term(Vocabulary *vocabulary, int boolean) {
  const Problem *problem = &vocabulary->form->problem;
  const Atom *atom = &problem->atoms.items[boolean];
  if (atom->relation == RELATION_NONE)
    return vocabulary->booleans.items[boolean];
  return term_of_atom(vocabulary->terms, atom,
                      form_term(vocabulary, &problem->forms.items[atom->form]));
}

// A bound on an integer is always written as an upper one or its negation, so that a bound and its
// opposite are one atom.
static Term bound_term(Vocabulary *vocabulary, SharedLiteral shared) {
  const Problem *problem = &vocabulary->form->problem;
  bool is_negated = problem->monomials.items[shared.variable].is_integer ? shared.side == LOWER
                                                                         : shared.is_strict;
  SharedLiteral closed = is_negated ? shared_literal_negated(problem, shared) : shared;
  return term_not_if(term_of_bound(vocabulary->terms, vocabulary->variables.items[shared.variable],
                                   closed.side, closed.limit),
                     is_negated);
}

bool vocabulary_write(Vocabulary *vocabulary, const SharedLiterals *shared_literals,
                      IntVector *formulas) {
  FOR_EACH (shared, shared_literals)
    if (shared->literal ? !vocabulary_has_boolean(vocabulary, literal_boolean(shared->literal))
                        : !vocabulary_has_variable(vocabulary, shared->variable))
      return false;
  formulas->count = 0;
  FOR_EACH (shared, shared_literals)
    VECTOR_PUSH(formulas,
                shared->literal
                    ? term_not_if(boolean_term(vocabulary, literal_boolean(shared->literal)),
                                  shared->literal < 0)
                    : bound_term(vocabulary, *shared));
  return true;
}
