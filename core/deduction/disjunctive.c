#include "core/deduction/disjunctive.h"

#include "core/deduction/exclusions.h"
#include "core/deduction/narrowing.h"
#include "core/problem/meanings.h"
#include "core/problem/roles.h"

// This limits the jobs in all calls of assert_span together, because each job brings two atoms and
// may belong to many machines.
enum { MOST_SPANNED_JOBS = 200 };

typedef struct {
  Rational release, deadline, length; // it owns the deadline
} Window;

static int compare_deadlines(const void *left, const void *right) {
  return rational_compare(((const Window *)left)->deadline, ((const Window *)right)->deadline);
}

// Whether the jobs that start no earlier than this cannot all meet their deadlines.
static bool is_overloaded_from(const Window *windows, int count, Rational release) {
  Rational end = rational_copy(release);
  bool is_late = false;
  for (int i = 0; i < count && !is_late; i++) {
    if (rational_compare(windows[i].release, release) < 0)
      continue;
    rational_add(&end, end, windows[i].length);
    is_late = rational_compare(end, windows[i].deadline) > 0;
  }
  rational_clear(&end);
  return is_late;
}

// Hall's condition, on the jobs that have a window.
static bool is_overloaded(const Machine *machine, const Interval *domains, Budget *budget) {
  VECTOR(Window) windows = {0};
  FOR_EACH (job, machine) {
    const Interval *domain = &domains[job->start];
    if (!interval_is_finite(domain))
      continue;
    VECTOR_PUSH(&windows, (Window){.release = domain->end[LOWER], .length = job->length});
    rational_add(&VECTOR_LAST(&windows).deadline, domain->end[UPPER], job->length);
  }
  VECTOR_SORT(&windows, compare_deadlines);
  bool overloaded = false;
  for (int i = 0; i < windows.count && !overloaded && !budget_expired(budget); i++) {
    overloaded = is_overloaded_from(windows.items, windows.count, windows.items[i].release);
    budget_spend(budget, windows.count);
  }
  FOR_EACH (window, &windows)
    rational_clear(&window->deadline);
  VECTOR_FREE(&windows);
  return overloaded;
}

// A new literal that bounds `older - newer` on this side.
static Literal bound_difference(Problem *problem, int older, int newer, Side side, Rational limit) {
  int form = problem_add_form(
      problem, &(Linear){(Summand[]){{rational_of(1), older}, {rational_of(-1), newer}}, 2, 2});
  return problem_add_bound(problem, form, problem->monomials.items[older].is_integer, side, limit);
}

// Adds two variables `first` and `last`, and asserts that some job starts by `first`, that some job
// ends at `last` or later, and that the two lie at least the total length of the jobs apart.
static void assert_span(Problem *problem, const Machine *machine) {
  bool is_integer = problem->monomials.items[machine->items[0].start].is_integer;
  int first = problem_add_variable(problem, is_integer),
      last = problem_add_variable(problem, is_integer);
  IntVector early = {0}, late = {0};
  Rational total = {0}, lead = {0};
  FOR_EACH (job, machine) {
    rational_negate(&lead, job->length);
    rational_add(&total, total, lead);
    VECTOR_PUSH(&early, bound_difference(problem, job->start, first, UPPER, rational_of(0)));
    VECTOR_PUSH(&late, bound_difference(problem, job->start, last, LOWER, lead));
  }
  problem_add_clause(problem, early.items, early.count);
  problem_add_clause(problem, late.items, late.count);
  problem_add_clause(problem, (Literal[]){bound_difference(problem, first, last, UPPER, total)}, 1);
  rational_clear(&total);
  VECTOR_FREE(&early);
  VECTOR_FREE(&late);
}

static bool has_all_windows(const Machine *machine, const Interval *domains) {
  FOR_EACH (job, machine)
    if (!interval_is_finite(&domains[job->start]))
      return false;
  return true;
}

bool disjunctive_overload(Problem *problem, Budget *budget) {
  Machines machines = find_machines(problem, budget);
  Intervals domains = {0};
  Roles roles = {0};
  if (machines.count)
    roles_extend(&roles, problem);
  int spanned = 0;
  bool refuted = machines.count && !narrow_domains(problem, &domains, budget);
  FOR_EACH (machine, &machines) {
    refuted = refuted || is_overloaded(machine, domains.items, budget);
    bool is_symbolic = role_of(&roles, machine->items[0].start) == ROLE_SYMBOLIC;
    // The variables of a span would have no meaning in a proof.
    if (!refuted && !is_symbolic && !problem->meanings.proof && spanned < MOST_SPANNED_JOBS &&
        !has_all_windows(machine, domains.items)) {
      assert_span(problem, machine);
      spanned += machine->count;
    }
    VECTOR_FREE(machine);
  }
  if (refuted && problem->meanings.proof)
    proof_trust(problem->meanings.proof, (IntSpan){0}, TOPIC_DISJUNCTIVE);
  VECTOR_FREE(&machines);
  intervals_free(&domains);
  roles_free(&roles);
  return refuted;
}
