#include "hybrid/live/live.h"

#include "core/problem/clashes.h"

#include <limits.h>

enum { TOLERATED_GARBAGE = 1000 };
// Assuming an assertion for this many checks costs about as much as taking it in again.
enum { CHECKS_BEFORE_PERMANENCE = 40 };

static Real value_of(const Live *live, Term variable) {
  int place = mirror_place(&live->mirror, variable);
  if (term_sort(live->mirror.copier.source, variable) != SORT_BOOL)
    return real_of(
        place ? live->loop.arithmetic.values.items[live->extension.variables.items[place - 1]]
              : rational_of(0));
  Literal literal = int_map_get(&live->extension.literals, place);
  return real_of(rational_of(literal && sat_value(&live->loop.sat, literal) > 0));
}

static void read_functions(Live *live) {
  const Arithmetic *arithmetic = &live->loop.arithmetic;
  FOR_EACH (application, &arithmetic->congruence.applications) {
    int function = mirror_original_function(&live->mirror, application->function);
    if (function >= 0)
      application_tabulate(application, &(Assignment){.values = arithmetic->values}, function,
                           &live->model);
  }
}

static const Assignment *read_model(void *client, const Assignment *candidate) {
  Live *live = client;
  const IntVector *variables = &live->mirror.variables;
  model_free(&live->model);
  for (int ordinal = variables->count - 1; ordinal >= 0; ordinal--)
    if (variables->items[ordinal])
      model_set(&live->model, ordinal, value_of(live, variables->items[ordinal]));
  read_functions(live);
  return candidate;
}

Live *live_new(const Terms *terms, const Context *context) {
  Live *live = ALLOCATE(Live, 1);
  live->context = context_start(context->options, context->statistics, (Limits){0});
  live->intact_terms = INT_MAX;
  mirror_init(&live->mirror, terms, &live->context);
  problem_init(&live->nothing);
  loop_init(&live->loop, &live->nothing, &live->context,
            (LoopStyle){.decider = DECIDER_OWN,
                        .enforcement = ENFORCE_NEEDED,
                        .hooks.accept = read_model,
                        .client = live});
  live->extension =
      (Extension){.arithmetic = &live->loop.arithmetic, .problem = &live->mirror.form.problem};
  return live;
}

void live_delete(Live *live) {
  if (!live)
    return;
  extension_free(&live->extension);
  loop_free(&live->loop);
  problem_free(&live->nothing);
  mirror_free(&live->mirror);
  VECTOR_FREE(&live->stack);
  VECTOR_FREE(&live->assumptions);
  model_free(&live->model);
  free(live);
}

void live_truncate(Live *live) {
  mirror_truncate(&live->mirror);
  live->intact_terms = MIN(live->intact_terms, terms_size(live->mirror.copier.source));
}

// How much of the stack the formulas begin with.
static int count_kept(const Live *live, Formulas formulas) {
  int kept = 0;
  while (kept < MIN(live->stack.count, formulas.stacked) &&
         live->stack.items[kept].formula == formulas.items[kept] &&
         term_index(formulas.items[kept]) < live->intact_terms)
    kept++;
  return kept;
}

bool live_is_stale(const Live *live, Formulas formulas) {
  int kept = count_kept(live, formulas);
  int64_t needed = (int64_t)terms_size(live->mirror.copier.source) + formulas.count;
  // Lemmas count as garbage too: their atoms must be decided in every later check.
  int64_t held = MAX(live->mirror.copier.copied.count + live->guard_count,
                     sat_boolean_count(&live->loop.sat) / 4);
  return (kept < live->stack.count && !live->stack.items[kept].guard) ||
         held > 2 * needed + TOLERATED_GARBAGE;
}

static bool push(Live *live, Term formula, bool is_permanent) {
  Problem *problem = &live->mirror.form.problem;
  Literal outer = live->stack.count ? VECTOR_LAST(&live->stack).guard : 0;
  Literal guard = is_permanent && !outer ? 0 : problem_add_boolean(problem);
  if (outer)
    problem_add_clause(problem, (Literal[]){-guard, outer}, 2);
  live->guard_count += guard != 0;
  VECTOR_PUSH(&live->stack, (Guarded){formula, guard, live->checks});
  return mirror_assert(&live->mirror, formula, guard);
}

// Bets that old assertions stay. If one is popped after all, the whole is made anew.
static void make_old_permanent(Live *live) {
  while (live->permanent < live->stack.count) {
    Guarded *next = &live->stack.items[live->permanent];
    if (next->guard && next->since + CHECKS_BEFORE_PERMANENCE > live->checks)
      return;
    if (next->guard)
      problem_add_clause(&live->mirror.form.problem, (Literal[]){next->guard}, 1);
    next->guard = 0;
    live->permanent++;
  }
}

static bool take_in(Live *live, Formulas formulas) {
  int kept = count_kept(live, formulas);
  // That denies the later guards too.
  if (kept < live->stack.count)
    problem_add_clause(&live->mirror.form.problem, (Literal[]){-live->stack.items[kept].guard}, 1);
  live->stack.count = kept;
  live->checks++;
  make_old_permanent(live);
  live->intact_terms = INT_MAX;
  live->assumptions.count = 0;
  bool finished = true;
  for (int i = kept; finished && i < formulas.stacked; i++)
    finished = push(live, formulas.items[i], i < formulas.permanent);
  for (int i = formulas.stacked; finished && i < formulas.count; i++) {
    VECTOR_PUSH(&live->assumptions, mirror_literal(&live->mirror, formulas.items[i]));
    finished = VECTOR_LAST(&live->assumptions) != 0;
  }
  if (live->stack.count && VECTOR_LAST(&live->stack).guard)
    VECTOR_PUSH(&live->assumptions, VECTOR_LAST(&live->stack).guard);
  if (!finished || !extension_load(&live->extension))
    return false;
  FOR_EACH (assumption, &live->assumptions)
    *assumption = extension_literal(&live->extension, *assumption);
  return true;
}

Outcome live_check(Live *live, Formulas formulas, Budget *budget, uint64_t ticks) {
  Budget *own = &live->context.budget;
  uint64_t own_ticks = own->ticks;
  *own = *budget;
  budget_count_from(own, own_ticks);
  Outcome outcome = OUTCOME_GAVE_UP;
  if (take_in(live, formulas)) {
    own->pause_at = own->ticks + ticks;
    outcome = loop_run(&live->loop, (Clause){live->assumptions.items, live->assumptions.count});
  }
  uint64_t spent = budget->ticks + (own->ticks - own_ticks), pause_at = budget->pause_at;
  *budget = *own;
  budget_count_from(budget, spent);
  budget->pause_at = pause_at;
  // A limit may have cut a step short.
  return budget->expiry ? OUTCOME_GAVE_UP : outcome;
}

bool live_needed(Live *live, int assumed) {
  return cadical_failed(live->loop.sat.cadical, live->assumptions.items[assumed]);
}
