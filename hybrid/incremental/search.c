#include "hybrid/incremental/search.h"

#include "core/problem/congruence_violations.h"

#include <limits.h>

enum { TOLERATED_GARBAGE = 1000 };
// Assuming an assertion for this many checks costs about as much as taking it in again.
enum { CHECKS_BEFORE_PERMANENCE = 40 };

static Real value_of(const IncrementalSearch *incremental, Term variable) {
  int place = incremental_encoder_place(&incremental->encoder, variable);
  if (term_sort(incremental->encoder.copier.source, variable) != SORT_BOOL)
    return real_of(place ? incremental->loop.arithmetic.values
                               .items[incremental->extension.variables.items[place - 1]]
                         : rational_of(0));
  Literal literal = int_map_get(&incremental->extension.literals, place);
  return real_of(rational_of(literal && sat_value(&incremental->loop.sat, literal) > 0));
}

static void read_functions(IncrementalSearch *incremental) {
  const Arithmetic *arithmetic = &incremental->loop.arithmetic;
  FOR_EACH (application, &arithmetic->congruence.applications) {
    int function =
        incremental_encoder_original_function(&incremental->encoder, application->function);
    if (function >= 0)
      application_tabulate(application, &(Assignment){.values = arithmetic->values}, function,
                           &incremental->model);
  }
}

static const Assignment *read_model(void *client, const Assignment *candidate) {
  IncrementalSearch *incremental = client;
  const IntVector *variables = &incremental->encoder.variables;
  model_free(&incremental->model);
  for (int ordinal = variables->count - 1; ordinal >= 0; ordinal--)
    if (variables->items[ordinal])
      model_set(&incremental->model, ordinal, value_of(incremental, variables->items[ordinal]));
  read_functions(incremental);
  return candidate;
}

IncrementalSearch *incremental_new(const Terms *terms, const Context *context) {
  IncrementalSearch *incremental = ALLOCATE(IncrementalSearch, 1);
  incremental->context = context_start(context->options, context->statistics, (Limits){0});
  incremental->intact_terms = INT_MAX;
  incremental_encoder_init(&incremental->encoder, terms, &incremental->context);
  problem_init(&incremental->nothing);
  loop_init(&incremental->loop, &incremental->nothing, &incremental->context,
            (LoopStyle){.decider = DECIDER_OWN,
                        .enforcement = ENFORCE_NEEDED,
                        .hooks.accept = read_model,
                        .client = incremental});
  incremental->extension = (Extension){.arithmetic = &incremental->loop.arithmetic,
                                       .problem = &incremental->encoder.form.problem};
  return incremental;
}

void incremental_delete(IncrementalSearch *incremental) {
  if (!incremental)
    return;
  extension_free(&incremental->extension);
  loop_free(&incremental->loop);
  problem_free(&incremental->nothing);
  incremental_encoder_free(&incremental->encoder);
  VECTOR_FREE(&incremental->stack);
  VECTOR_FREE(&incremental->assumptions);
  model_free(&incremental->model);
  free(incremental);
}

void incremental_truncate(IncrementalSearch *incremental) {
  incremental_encoder_truncate(&incremental->encoder);
  incremental->intact_terms =
      MIN(incremental->intact_terms, terms_size(incremental->encoder.copier.source));
}

// How much of the stack the formulas begin with.
static int count_kept(const IncrementalSearch *incremental, Formulas formulas) {
  int kept = 0;
  while (kept < MIN(incremental->stack.count, formulas.stacked) &&
         incremental->stack.items[kept].formula == formulas.items[kept] &&
         term_index(formulas.items[kept]) < incremental->intact_terms)
    kept++;
  return kept;
}

bool incremental_is_stale(const IncrementalSearch *incremental, Formulas formulas) {
  int kept = count_kept(incremental, formulas);
  int64_t needed = (int64_t)terms_size(incremental->encoder.copier.source) + formulas.count;
  // Lemmas count as garbage too: their atoms must be decided in every later check.
  int64_t held = MAX(incremental->encoder.copier.copied.count + incremental->guard_count,
                     sat_boolean_count(&incremental->loop.sat) / 4);
  return (kept < incremental->stack.count && !incremental->stack.items[kept].guard) ||
         held > 2 * needed + TOLERATED_GARBAGE;
}

static bool push(IncrementalSearch *incremental, Term formula, bool is_permanent) {
  Problem *problem = &incremental->encoder.form.problem;
  Literal outer = incremental->stack.count ? VECTOR_LAST(&incremental->stack).guard : 0;
  Literal guard = is_permanent && !outer ? 0 : problem_add_boolean(problem);
  if (outer)
    problem_add_clause(problem, (Literal[]){-guard, outer}, 2);
  incremental->guard_count += guard != 0;
  VECTOR_PUSH(&incremental->stack, (Guarded){formula, guard, incremental->checks});
  return incremental_encoder_assert(&incremental->encoder, formula, guard);
}

// Bets that old assertions stay. If one is popped after all, the whole is made anew.
static void make_old_permanent(IncrementalSearch *incremental) {
  while (incremental->permanent < incremental->stack.count) {
    Guarded *next = &incremental->stack.items[incremental->permanent];
    if (next->guard && next->since + CHECKS_BEFORE_PERMANENCE > incremental->checks)
      return;
    if (next->guard)
      problem_add_clause(&incremental->encoder.form.problem, (Literal[]){next->guard}, 1);
    next->guard = 0;
    incremental->permanent++;
  }
}

static bool take_in(IncrementalSearch *incremental, Formulas formulas) {
  int kept = count_kept(incremental, formulas);
  // That denies the later guards too.
  if (kept < incremental->stack.count)
    problem_add_clause(&incremental->encoder.form.problem,
                       (Literal[]){-incremental->stack.items[kept].guard}, 1);
  incremental->stack.count = kept;
  incremental->checks++;
  make_old_permanent(incremental);
  incremental->intact_terms = INT_MAX;
  incremental->assumptions.count = 0;
  bool finished = true;
  for (int i = kept; finished && i < formulas.stacked; i++)
    finished = push(incremental, formulas.items[i], i < formulas.permanent);
  for (int i = formulas.stacked; finished && i < formulas.count; i++) {
    VECTOR_PUSH(&incremental->assumptions,
                incremental_encoder_literal(&incremental->encoder, formulas.items[i]));
    finished = VECTOR_LAST(&incremental->assumptions) != 0;
  }
  if (incremental->stack.count && VECTOR_LAST(&incremental->stack).guard)
    VECTOR_PUSH(&incremental->assumptions, VECTOR_LAST(&incremental->stack).guard);
  if (!finished || !extension_load(&incremental->extension))
    return false;
  FOR_EACH (assumption, &incremental->assumptions)
    *assumption = extension_literal(&incremental->extension, *assumption);
  return true;
}

Outcome incremental_check(IncrementalSearch *incremental, Formulas formulas, Budget *budget,
                          uint64_t ticks) {
  Budget *own = &incremental->context.budget;
  uint64_t own_ticks = own->ticks;
  *own = *budget;
  budget_count_from(own, own_ticks);
  Outcome outcome = OUTCOME_GAVE_UP;
  if (take_in(incremental, formulas)) {
    own->pause_at = own->ticks + ticks;
    outcome = loop_run(&incremental->loop,
                       (Clause){incremental->assumptions.items, incremental->assumptions.count});
  }
  uint64_t spent = budget->ticks + (own->ticks - own_ticks), pause_at = budget->pause_at;
  *budget = *own;
  budget_count_from(budget, spent);
  budget->pause_at = pause_at;
  // A limit may have cut a step short.
  return budget->expiry ? OUTCOME_GAVE_UP : outcome;
}

bool incremental_needed(IncrementalSearch *incremental, int assumed) {
  return cadical_failed(incremental->loop.sat.cadical, incremental->assumptions.items[assumed]);
}
