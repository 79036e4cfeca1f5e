#include "core/problem/real_relaxation.h"

#include "core/problem/meanings.h"

// The second atom of Boolean b is Boolean b + n, where n is the number of the problem's Booleans.

static bool has_second_atom(const Problem *problem, int boolean) {
  const Atom *atom = &problem->atoms.items[boolean];
  return atom->relation == RELATION_AT_MOST &&
         form_is_integer(problem, &problem->forms.items[atom->form]);
}

Literal relaxed_literal(const Problem *problem, Literal literal) {
  return literal < 0 && has_second_atom(problem, -literal)
             ? problem_boolean_count(problem) - literal
             : literal;
}

Literal unrelaxed_literal(const Problem *problem, Literal literal) {
  assert(literal >= -problem_boolean_count(problem));
  return literal > problem_boolean_count(problem) ? problem_boolean_count(problem) - literal
                                                  : literal;
}

void real_relaxation_init(Problem *relaxation, const Problem *problem) {
  problem_copy(relaxation, problem);
  relaxation->literals.count = relaxation->clause_ends.count = 0;
  FOR_EACH (monomial, &relaxation->monomials)
    monomial->is_integer = false;
  Rational next = {0};
  for (int boolean = 1; boolean < problem->atoms.count; boolean++) {
    const Atom *atom = &problem->atoms.items[boolean];
    rational_add(&next, atom->bound, rational_of(1));
    Literal second = has_second_atom(problem, boolean)
                         ? problem_add_atom(relaxation, atom->form, RELATION_AT_LEAST, next)
                         : problem_add_boolean(relaxation);
    if (problem->meanings.proof)
      problem_set_meaning(relaxation, second, meaning_of_literal(problem, -boolean));
  }
  rational_clear(&next);
  for (int i = 0; i < problem_clause_count(problem); i++)
    if (problem_clause(problem, i).count == 1)
      problem_add_clause(
          relaxation, &(Literal){relaxed_literal(problem, problem_clause(problem, i).items[0])}, 1);
}
