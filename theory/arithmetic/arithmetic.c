#include "theory/arithmetic/arithmetic.h"

#include "core/terms/polynomial.h"
#include "theory/arithmetic/loading.h"
#include "theory/nonlinear/lemmas.h"

static void name_partial_products(Arithmetic *arithmetic, Proof *proof) {
  IntVector *meanings = &arithmetic->lra.meanings;
  FOR_EACH (product, &arithmetic->products.list)
    if (!int_map_get(meanings, product->result))
      int_map_set(meanings, product->result,
                  monomial_multiply(&proof->terms, meanings->items[product->left],
                                    meanings->items[product->right]));
}

void arithmetic_init(Arithmetic *arithmetic, Sat *sat, const Problem *problem,
                     Enforcement enforcement) {
  *arithmetic = (Arithmetic){
      .problem = problem, .propagator.lra = &arithmetic->lra, .integers.lra = &arithmetic->lra};
  lra_init(&arithmetic->lra, sat, problem, enforcement);
  products_init(&arithmetic->products, &arithmetic->lra.simplex, problem);
  if (problem->meanings.proof)
    name_partial_products(arithmetic, problem->meanings.proof);
  congruence_init(&arithmetic->congruence, &arithmetic->lra, problem);
  arithmetic->propagates = !arithmetic->products.list.count;
  assignment_init(&arithmetic->candidate, problem);
  VECTOR_EXTEND(&arithmetic->values, arithmetic->lra.simplex.variables.count);
  VECTOR_EXTEND(&arithmetic->suspects, arithmetic->values.count);
}

void arithmetic_free(Arithmetic *arithmetic) {
  lra_free(&arithmetic->lra);
  propagator_free(&arithmetic->propagator);
  integer_solver_free(&arithmetic->integers);
  congruence_free(&arithmetic->congruence);
  products_free(&arithmetic->products);
  assignment_free(&arithmetic->candidate);
  rational_vector_free(&arithmetic->values);
  VECTOR_FREE(&arithmetic->suspects);
}

static bool is_consistent(Arithmetic *arithmetic) {
  Closure *closure = &arithmetic->congruence.closure;
  return (!closure->nodes.count || closure_propagate(closure)) &&
         lra_check(&arithmetic->lra) == SIMPLEX_FEASIBLE;
}

void arithmetic_propagate(Arithmetic *arithmetic) {
  if (is_consistent(arithmetic) && arithmetic->propagates)
    propagator_run(&arithmetic->propagator);
}

void arithmetic_backtrack(Arithmetic *arithmetic) {
  lra_backtrack(&arithmetic->lra);
  closure_backtrack(&arithmetic->congruence.closure);
  propagator_backtrack(&arithmetic->propagator);
}

void arithmetic_read_candidate(Arithmetic *arithmetic) {
  Assignment *candidate = &arithmetic->candidate;
  simplex_read_values(&arithmetic->lra.simplex, &arithmetic->values);
  congruence_read_values(&arithmetic->congruence, &arithmetic->values);
  for (int variable = 0; variable < candidate->values.count; variable++)
    rational_set(&candidate->values.items[variable], arithmetic->values.items[variable]);
  for (int boolean = 1; boolean < candidate->truths.count; boolean++)
    candidate->truths.items[boolean] = sat_value(arithmetic->lra.sat, boolean) > 0;
}

// A wrong product matters only in an atom that was chosen to satisfy a clause and does not.
static void find_suspects(Arithmetic *arithmetic) {
  const Problem *problem = arithmetic->problem;
  memset(arithmetic->suspects.items, 0, (size_t)arithmetic->suspects.count);
  for (int i = 0; i < problem_clause_count(problem); i++) {
    Clause clause = problem_clause(problem, i);
    if (assignment_satisfies(&arithmetic->candidate, clause))
      continue;
    FOR_EACH (literal, &clause) {
      if (sat_value(arithmetic->lra.sat, *literal) < 0 ||
          problem->atoms.items[literal_boolean(*literal)].relation == RELATION_NONE)
        continue;
      FOR_EACH (summand,
                &problem->forms.items[problem->atoms.items[literal_boolean(*literal)].form])
        arithmetic->suspects.items[summand->variable] = true;
    }
  }
}

static void refine_products(Arithmetic *arithmetic) {
  Refiner refiner = {&arithmetic->lra, &arithmetic->products, arithmetic->values.items};
  char *suspects = arithmetic->suspects.items;
  arithmetic->lra.sat->source = "linearisation";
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
  budget_spend(&arithmetic->lra.sat->context->budget,
               problem->literals.count +
                   4 * (int64_t)(problem->forms.count + problem->monomials.count));
  return assignment_complete(&arithmetic->candidate, problem);
}

bool arithmetic_check_complete(Arithmetic *arithmetic) {
  if (!is_consistent(arithmetic))
    return false;
  // Products first: integer values for a relaxation that is still wrong are wasted work.
  for (bool integral = !arithmetic->products.list.count;; integral = true) {
    if (integral && !integer_repair(&arithmetic->integers))
      return false;
    arithmetic_read_candidate(arithmetic);
    if (!assignment_is_tractable(&arithmetic->candidate, arithmetic->problem))
      return false;
    if (!congruence_accepts(&arithmetic->congruence, &arithmetic->values))
      return false;
    if (candidate_solves(arithmetic))
      return true;
    if (arithmetic->products.list.count)
      refine_products(arithmetic);
    if (integral || sat_has_lemmas(arithmetic->lra.sat))
      return false;
  }
}

// The depth is that of a monomial's decomposition, and one more for a slack.
static void witnessed_value(const Arithmetic *arithmetic, int variable, Rational *value) {
  const Assignment *solution = arithmetic->lra.sat->context->witness->solution;
  const Product *product = product_of(&arithmetic->products, variable);
  Rational part = {0};
  rational_set(value, variable < solution->values.count ? solution->values.items[variable]
                                                        : rational_of(0));
  if (product && variable >= solution->values.count) {
    witnessed_value(arithmetic, product->left, value);
    witnessed_value(arithmetic, product->right, &part);
    rational_multiply(value, *value, part);
  }
  FOR_EACH (summand, &arithmetic->lra.simplex.definitions.items[variable]) {
    witnessed_value(arithmetic, summand->variable, &part);
    rational_add_product(value, summand->coefficient, part);
  }
  rational_clear(&part);
}

bool arithmetic_witnesses(const Arithmetic *arithmetic, Literal literal) {
  const Assignment *solution = arithmetic->lra.sat->context->witness->solution;
  int boolean = literal_boolean(literal);
  if (boolean < solution->truths.count)
    return solution->truths.items[boolean] == (literal > 0);
  if (boolean == arithmetic->lra.truth)
    return literal > 0;
  const BoundAtom *atom = atom_of(&arithmetic->lra, boolean);
  // What remains is an activation literal, under which clauses need not be valid.
  if (atom->variable == NO_VARIABLE)
    return literal < 0;
  DeltaRational value = {0};
  witnessed_value(arithmetic, atom->variable, &value.value);
  bool is_below = delta_compare(&value, &atom->limits[UPPER]) <= 0;
  delta_clear(&value);
  return is_below == (literal == atom->upper);
}
