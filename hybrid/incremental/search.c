#include "hybrid/incremental/search.h"

#include "core/problem/solution_model.h"

#include <limits.h>

enum { TOLERATED_GARBAGE = 1000 };
// Assuming an assertion for this many checks costs about as much as taking it in again.
enum { CHECKS_BEFORE_PERMANENCE = 40 };

// Carries a model of the encoder's own terms over to those of the client.
static void read_model(IncrementalSearch *incremental) {
  const IncrementalEncoder *encoder = &incremental->encoder;
  Model own = {0}, *model = &incremental->model;
  solution_model(&encoder->form, &encoder->terms, cdclt_model(incremental->solver), &own);
  model_free(model);
  SWAP(model->arrays, own.arrays);
  for (int ordinal = encoder->variables.count - 1; ordinal >= 0; ordinal--) {
    Term variable = encoder->variables.items[ordinal];
    if (variable)
      model_set(
          model, ordinal,
          model_get(&own, term_ordinal(&encoder->terms, copier_get(&encoder->copier, variable))));
  }
  FOR_EACH (entry, &own.entries) {
    int function = incremental_encoder_original_function(encoder, entry->function);
    if (function >= 0)
      model_set_entry(model, function, model_point(&own, entry), entry->count, entry->result);
  }
  model_free(&own);
}

IncrementalSearch *incremental_new(const Terms *terms, const Context *context) {
  IncrementalSearch *incremental = ALLOCATE(IncrementalSearch, 1);
  incremental->context = context_start(context->options, context->statistics, (Limits){0});
  incremental->intact_terms = INT_MAX;
  incremental_encoder_init(&incremental->encoder, terms, &incremental->context);
  incremental->solver =
      cdclt_new(&incremental->encoder.form.problem, &incremental->context, (CdcltSettings){0});
  return incremental;
}

void incremental_delete(IncrementalSearch *incremental) {
  if (!incremental)
    return;
  cdclt_delete(incremental->solver);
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
                     cdclt_boolean_count(incremental->solver) / 4);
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
  Clause assumed = {incremental->assumptions.items, incremental->assumptions.count};
  if (!finished || !cdclt_add(incremental->solver, assumed))
    return false;
  FOR_EACH (literal, &assumed)
    cdclt_assume(incremental->solver, cdclt_literal(incremental->solver, *literal));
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
    outcome = cdclt_run(incremental->solver);
  }
  if (outcome == OUTCOME_SAT)
    read_model(incremental);
  uint64_t spent = budget->ticks + (own->ticks - own_ticks), pause_at = budget->pause_at;
  *budget = *own;
  budget_count_from(budget, spent);
  budget->pause_at = pause_at;
  // A limit may have cut a step short, and left the solver in disorder.
  return budget->expiry ? OUTCOME_GAVE_UP : outcome;
}

bool incremental_needed(IncrementalSearch *incremental, int assumed) {
  return cdclt_failed(incremental->solver,
                      cdclt_literal(incremental->solver, incremental->assumptions.items[assumed]));
}
