#include "core/deduction/deduction.h"

#include "core/deduction/disjunctive.h"
#include "core/deduction/narrowing.h"
#include "core/deduction/residues.h"
#include "core/problem/atom_index.h"

// A wider bound tells the engines nothing.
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

// Of these steps, only residues give a reason, and only if they use no domain.
static bool deduce_with_proof(const Problem *problem, Budget *budget) {
  Interval *unbounded = ALLOCATE(Interval, problem->monomials.count);
  bool refuted = !problem_is_linear(problem) && residues_refute(problem, unbounded, budget);
  free(unbounded);
  return refuted;
}

static bool find_refutation(Problem *problem, Budget *budget) {
  if (problem_clause_count(problem) && !problem_clause(problem, 0).count)
    return true;
  if (problem->meanings.proof)
    return deduce_with_proof(problem, budget);
  if (disjunctive_overload(problem, budget))
    return true;
  if (problem_is_linear(problem))
    return false;
  Intervals narrowed;
  bool refuted = !narrow_domains(problem, &narrowed, budget) ||
                 residues_refute(problem, narrowed.items, budget);
  if (!refuted)
    assert_integer_bounds(problem, narrowed.items);
  intervals_free(&narrowed);
  return refuted;
}

bool deduce(Problem *problem, Budget *budget) {
  return find_refutation(problem, budget) && !budget->expiry;
}
