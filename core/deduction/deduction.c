#include "core/deduction/deduction.h"

#include "core/deduction/disjunctive.h"
#include "core/deduction/narrowing.h"
#include "core/deduction/residues.h"
#include "core/pass.h"
#include "core/problem/atom_index.h"

// A bound with more bits than this is too loose to help the engines.
enum { LONGEST_USEFUL_BOUND = 16 };

static bool is_news(const Interval *before, const Interval *after, Side side) {
  return after->finite[side] && rational_bits(after->end[side]) <= LONGEST_USEFUL_BOUND &&
         !interval_within(before, side, after->end[side]);
}

static void assert_integer_bounds(Problem *problem, const Interval *narrowed) {
  AtomIndex index;
  atom_index_init(&index, problem);
  for (int variable = 0; variable < problem->monomials.count; variable++) {
    const Monomial *monomial = &problem->monomials.items[variable];
    for (Side side = LOWER; side <= UPPER && monomial->is_integer && !monomial->factors.count;
         side++) {
      if (!is_news(&problem->domains.items[variable], &narrowed[variable], side))
        continue;
      Literal bound = atom_index_bound(&index, variable, side, narrowed[variable].end[side]);
      problem_add_clause(problem, &bound, 1);
    }
  }
  atom_index_free(&index);
}

typedef struct {
  Problem *problem;
  Budget *budget;
  // By monomial, from interval propagation. Without that pass they are unbounded.
  Intervals domains;
  bool has_narrowed;
} Deduction;

static bool refute_by_overload(Deduction *deduction) {
  return disjunctive_overload(deduction->problem, deduction->budget);
}

static bool refute_by_intervals(Deduction *deduction) {
  deduction->has_narrowed = true;
  return !narrow_and_log(deduction->problem, &deduction->domains, deduction->budget);
}

static bool refute_by_residues(Deduction *deduction) {
  VECTOR_EXTEND(&deduction->domains, deduction->problem->monomials.count);
  return residues_refute(deduction->problem, deduction->domains.items, deduction->budget);
}

typedef struct {
  Pass pass;
  bool (*refute)(Deduction *deduction);
  bool needs_products; // in a linear problem, the arithmetic solver finds as much by itself
} DeductionStep;

static const DeductionStep steps[] = {{PASS_DISJUNCTIVE, refute_by_overload, false},
                                      {PASS_INTERVALS, refute_by_intervals, true},
                                      {PASS_RESIDUES, refute_by_residues, true}};

static bool step_refutes(const DeductionStep *step, Deduction *deduction, Context *context) {
  const Problem *problem = deduction->problem;
  if (!pass_may_run(step->pass, context->options, KEEP_VALUES, problem->meanings.proof) ||
      (step->needs_products && problem_is_linear(problem)))
    return false;
  double start = clock_seconds();
  bool is_refuted = step->refute(deduction);
  pass_count_time(step->pass, context->statistics, start);
  return is_refuted;
}

bool deduce(Problem *problem, Context *context) {
  Deduction deduction = {.problem = problem, .budget = &context->budget};
  bool is_refuted = problem_clause_count(problem) && !problem_clause(problem, 0).count;
  for (int i = 0; !is_refuted && i < COUNT_OF(steps); i++)
    is_refuted = step_refutes(&steps[i], &deduction, context);
  if (!is_refuted && deduction.has_narrowed)
    assert_integer_bounds(problem, deduction.domains.items);
  intervals_free(&deduction.domains);
  return is_refuted && !context->budget.expiry;
}
