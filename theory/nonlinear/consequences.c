#include "theory/nonlinear/consequences.h"

#include "core/problem/meanings.h"
#include "theory/arithmetic/meanings.h"
#include "theory/nonlinear/divisibility.h"
#include "theory/nonlinear/horner.h"
#include "theory/nonlinear/reasons.h"

enum { MOST_LEMMAS = 16, TICKS_PER_SUMMAND = 10 };

typedef struct {
  Monomials *monomials;
  const Rational *values;
  Groebner groebner;
  // Consequences whose `lead` is a monomial that has no variable, and is in none of the later ones.
  Equations pivots;
  int lemmas;
} Search;

// The case splits of linearisation fix variables too, but what followed from those would hold only
// for one value.
static bool is_fixed_by_problem(const LraSolver *lra, int variable) {
  if (!simplex_is_fixed(&lra->simplex, variable))
    return false;
  for (Side side = LOWER; side <= UPPER; side++)
    if (!lra->sat->is_essential
             .items[literal_boolean(simplex_bound(&lra->simplex, variable, side)->cause)])
      return false;
  return true;
}

static Equations read_equations(const Monomials *monomials, const IntVector *variables) {
  const Simplex *simplex = &monomials->products->lra->simplex;
  Equations equations = {0};
  FOR_EACH (variable, variables) {
    if (!is_fixed_by_problem(monomials->products->lra, *variable))
      continue;
    Equation equation = {
        .sum = monomials_expand(monomials, *variable,
                                simplex_bound(simplex, *variable, LOWER)->limit.value)};
    for (Side side = LOWER; side <= UPPER; side++)
      VECTOR_PUSH(&equation.causes, simplex_bound(simplex, *variable, side)->cause);
    if (lra_proof(monomials->products->lra))
      VECTOR_PUSH(&equation.multiples, (Multiple){.origin = *variable});
    equation.causes.count = sort_unique_ints(equation.causes.items, equation.causes.count);
    budget_spend(&simplex->context->budget, TICKS_PER_SUMMAND * (int64_t)equation.sum.count);
    VECTOR_PUSH(&equations, equation);
  }
  return equations;
}

static void add_if_broken(Search *search, const Equation *equation) {
  LraSolver *lra = search->monomials->products->lra;
  Rational value = monomials_value(search->monomials, &equation->sum, search->values);
  bool is_broken = !rational_is_zero(value);
  rational_clear(&value);
  if (!is_broken)
    return;
  for (Side side = LOWER; side <= UPPER; side++) {
    Literal bound = monomials_compare(search->monomials, &equation->sum, side, rational_of(0));
    reason_by_multiples(search->monomials, equation);
    lra_add_implication(lra, &equation->causes, bound);
  }
  lra->sat->context->statistics->groebner_lemmas++;
  search->lemmas++;
}

static Term missing_monomial(const Monomials *monomials, const Polynomial *sum) {
  FOR_EACH (summand, sum)
    if (summand->variable && monomials_variable(monomials, summand->variable) == NO_VARIABLE)
      return summand->variable;
  return TERM_NONE;
}

static void eliminate(Groebner *groebner, Equation *equation, const Equation *pivot) {
  Budget *budget = groebner->budget;
  budget_spend(budget, 1 + equation->sum.count / 2);
  if (rational_is_zero(linear_coefficient(&equation->sum, pivot->lead)))
    return;
  linear_eliminate(&equation->sum, &pivot->sum, pivot->lead);
  equation_inherit(groebner->terms, equation, TERM_NONE, pivot);
  FOR_EACH (summand, &equation->sum)
    budget_spend(budget, TICKS_PER_SUMMAND + rational_bits(summand->coefficient) / 4);
}

// Starts from the equation that the monomial equals its remainder, and eliminates from it the
// monomials that have no variable.
static void relate(Search *search, Term monomial) {
  Equation equation = {0};
  linear_add(&equation.sum, rational_of(-1), monomial);
  groebner_reduce(&search->groebner, &equation);
  linear_add(&equation.sum, rational_of(1), monomial);
  linear_normalise(&equation.sum);
  FOR_EACH (pivot, &search->pivots)
    eliminate(&search->groebner, &equation, pivot);
  equation.lead = missing_monomial(search->monomials, &equation.sum);
  if (equation.lead) {
    VECTOR_PUSH(&search->pivots, equation);
    return;
  }
  add_if_broken(search, &equation);
  equation_free(&equation);
}

static bool goes_on(Search *search) {
  return search->lemmas < MOST_LEMMAS && !groebner_must_stop(&search->groebner);
}

static void read_basis(Search *search) {
  const Equations *basis = &search->groebner.basis;
  if (VECTOR_LAST(basis).lead == TERM_NONE) {
    add_if_broken(search, &VECTOR_LAST(basis));
    return;
  }
  FOR_EACH (monomial, &search->monomials->of_variable)
    if (*monomial && goes_on(search))
      relate(search, *monomial);
  FOR_EACH (equation, basis)
    if (goes_on(search))
      search->lemmas += refine_horner_forms(search->monomials, search->values, &equation->sum);
}

// Tries as moduli the factors and the products, from a random one on.
static void find_residues(Search *search, const Equations *equations) {
  const Products *products = search->monomials->products;
  int count = search->monomials->of_variable.count;
  int first = random_below(&products->lra->sat->context->random, count);
  for (int i = 0; i < count && goes_on(search); i++) {
    int variable = (first + i) % count;
    if (product_of(products, variable) ||
        (variable < products->uses.count && products->uses.items[variable].count))
      search->lemmas += refine_divisibility(search->monomials, search->values, equations, variable,
                                            search->groebner.last_tick);
  }
}

int refine_by_equations(Monomials *monomials, const Rational *values, const IntVector *variables,
                        uint64_t ticks) {
  Budget *budget = &monomials->products->lra->sat->context->budget;
  Equations equations = read_equations(monomials, variables);
  Search search = {.monomials = monomials,
                   .values = values,
                   .groebner = {.terms = &monomials->terms,
                                .budget = budget,
                                .last_tick = budget->ticks + ticks}};
  if (equations.count && !problem_refuses_trust(monomials->products->lra->problem))
    find_residues(&search, &equations);
  search.groebner.last_tick = budget->ticks + ticks;
  groebner_complete(&search.groebner, &equations);
  search.groebner.last_tick = budget->ticks + ticks;
  if (search.groebner.basis.count)
    read_basis(&search);
  equations_free(&search.pivots);
  equations_free(&search.groebner.basis);
  return search.lemmas;
}
