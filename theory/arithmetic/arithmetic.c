#include "theory/arithmetic/arithmetic.h"

#include "theory/arithmetic/atoms.h"
#include "theory/arithmetic/bound_propagation.h"
#include "theory/arithmetic/disequalities.h"
#include "theory/arithmetic/meanings.h"
#include "theory/arithmetic/nudging.h"
#include "theory/arithmetic/ordered_bounds.h"
#include "theory/integer/integer.h"
#include "theory/nonlinear/algebra.h"
#include "theory/nonlinear/bounded_mcsat.h"
#include "theory/nonlinear/box.h"
#include "theory/nonlinear/refinement.h"
#include "theory/tightening/tightening.h"

enum { MOST_NUDGING_ROUNDS = 2 };

typedef struct {
  Theory theory;
  Internaliser *internaliser;
  LraSolver lra;
  AtomLoader loader;
  Propagator propagator;
  IntegerSolver integers;
  Tightening tightening;
  Products products;
  Algebra algebra;
  Box box;
  BoundedMcsat bounded_mcsat;
  RationalVector values; // by structural variable of the simplex
  bool has_sort[2];      // of Real and of Int
  CharVector is_tied;    // by Boolean of a peer's equality: both its values reach the simplex
  // A batch has come after the first one, and the simplex has had no conflict since. Most such
  // batches are satisfied in one descent, which propagating bounds would only slow down.
  bool awaits_conflict;
} Arithmetic;

static void destroy(Theory *theory) {
  Arithmetic *arithmetic = (Arithmetic *)theory;
  bounded_mcsat_free(&arithmetic->bounded_mcsat);
  tightening_free(&arithmetic->tightening);
  box_free(&arithmetic->box);
  lra_free(&arithmetic->lra);
  atom_loader_free(&arithmetic->loader);
  propagator_free(&arithmetic->propagator);
  integer_solver_free(&arithmetic->integers);
  products_free(&arithmetic->products);
  rational_vector_free(&arithmetic->values);
  VECTOR_FREE(&arithmetic->is_tied);
  free(arithmetic);
}

static bool is_linear(const Arithmetic *arithmetic) {
  return !arithmetic->products.list.count;
}

// A peer's lemma may compare an integer with a real, or bound an exponential, and neither is an
// edge of the graph.
static bool keeps_to_differences(const Arithmetic *arithmetic, const Batch *batch) {
  const Problem *problem = arithmetic->lra.problem;
  for (int i = batch->first_form; i < problem->forms.count; i++)
    if (problem->forms.items[i].count > 1 && !form_is_difference(problem, &problem->forms.items[i]))
      return false;
  for (int i = batch->first_monomial; i < problem->monomials.count; i++)
    if (problem->monomials.items[i].factors.count)
      return false;
  for (int i = batch->first_application; i < problem->applications.count; i++)
    if (problem->applications.items[i].interpretation.operation == OPERATION_EXPONENTIAL)
      return false;
  return !(arithmetic->internaliser->roles.has_closure && arithmetic->has_sort[0] &&
           arithmetic->has_sort[1]);
}

static void new_terms(Theory *theory, const Batch *batch) {
  Arithmetic *arithmetic = (Arithmetic *)theory;
  LraSolver *lra = &arithmetic->lra;
  const Problem *problem = lra->problem;
  for (int monomial = batch->first_monomial; monomial < problem->monomials.count; monomial++) {
    bool is_integer = problem->monomials.items[monomial].is_integer;
    int variable = simplex_add_variable(&lra->simplex, is_integer);
    arithmetic->has_sort[is_integer] = true;
    VECTOR_PUSH(&lra->variables, variable);
    int_map_set(&lra->monomials, variable, monomial + 1);
  }
  if (!keeps_to_differences(arithmetic, batch))
    difference_graph_free(&lra->graph);
  arithmetic->awaits_conflict = lra->truth != 0;
  if (lra->truth)
    return;
  lra->truth = sat_new_boolean(lra->sat);
  LRA_LEMMA(lra, lra->truth);
}

static void new_atoms(Theory *theory, const Batch *batch) {
  Arithmetic *arithmetic = (Arithmetic *)theory;
  atom_loader_load(&arithmetic->loader, batch);
  products_extend(&arithmetic->products, batch->first_monomial);
  arithmetic->lra.sat->skips_stale |= !is_linear(arithmetic);
}

static Literal compare(LraSolver *lra, int left, int right, Side side) {
  linear_add(&lra->sum, rational_of(1), lra->variables.items[left]);
  linear_add(&lra->sum, rational_of(-1), lra->variables.items[right]);
  return lra_compare(lra, side, rational_of(0));
}

// Where old atoms are left undecided, only a new clause brings them back.
static void new_equality(Theory *theory, int left, int right, int boolean) {
  Arithmetic *arithmetic = (Arithmetic *)theory;
  LraSolver *lra = &arithmetic->lra;
  VECTOR_EXTEND(&arithmetic->is_tied, boolean + 1);
  if (role_of(&arithmetic->internaliser->roles, left) == ROLE_SYMBOLIC ||
      (arithmetic->is_tied.items[boolean] && !lra->sat->skips_stale))
    return;
  arithmetic->is_tied.items[boolean] = true;
  Literal at_least = compare(lra, left, right, LOWER), at_most = compare(lra, left, right, UPPER);
  lra_tie_equality(lra, boolean, at_least, at_most);
  lra_tie_equality(lra, -boolean, at_least, at_most);
}

static void need(Theory *theory, Literal literal) {
  lra_enforce(&((Arithmetic *)theory)->lra, literal);
}

// Propagating bounds does not pay among the many atoms of product lemmas or cuts.
static bool propagate(Theory *theory) {
  Arithmetic *arithmetic = (Arithmetic *)theory;
  if (lra_check(&arithmetic->lra) != SIMPLEX_FEASIBLE) {
    arithmetic->awaits_conflict = false;
    return false;
  }
  if (!arithmetic->lra.sat->skips_stale)
    tighten_if_due(&arithmetic->tightening);
  if (!arithmetic->lra.sat->skips_stale && !arithmetic->awaits_conflict)
    propagator_run(&arithmetic->propagator);
  return true;
}

static void explain(Theory *theory, Literal literal, Token token, IntVector *causes) {
  propagator_explain(&((Arithmetic *)theory)->propagator, literal, token, causes);
}

static void backtrack(Theory *theory) {
  Arithmetic *arithmetic = (Arithmetic *)theory;
  lra_backtrack(&arithmetic->lra);
  propagator_backtrack(&arithmetic->propagator);
}

// Where disequalities are split on demand, a false equality asks nothing of the simplex, while a
// true one would tie values together that a function may need apart.
static Literal phase(Theory *theory, Literal saved) {
  Arithmetic *arithmetic = (Arithmetic *)theory;
  const BoundAtom *atom = atom_of(&arithmetic->lra, saved);
  return atom->is_equality && atom_loader_splits_on_demand(&arithmetic->loader)
             ? -atom->upper
             : lra_current_phase(&arithmetic->lra, saved);
}

static void value(Theory *theory, Assignment *candidate) {
  Arithmetic *arithmetic = (Arithmetic *)theory;
  VECTOR_EXTEND(&arithmetic->values, arithmetic->lra.simplex.variables.count);
  simplex_read_values(&arithmetic->lra.simplex, &arithmetic->values);
  for (int monomial = 0; monomial < candidate->values.count; monomial++)
    rational_set(&candidate->values.items[monomial],
                 arithmetic->values.items[arithmetic->lra.variables.items[monomial]]);
}

// Says whether moving values off the violated disequalities has led to a solution.
static bool nudge_to_solution(Arithmetic *arithmetic) {
  for (int round = 0; round < MOST_NUDGING_ROUNDS && is_linear(arithmetic) &&
                      disequalities_nudge(&arithmetic->lra, &arithmetic->values);
       round++) {
    internaliser_read_candidate(arithmetic->internaliser);
    if (internaliser_complete_candidate(arithmetic->internaliser))
      return true;
  }
  return false;
}

// Products come first, since integer values for a relaxation that is still wrong are wasted work.
static bool find_solution(Arithmetic *arithmetic) {
  Internaliser *internaliser = arithmetic->internaliser;
  for (bool integral = is_linear(arithmetic);; integral = true) {
    if (integral && !integer_repair(&arithmetic->integers))
      return false;
    internaliser_read_candidate(internaliser);
    if (!assignment_is_tractable(&internaliser->candidate, internaliser->problem))
      return false;
    if (internaliser_complete_candidate(internaliser) || nudge_to_solution(arithmetic))
      return true;
    if (disequalities_split(&arithmetic->lra, &arithmetic->values))
      return false;
    if (!is_linear(arithmetic))
      refine_products(&arithmetic->products, internaliser, &arithmetic->values);
    if (!is_linear(arithmetic) && internaliser->settings.mcsat != MCSAT_MOSTLY)
      algebra_refine(&arithmetic->algebra, arithmetic->values.items);
    if (integral || sat_has_lemmas(internaliser->sat))
      return false;
  }
}

static FinalCheck final_check(Theory *theory) {
  Arithmetic *arithmetic = (Arithmetic *)theory;
  bool asks_mcsat = !is_linear(arithmetic) && !arithmetic->box.is_in_force &&
                    arithmetic->internaliser->settings.mcsat != MCSAT_NEVER;
  return find_solution(arithmetic) ||
                 (asks_mcsat && bounded_mcsat_check(&arithmetic->bounded_mcsat))
             ? FINAL_ACCEPTED
             : FINAL_REJECTED;
}

// The simplex does not know which moves would break a product.
static bool nudge(Theory *theory, int variable, int rivals) {
  Arithmetic *arithmetic = (Arithmetic *)theory;
  return is_linear(arithmetic) &&
         role_of(&arithmetic->internaliser->roles, variable) != ROLE_SYMBOLIC &&
         nudge_variable(&arithmetic->lra.simplex, arithmetic->lra.variables.items[variable],
                        rivals);
}

static void assume(Theory *theory, IntVector *assumptions) {
  Arithmetic *arithmetic = (Arithmetic *)theory;
  if (arithmetic->internaliser->settings.mcsat != MCSAT_MOSTLY)
    box_assume(&arithmetic->box, assumptions);
}

static bool relax(Theory *theory, bool is_refuted) {
  return box_relax(&((Arithmetic *)theory)->box, is_refuted);
}

static Literal bound(Theory *theory, int variable, Side side, Rational limit) {
  LraSolver *lra = &((Arithmetic *)theory)->lra;
  return lra_bound(lra, lra->variables.items[variable], side, limit);
}

static bool read_bound(Theory *theory, Literal literal, SharedLiteral *shared) {
  const LraSolver *lra = &((Arithmetic *)theory)->lra;
  const BoundAtom *atom = atom_of(lra, literal);
  if (atom->variable == NO_VARIABLE || atom->is_equality)
    return false;
  int monomial = int_map_get(&lra->monomials, atom->variable) - 1;
  Side side = literal == atom->upper ? UPPER : LOWER;
  const DeltaRational *limit = &atom->limits[side];
  if (monomial < 0 || lra->problem->monomials.items[monomial].factors.count ||
      !fits_shared_literal(limit->value))
    return false;
  *shared = shared_literal_of_bound(lra->problem, monomial, side, limit->value,
                                    !rational_is_zero(limit->delta));
  return true;
}

static Clause bounds_of(Theory *theory, int variable) {
  const LraSolver *lra = &((Arithmetic *)theory)->lra;
  int own = lra->variables.items[variable];
  return own < lra->inequalities.count
             ? (Clause){lra->inequalities.items[own].items, lra->inequalities.items[own].count}
             : (Clause){0};
}

// The depth is that of a monomial's decomposition, and one more for a slack.
static void witnessed_value(const Arithmetic *arithmetic, int variable, Rational *result) {
  const Assignment *solution = arithmetic->lra.sat->context->witness->solution;
  const Product *product = product_of(&arithmetic->products, variable);
  int monomial = int_map_get(&arithmetic->lra.monomials, variable) - 1;
  Rational part = {0};
  rational_set(result, monomial >= 0 ? solution->values.items[monomial] : rational_of(0));
  const Choices *choices = &arithmetic->tightening.choices;
  if (int_map_get(&choices->indicated, variable)) {
    const Choice *choice = &choices->list.items[choices->indicated.items[variable] - 1];
    *result = rational_of(rational_is(solution->values.items[choice->variable], choice->value));
  }
  if (product && monomial < 0) {
    witnessed_value(arithmetic, product->left, result);
    witnessed_value(arithmetic, product->right, &part);
    rational_multiply(result, *result, part);
  }
  FOR_EACH (summand, &arithmetic->lra.simplex.definitions.items[variable]) {
    witnessed_value(arithmetic, summand->variable, &part);
    rational_add_product(result, summand->coefficient, part);
  }
  rational_clear(&part);
}

static int witness(Theory *theory, Literal literal) {
  const Arithmetic *arithmetic = (Arithmetic *)theory;
  const BoundAtom *atom = atom_of(&arithmetic->lra, literal);
  if (literal_boolean(literal) == arithmetic->lra.truth)
    return literal > 0 ? 1 : -1;
  if (atom->variable == NO_VARIABLE)
    return 0;
  DeltaRational known = {0};
  witnessed_value(arithmetic, atom->variable, &known.value);
  bool is_below = delta_compare(&known, &atom->limits[UPPER]) <= 0;
  delta_clear(&known);
  return is_below == (literal == atom->upper) ? 1 : -1;
}

static Term meaning(Theory *theory, int boolean) {
  return lra_boolean_meaning(&((Arithmetic *)theory)->lra, boolean);
}

static const TheoryTable TABLE = {.destroy = destroy,
                                  .new_terms = new_terms,
                                  .new_atoms = new_atoms,
                                  .new_equality = new_equality,
                                  .need = need,
                                  .propagate = propagate,
                                  .explain = explain,
                                  .backtrack = backtrack,
                                  .phase = phase,
                                  .final_check = final_check,
                                  .value = value,
                                  .nudge = nudge,
                                  .assume = assume,
                                  .relax = relax,
                                  .bound = bound,
                                  .read_bound = read_bound,
                                  .bounds_of = bounds_of,
                                  .witness = witness,
                                  .meaning = meaning};

Theory *arithmetic_theory_new(Internaliser *internaliser, void *argument) {
  (void)argument;
  Arithmetic *arithmetic = ALLOCATE(Arithmetic, 1);
  LraSolver *lra = &arithmetic->lra;
  *arithmetic = (Arithmetic){
      .theory = {&TABLE},
      .internaliser = internaliser,
      .lra = {.sat = internaliser->sat,
              .problem = internaliser->problem,
              .enforcement = internaliser->settings.enforcement},
      .loader = {.lra = lra, .internaliser = internaliser},
      .propagator = {.lra = lra, .theory = &arithmetic->theory},
      .integers.lra = lra,
      .tightening.choices = {.lra = lra,
                             .has_rows = !internaliser->settings.is_without_domain_rows},
      .products.lra = lra,
      .algebra = {.loader = &arithmetic->loader, .products = &arithmetic->products},
      .box.products = &arithmetic->products,
      .bounded_mcsat.internaliser = internaliser};
  VECTOR_PUSH(&lra->list, (BoundAtom){.variable = NO_VARIABLE});
  simplex_init(&lra->simplex, internaliser->sat->context);
  if (!internaliser->settings.has_many_lemma_atoms)
    difference_graph_init(&lra->graph, &lra->simplex);
  return &arithmetic->theory;
}

LraSolver *arithmetic_lra_solver(const Internaliser *internaliser) {
  Theory *first = internaliser->theories.items[0];
  assert(first->table == &TABLE);
  return &((Arithmetic *)first)->lra;
}
