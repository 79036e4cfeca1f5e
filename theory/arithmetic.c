#include "theory/arithmetic.h"

#include "theory/nonlinear/lemmas.h"
#include "core/tune.h"

void arithmetic_init(Arithmetic *arithmetic, Sat *sat, const Problem *problem) {
  *arithmetic = (Arithmetic){.problem = problem, .propagator.atoms = &arithmetic->atoms, .integers.atoms = &arithmetic->atoms};
  atoms_init(&arithmetic->atoms, sat, problem);
  products_init(&arithmetic->products, &arithmetic->atoms.simplex, problem);
  assignment_init(&arithmetic->candidate, problem);
  VECTOR_EXTEND(&arithmetic->values, arithmetic->atoms.simplex.variables.count);
  VECTOR_EXTEND(&arithmetic->suspects, arithmetic->values.count);
}

void arithmetic_free(Arithmetic *arithmetic) {
  atoms_free(&arithmetic->atoms);
  propagator_free(&arithmetic->propagator);
  integer_solver_free(&arithmetic->integers);
  products_free(&arithmetic->products);
  assignment_free(&arithmetic->candidate);
  rational_vector_free(&arithmetic->values);
  VECTOR_FREE(&arithmetic->suspects);
}

void arithmetic_propagate(Arithmetic *arithmetic) {
  if (atoms_check(&arithmetic->atoms) == SIMPLEX_FEASIBLE)
    propagator_run(&arithmetic->propagator);
}

void arithmetic_backtrack(Arithmetic *arithmetic) {
  atoms_backtrack(&arithmetic->atoms);
  propagator_backtrack(&arithmetic->propagator);
}

void arithmetic_read_candidate(Arithmetic *arithmetic) {
  Simplex *simplex = &arithmetic->atoms.simplex;
  Assignment *candidate = &arithmetic->candidate;
  Rational delta = {0};
  for (int variable = 0; variable < arithmetic->values.count; variable++) {
    const Variable *state = simplex_variable(simplex, variable);
    if (state->is_slack)
      continue;
    if (rational_is_zero(delta) && !rational_is_zero(state->value.delta))
      simplex_choose_delta(simplex, &delta);
    Rational *value = &arithmetic->values.items[variable];
    rational_set(value, state->value.value);
    rational_add_product(value, delta, state->value.delta);
    if (variable < candidate->values.count)
      rational_set(&candidate->values.items[variable], *value);
  }
  for (int boolean = 1; boolean < candidate->truths.count; boolean++)
    candidate->truths.items[boolean] = sat_value(arithmetic->atoms.sat, boolean) > 0;
  rational_clear(&delta);
}

// A wrong product matters only in an atom that was chosen to satisfy a clause and does not.
static void find_suspects(Arithmetic *arithmetic) {
  const Problem *problem = arithmetic->problem;
  memset(arithmetic->suspects.items, 0, (size_t)arithmetic->suspects.count);
  for (int i = 0; i < problem_clause_count(problem); i++) {
    Clause clause = problem_clause(problem, i);
    if (assignment_satisfies(&arithmetic->candidate, clause))
      continue;
    FOR_EACH(literal, &clause) {
      if (sat_value(arithmetic->atoms.sat, *literal) < 0)
        continue;
      FOR_EACH(summand, &problem->forms.items[problem->atoms.items[literal_boolean(*literal)].form])
        arithmetic->suspects.items[summand->variable] = true;
    }
  }
}

static void refine_products(Arithmetic *arithmetic) {
  Refiner refiner = {&arithmetic->atoms, &arithmetic->products, arithmetic->values.items};
  char *suspects = arithmetic->suspects.items;
  find_suspects(arithmetic);
  for (int place = arithmetic->products.list.count - 1; place >= 0; place--) {
    const Product *product = &arithmetic->products.list.items[place];
    if (!suspects[product->result])
      continue;
    suspects[product->left] = suspects[product->right] = true;
    if (!product_holds(&refiner, product))
      refine_product(&refiner, product);
  }
}

static bool candidate_solves(Arithmetic *arithmetic) {
  const Problem *problem = arithmetic->problem;
  budget_spend(&arithmetic->atoms.sat->context->budget,
               problem->literals.count + 4 * (int64_t)(problem->forms.count + problem->monomials.count));
  arithmetic_read_candidate(arithmetic);
  return assignment_complete(&arithmetic->candidate, problem);
}

bool arithmetic_check_complete(Arithmetic *arithmetic) {
  if (atoms_check(&arithmetic->atoms) != SIMPLEX_FEASIBLE)
    return false;
  // Products first: integer values for a relaxation that is still wrong are wasted work.
  for (bool integral = !arithmetic->products.list.count || TUNE(INTFIRST, 0);; integral = true) {
    if (integral && !integer_repair(&arithmetic->integers))
      return false;
    if (candidate_solves(arithmetic))
      return true;
    if (arithmetic->products.list.count)
      refine_products(arithmetic);
    if (integral || sat_has_lemmas(arithmetic->atoms.sat))
      return false;
  }
}
