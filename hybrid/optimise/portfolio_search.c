#include "hybrid/optimise/portfolio_search.h"

#include "core/numbers/flint_numbers.h"
#include "core/problem/atom_index.h"

enum { TICKS_PER_COPIED_LITERAL = 30 };

static void end_round(PortfolioSearch *portfolio) {
  portfolio_free(&portfolio->engines);
  problem_free(&portfolio->bounded);
  portfolio->bounded = (Problem){0};
}

void portfolio_search_free(PortfolioSearch *portfolio) {
  end_round(portfolio);
  search_step_free(&portfolio->step);
  pool_free(&portfolio->pool);
  real_clear(&portfolio->pool_limit.value);
  assignment_free(&portfolio->best);
  assignment_free(&portfolio->verdict.solution);
}

void portfolio_search_aim(PortfolioSearch *portfolio, Target *target) {
  end_round(portfolio);
  search_step_free(&portfolio->step);
  portfolio->step = (SearchStep){0};
  portfolio->target = target;
  portfolio->ticks = 0;
  extended_set(&portfolio->pool_limit, extended_infinity(-1));
}

void portfolio_search_suggest(PortfolioSearch *portfolio, const Assignment *solution) {
  if (solution->irrationals.count || solution->values.count != portfolio->problem->monomials.count)
    return;
  assignment_free(&portfolio->best);
  assignment_copy(&portfolio->best, solution);
}

// The root's polynomial in the variable, less its constant. The polynomial is not linear.
static void add_powers(Problem *problem, int variable, const Root *root, Linear *form) {
  IntVector factors = {0};
  Rational coefficient = {0};
  for (int degree = 1; degree <= root_degree(root); degree++) {
    VECTOR_PUSH(&factors, variable);
    rational_set_fmpz(&coefficient, root->polynomial->coeffs + degree);
    if (!rational_is_zero(coefficient))
      linear_add(form, coefficient,
                 degree == 1 ? variable : problem_add_product(problem, factors.items, degree));
  }
  rational_clear(&coefficient);
  VECTOR_FREE(&factors);
}

// Within its interval, a root is where its polynomial changes sign.
static void add_irrational_bound(AtomIndex *index, ObjectiveBound bound) {
  Problem *problem = index->problem;
  const Root *root = bound.limit.value.root;
  Linear form = {0};
  Rational divisor = {0}, zero = {0};
  add_powers(problem, bound.variable, root, &form);
  linear_make_primitive(&form, &divisor);
  rational_set_fmpz(&zero, root->polynomial->coeffs);
  rational_divide(&zero, zero, divisor);
  rational_negate(&zero, zero);
  // The closed bound of the form that holds up to the root, or else from the root on.
  Side side = side_scaled(side_opposite(objective_bound_side(bound)),
                          root->lower_sign * rational_sign(divisor));
  Literal clause[] = {
      atom_index_bound(index, bound.variable, UPPER, root->interval.end[LOWER]),
      side_sign(objective_bound_side(bound)) *
          problem_add_bound(problem, problem_add_form(problem, &form), false, side, zero)};
  problem_add_clause(problem, clause, COUNT_OF(clause));
  problem_add_clause(
      problem,
      &(Literal){atom_index_bound(index, bound.variable, UPPER, root->interval.end[UPPER])}, 1);
  linear_free(&form);
  rational_clear(&divisor);
  rational_clear(&zero);
}

static void add_bound(AtomIndex *index, ObjectiveBound bound) {
  if (bound.limit.value.root)
    add_irrational_bound(index, bound);
  else if (!bound.limit.infinity)
    problem_add_clause(
        index->problem,
        &(Literal){side_sign(objective_bound_side(bound)) *
                   atom_index_bound(index, bound.variable, objective_bound_side(bound),
                                    bound.limit.value.value)},
        1);
}

static void open_pool(PortfolioSearch *portfolio) {
  if (extended_compare(portfolio->step.limit, portfolio->pool_limit) > 0) {
    pool_free(&portfolio->pool);
    pool_init(&portfolio->pool, portfolio->problem);
  }
  extended_set(&portfolio->pool_limit, portfolio->step.limit);
  Port port = pool_open_port(&portfolio->pool, portfolio->context, portfolio->problem);
  if (portfolio->best.values.count)
    port_publish_incumbent(&port, &portfolio->best);
}

static void begin_round(PortfolioSearch *portfolio) {
  Context *context = portfolio->context;
  Problem *bounded = &portfolio->bounded;
  end_round(portfolio);
  problem_copy(bounded, portfolio->problem);
  bounded->is_partial = true;
  AtomIndex index;
  atom_index_init(&index, bounded);
  FOR_EACH (bound, portfolio->settled)
    add_bound(&index, *bound);
  add_bound(&index, (ObjectiveBound){portfolio->target->variable, portfolio->step.limit});
  atom_index_free(&index);
  // The pool's assignments have no values for the powers that an irrational bound brings.
  bool has_pool = bounded->monomials.count == portfolio->problem->monomials.count;
  if (has_pool)
    open_pool(portfolio);
  FOR_EACH (member, &portfolio->crew->members)
    random_next(&member->context->random);
  portfolio_init(&portfolio->engines, bounded, has_pool ? &portfolio->pool : NULL, portfolio->crew,
                 (Seat){0});
  budget_spend(&context->budget, (int64_t)TICKS_PER_COPIED_LITERAL * bounded->literals.count);
}

static Outcome run(Engine *engine) {
  PortfolioSearch *portfolio = (PortfolioSearch *)engine;
  Budget *budget = &portfolio->context->budget;
  uint64_t start = budget->ticks;
  if (search_step_update(&portfolio->step, portfolio->target,
                         !problem_is_linear(portfolio->problem), budget))
    begin_round(portfolio);
  assignment_free(&portfolio->verdict.solution);
  portfolio->verdict = portfolio_run(&portfolio->engines);
  Outcome outcome = portfolio->verdict.outcome;
  engine->name = portfolio->verdict.engine;
  engine->solution = &portfolio->verdict.solution;
  portfolio->ticks += budget->ticks - start;
  search_step_record(&portfolio->step, portfolio->target, outcome, budget->ticks - start,
                     portfolio->ticks);
  return outcome;
}

void portfolio_search_init(PortfolioSearch *portfolio, const Problem *problem,
                           const ObjectiveBounds *settled, Crew *crew) {
  Context *context = crew->members.items[0].context;
  *portfolio =
      (PortfolioSearch){.engine = {.run = run, .seconds = &context->statistics->cdclt_seconds},
                        .settled = settled,
                        .problem = problem,
                        .context = context,
                        .crew = crew,
                        .pool_limit = extended_infinity(1)};
  pool_init(&portfolio->pool, problem);
}
