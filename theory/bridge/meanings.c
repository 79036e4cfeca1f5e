#include "theory/bridge/meanings.h"

#include "core/problem/meanings.h"
#include "core/terms/polynomial.h"

void atoms_start_proof(Atoms *atoms, const Problem *problem) {
  Trace *trace = &atoms->sat->trace;
  trace_start(trace, atoms->sat->cadical, problem->meanings.proof);
  for (int boolean = 1; boolean < problem->atoms.count; boolean++)
    trace_set_meaning(trace, boolean, meaning_of_literal(problem, boolean));
  for (int monomial = 0; monomial < problem->monomials.count; monomial++)
    VECTOR_PUSH(&atoms->meanings, meaning_of_monomial(problem, monomial));
}

static void add_meaning(const Atoms *atoms, Polynomial *sum, Rational factor, int variable) {
  int first = sum->count;
  simplex_expand(&atoms->simplex, sum, factor, variable);
  for (int i = first; i < sum->count; i++)
    sum->items[i].variable = atoms->meanings.items[sum->items[i].variable];
}

Term atoms_bound_meaning(Atoms *atoms, int variable, Side side, Rational limit) {
  Polynomial sum = {0};
  add_meaning(atoms, &sum, rational_of(1), variable);
  Term atom = meaning_of_bound(atoms_proof(atoms), &sum, side, limit);
  linear_free(&sum);
  return atom;
}

Term atoms_equation_meaning(Atoms *atoms, int variable, int other, Rational value) {
  Polynomial sum = {0};
  add_meaning(atoms, &sum, rational_of(-1), variable);
  if (other != NO_VARIABLE)
    add_meaning(atoms, &sum, rational_of(1), other);
  linear_add(&sum, value, TERM_NONE);
  Term atom = polynomial_atom(&atoms_proof(atoms)->terms, &sum, KIND_EQUAL);
  linear_free(&sum);
  return atom;
}

Term atoms_split_meaning(Atoms *atoms, Linear *combination) {
  Polynomial sum = {0};
  Rational value = {0};
  FOR_EACH (summand, combination) {
    add_meaning(atoms, &sum, summand->coefficient, summand->variable);
    rational_add_product(&value, summand->coefficient,
                         simplex_value(&atoms->simplex, summand->variable)->value);
  }
  Term atom = meaning_of_split(atoms_proof(atoms), &sum, value);
  linear_free(&sum);
  linear_free(combination);
  rational_clear(&value);
  return atom;
}
