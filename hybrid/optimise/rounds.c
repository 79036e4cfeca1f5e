#include "hybrid/optimise/rounds.h"

#include "core/numbers/flint_numbers.h"
#include "core/problem/atom_index.h"
#include "hybrid/portfolio/portfolio.h"

enum { TICKS_PER_COPIED_LITERAL = 30 };

void rounds_init(Rounds *rounds, const Problem *problem, Context *context) {
  *rounds = (Rounds){.problem = problem, .context = context, .pool_limit = extended_infinity(1)};
  pool_init(&rounds->pool, problem);
}

static void end_round(Rounds *rounds) {
  if (!rounds->is_running)
    return;
  rounds->is_running = false;
  schedule_free(&rounds->schedule);
  tree_free(&rounds->tree);
  problem_free(&rounds->capped);
}

void rounds_free(Rounds *rounds) {
  end_round(rounds);
  probe_free(&rounds->probe);
  pool_free(&rounds->pool);
  real_clear(&rounds->pool_limit.value);
  assignment_free(&rounds->best);
}

void rounds_aim(Rounds *rounds, Target *target) {
  end_round(rounds);
  probe_free(&rounds->probe);
  rounds->probe = (Probe){0};
  rounds->target = target;
  rounds->ticks = 0;
  extended_set(&rounds->pool_limit, extended_infinity(-1));
}

void rounds_suggest(Rounds *rounds, const Assignment *solution) {
  if (solution->irrationals.count || solution->values.count != rounds->problem->monomials.count)
    return;
  assignment_free(&rounds->best);
  assignment_copy(&rounds->best, solution);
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
static void add_irrational_cap(AtomIndex *index, Cap cap) {
  Problem *problem = index->problem;
  const Root *root = cap.limit.value.root;
  Linear form = {0};
  Rational divisor = {0}, zero = {0};
  add_powers(problem, cap.variable, root, &form);
  linear_make_primitive(&form, &divisor);
  rational_set_fmpz(&zero, root->polynomial->coeffs);
  rational_divide(&zero, zero, divisor);
  rational_negate(&zero, zero);
  // The closed bound of the form that holds up to the root, or else from the root on.
  Side side = side_scaled(side_opposite(cap_side(cap)), root->lower_sign * rational_sign(divisor));
  Literal clause[] = {atom_index_bound(index, cap.variable, UPPER, root->interval.end[LOWER]),
                      side_sign(cap_side(cap)) * problem_add_bound(problem,
                                                                   problem_add_form(problem, &form),
                                                                   false, side, zero)};
  problem_add_clause(problem, clause, COUNT_OF(clause));
  problem_add_clause(
      problem, &(Literal){atom_index_bound(index, cap.variable, UPPER, root->interval.end[UPPER])},
      1);
  linear_free(&form);
  rational_clear(&divisor);
  rational_clear(&zero);
}

static void add_cap(AtomIndex *index, Cap cap) {
  if (cap.limit.value.root)
    add_irrational_cap(index, cap);
  else if (!cap.limit.infinity)
    problem_add_clause(
        index->problem,
        &(Literal){side_sign(cap_side(cap)) *
                   atom_index_bound(index, cap.variable, cap_side(cap), cap.limit.value.value)},
        1);
}

static void open_pool(Rounds *rounds) {
  if (extended_compare(rounds->probe.limit, rounds->pool_limit) > 0) {
    pool_free(&rounds->pool);
    pool_init(&rounds->pool, rounds->problem);
  }
  extended_set(&rounds->pool_limit, rounds->probe.limit);
  Port port = pool_open_port(&rounds->pool, rounds->context, rounds->problem);
  if (rounds->best.values.count)
    port_replace_assignment(&port, &rounds->best, 1);
}

static void begin_round(Rounds *rounds, const Caps *settled) {
  Context *context = rounds->context;
  Problem *capped = &rounds->capped;
  end_round(rounds);
  problem_copy(capped, rounds->problem);
  capped->is_partial = true;
  AtomIndex index;
  atom_index_init(&index, capped);
  FOR_EACH (cap, settled)
    add_cap(&index, *cap);
  add_cap(&index, (Cap){rounds->target->variable, rounds->probe.limit});
  atom_index_free(&index);
  // The pool's assignments have no values for the powers that an irrational cap brings.
  bool has_pool = capped->monomials.count == rounds->problem->monomials.count;
  if (has_pool)
    open_pool(rounds);
  tree_init(&rounds->tree);
  random_next(&context->random);
  portfolio_schedule(&rounds->schedule, capped, plan_for(capped, context->options),
                     has_pool ? &rounds->pool : NULL, &rounds->tree, context);
  rounds->is_running = true;
  budget_spend(&context->budget, (int64_t)TICKS_PER_COPIED_LITERAL * capped->literals.count);
}

Outcome rounds_run(Rounds *rounds, const Caps *settled) {
  Budget *budget = &rounds->context->budget;
  uint64_t start = budget->ticks;
  if (probe_update(&rounds->probe, rounds->target, !problem_is_linear(rounds->problem), budget))
    begin_round(rounds, settled);
  Outcome outcome = schedule_run(&rounds->schedule);
  // A limit may have cut a step short.
  if (outcome == OUTCOME_UNSAT && budget->expiry)
    outcome = OUTCOME_PAUSED;
  rounds->ticks += budget->ticks - start;
  probe_record(&rounds->probe, rounds->target, outcome, budget->ticks - start, rounds->ticks);
  return outcome;
}
