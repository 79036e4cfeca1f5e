#include "theory/nonlinear/algebra.h"

#include "theory/nonlinear/consequences.h"
#include "theory/nonlinear/horner.h"
#include "theory/nonlinear/lemmas.h"
#include "theory/nonlinear/modular.h"
#include "theory/nonlinear/monotonicity.h"

// The rounds get one part in SHARE of the work at first, and less the more of them have not ended
// the search. Each step of a round may take SHORTEST_STEP ticks, and as many as all earlier rounds
// took.
enum {
  SHARE = 8,
  HEAD_START = 5000,
  SHORTEST_STEP = 20000,
  MOST_LEMMAS = 8,
  MOST_NEW_PRODUCTS = 8
};
enum { TICKS_PER_SUMMAND = 10, TICKS_PER_LEMMA = 1000 };

static bool has_product(const Monomials *monomials, const Polynomial *polynomial) {
  FOR_EACH (summand, polynomial)
    if (monomial_degree(&monomials->terms, summand->variable) > 1)
      return true;
  return false;
}

// The variables that have a bound, among the problem's forms and monomials.
static IntVector find_constraints(const Algebra *algebra) {
  const LraSolver *lra = algebra->loader->lra;
  IntVector constraints = {0};
  FOR_EACH (place, &algebra->loader->variables)
    if (*place && simplex_variable(&lra->simplex, *place - 1)->is_slack &&
        simplex_is_bounded(&lra->simplex, *place - 1))
      VECTOR_PUSH(&constraints, *place - 1);
  FOR_EACH (variable, &lra->variables)
    if (simplex_is_bounded(&lra->simplex, *variable))
      VECTOR_PUSH(&constraints, *variable);
  budget_spend(&lra->sat->context->budget, algebra->loader->variables.count + lra->variables.count);
  return constraints;
}

static bool refine_constraint(Monomials *monomials, const Rational *values, int variable) {
  const Simplex *simplex = &monomials->products->lra->simplex;
  const Bound *lower = simplex_bound(simplex, variable, LOWER);
  const Bound *bound = lower ? lower : simplex_bound(simplex, variable, UPPER);
  Polynomial polynomial = monomials_expand(monomials, variable, bound->limit.value);
  budget_spend(&simplex->context->budget, TICKS_PER_SUMMAND * (int64_t)polynomial.count);
  bool is_added =
      has_product(monomials, &polynomial) && (refute_modulo(monomials->products->lra, variable) ||
                                              refine_horner_forms(monomials, values, &polynomial) ||
                                              refine_monotonicity(monomials, values, &polynomial));
  linear_free(&polynomial);
  return is_added;
}

// Each round starts at a random place, since it may stop before it has seen all.
static int refine_constraints(Monomials *monomials, const Rational *values,
                              const IntVector *constraints, uint64_t last_tick) {
  Context *context = monomials->products->lra->sat->context;
  int lemmas = 0, first = random_below(&context->random, MAX(constraints->count, 1));
  for (int i = 0;
       i < constraints->count && lemmas < MOST_LEMMAS && budget_allows(&context->budget, last_tick);
       i++)
    lemmas +=
        refine_constraint(monomials, values, constraints->items[(first + i) % constraints->count]);
  return lemmas;
}

static int refine_pairs(Monomials *monomials, const Rational *values, uint64_t last_tick) {
  const Products *products = monomials->products;
  Context *context = products->lra->sat->context;
  Refiner refiner = {products->lra, products, values};
  int lemmas = 0, first = random_below(&context->random, products->list.count);
  for (int i = 0; i < products->list.count && lemmas < MOST_LEMMAS &&
                  budget_allows(&context->budget, last_tick);
       i++) {
    const Product *product = &products->list.items[(first + i) % products->list.count];
    lemmas += !product_holds(&refiner, product) && refine_horner_pairs(monomials, values, product);
  }
  return lemmas;
}

// The product serves from the next round on, when it has a value.
static void add_wanted_product(Algebra *algebra, const Monomials *monomials) {
  if (!monomials->wanted || algebra->new_products == MOST_NEW_PRODUCTS)
    return;
  algebra->new_products++;
  products_add(algebra->products,
               monomials_variable(monomials, term_child(&monomials->terms, monomials->wanted, 0)),
               monomials_variable(monomials, term_child(&monomials->terms, monomials->wanted, 1)));
}

void algebra_refine(Algebra *algebra, const Rational *values) {
  LraSolver *lra = algebra->loader->lra;
  Budget *budget = &lra->sat->context->budget;
  uint64_t start = budget->ticks;
  if (!lra->sat->context->options->algebra ||
      HEAD_START + (SHARE + algebra->rounds) * algebra->ticks > start)
    return;
  algebra->rounds++;
  lra->sat->source = "algebra";
  Monomials monomials;
  monomials_init(&monomials, algebra->products);
  IntVector constraints = find_constraints(algebra);
  uint64_t step = SHORTEST_STEP + algebra->ticks;
  int lemmas = refine_by_equations(&monomials, values, &constraints, step);
  lemmas += refine_constraints(&monomials, values, &constraints, budget->ticks + step);
  lemmas += refine_pairs(&monomials, values, budget->ticks + step);
  add_wanted_product(algebra, &monomials);
  algebra->ticks += budget->ticks - start + TICKS_PER_LEMMA * (uint64_t)lemmas;
  VECTOR_FREE(&constraints);
  monomials_free(&monomials);
}
