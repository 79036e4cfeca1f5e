#include "hybrid/check.h"

#include "core/terms/distinct.h"
#include "core/terms/polarity.h"
#include "hybrid/from_scratch.h"
#include "hybrid/incremental/excerpt.h"
#include "hybrid/incremental/lazy.h"
#include "hybrid/incremental/patch.h"
#include "hybrid/quantifiers/quantified.h"

enum { INCREMENTAL_TICKS_AT_LEAST = 300000, INCREMENTAL_TICKS_PER_TERM = 300 };
enum { INCREMENTAL_TICKS_PER_SECOND_OF_LIMIT = 20000000 };
// Formulas are solved apart from a store that is this many times their size.
enum { LEAST_RATIO_FOR_EXCERPT = 64, EXCERPT_TICKS_AT_LEAST = 20000 };
// For a pass over the input, until one has been timed.
static const double SECONDS_PER_TERM = 1e-7;

typedef struct {
  const CheckRequest *request;
  History *history;
  Context context;
} Check;

static bool is_automatic(const Check *check) {
  return check->context.options->engine == ENGINE_AUTO && !check->context.options->check_lemmas;
}

static CheckResult verify(Check *check, const char *engine) {
  return history_verify(check->history, check->request->formulas, &check->context.budget, engine);
}

static CheckResult try_last_model(Check *check) {
  return check->history->has_checked ? verify(check, "last-model")
                                     : result_unknown(REASON_INCOMPLETE);
}

// Old assumptions, global declarations and names from before a reset-assertions can leave a store
// of which the formulas are a tiny part. The later steps pay for all of it, so this one may spend
// as much on the formulas alone.
static CheckResult try_excerpt(Check *check) {
  History *history = check->history;
  int store = terms_size(check->request->terms);
  CheckResult result = result_unknown(REASON_INCOMPLETE);
  if (!is_automatic(check) || !history->has_checked || store < SMALLEST_STORE_FOR_EXCERPTS ||
      !backoff_is_due(&history->excerpt_backoff))
    return result;
  Excerpt excerpt;
  excerpt_init(&excerpt, history, false);
  if (excerpt_copy(&excerpt, check->request->formulas, 0, store / LEAST_RATIO_FOR_EXCERPT,
                   &check->context.budget))
    result = excerpt_solve(&excerpt, ENGINE_AUTO, EXCERPT_TICKS_AT_LEAST + (uint64_t)store,
                           &check->context);
  if (result.answer == ANSWER_SAT) {
    excerpt_write_back(&excerpt);
    result = verify(check, result.engine);
  }
  excerpt_free(&excerpt);
  backoff_record(&history->excerpt_backoff, result.answer != ANSWER_UNKNOWN, LONGEST_REST);
  return result;
}

static CheckResult conclude(Check *check, Outcome outcome, const char *engine) {
  if (outcome == OUTCOME_UNSAT)
    return (CheckResult){.answer = ANSWER_UNSAT, .engine = engine};
  return outcome == OUTCOME_SAT ? verify(check, engine) : result_unknown(REASON_INCOMPLETE);
}

static CheckResult try_lazily(Check *check) {
  if (!is_automatic(check) || check->history->has_checked)
    return result_unknown(REASON_INCOMPLETE);
  double start = clock_seconds();
  Outcome outcome = lazy_search(check->history, check->request->formulas, &check->context);
  check->context.statistics->cdclt_seconds += clock_seconds() - start;
  return conclude(check, outcome, "lazy");
}

// Grows with the formula and with what starting from scratch took, but leaves that most of a time
// limit.
static uint64_t incremental_allowance(const CheckRequest *request) {
  double earned = (double)request->history->fresh_ticks, seconds = request->options->timeout;
  if (seconds > 0)
    earned = MIN(earned, seconds * INCREMENTAL_TICKS_PER_SECOND_OF_LIMIT);
  return INCREMENTAL_TICKS_AT_LEAST +
         INCREMENTAL_TICKS_PER_TERM * (uint64_t)terms_size(request->terms) + (uint64_t)earned;
}

static void drop_incremental(History *history) {
  incremental_delete(history->incremental);
  history->incremental = NULL;
}

static Outcome run_incremental(Check *check) {
  const CheckRequest *request = check->request;
  History *history = check->history;
  if (history->incremental && incremental_is_stale(history->incremental, request->formulas))
    drop_incremental(history);
  if (!history->incremental)
    history->incremental = incremental_new(request->terms, &check->context);
  double start = clock_seconds();
  Outcome outcome = incremental_check(history->incremental, request->formulas,
                                      &check->context.budget, incremental_allowance(request));
  request->statistics->cdclt_seconds += clock_seconds() - start;
  if (outcome == OUTCOME_SAT)
    history_adopt(history, &history->incremental->model);
  if (outcome == OUTCOME_GAVE_UP)
    drop_incremental(history);
  return outcome;
}

// A first check is made this way only if it has a long `distinct`. The incremental search encodes
// that in linear size, whereas solving from scratch writes out its pairs.
static CheckResult try_incremental(Check *check) {
  History *history = check->history;
  Formulas formulas = check->request->formulas;
  if (!is_automatic(check) ||
      !(history->has_checked ||
        longest_distinct(check->request->terms, formulas.items, formulas.count)) ||
      !backoff_is_due(&history->incremental_backoff))
    return result_unknown(REASON_INCOMPLETE);
  CheckResult result = conclude(check, run_incremental(check), "live");
  result.is_incremental = result.answer == ANSWER_UNSAT;
  backoff_record(&history->incremental_backoff, result.answer != ANSWER_UNKNOWN, LONGEST_REST);
  return result;
}

static CheckResult start_from_scratch(Check *check) {
  const CheckRequest *request = check->request;
  const Budget *budget = &check->context.budget;
  uint64_t start = budget->ticks;
  Model model = {0};
  const Term *formulas = request->formulas.items;
  int count = request->formulas.count;
  CheckResult result =
      request->proof && fits_proof(request->terms, formulas, count) &&
              !is_hindered_by_logging(request->terms, formulas, count)
          ? solve_and_log(request->terms, formulas, count, &check->context, request->proof, &model)
          : solve_from_scratch(request->terms, formulas, count, &check->context, &model);
  check->history->fresh_ticks = budget->expiry ? 0 : budget->ticks - start;
  if (result.answer != ANSWER_SAT) {
    model_free(&model);
    return result;
  }
  history_adopt(check->history, &model);
  Budget rest = budget_for_model(budget);
  CheckResult verified = history_verify(check->history, request->formulas, &rest, result.engine);
  return result.is_relaxed && verified.reason == REASON_INVALID_MODEL
             ? result_unknown(REASON_INCOMPLETE)
             : verified;
}

static bool is_quantified(const CheckRequest *request) {
  return has_quantifier(request->terms, request->formulas.items, request->formulas.count);
}

static CheckResult take_steps(Check *check) {
  static CheckResult (*const steps[])(Check *) = {try_last_model, try_excerpt, try_lazily,
                                                  try_incremental, start_from_scratch};
  CheckResult result = result_unknown(REASON_INCOMPLETE);
  for (int i = 0; i < COUNT_OF(steps) && result.answer == ANSWER_UNKNOWN; i++) {
    if (budget_expired(&check->context.budget))
      return result_of_failure(&check->context.budget);
    result = steps[i](check);
  }
  return result;
}

Context check_begin(const CheckRequest *request) {
  Context context = context_start(request->options, request->statistics, request->limits);
  context.budget.limits.longest_step = SECONDS_PER_TERM * terms_size(request->terms);
  context.task = request->task;
  // A check may extend the last model by further elements.
  request->history->model.universes.count = 0;
  return context;
}

CheckResult check_end(const CheckRequest *request, const Context *context, int term_count,
                      CheckResult result) {
  result.ticks = context->budget.ticks;
  request->statistics->checks++;
  request->statistics->ticks += result.ticks;
  request->statistics->answered_by = result.engine;
  request->history->has_checked = true;
  terms_truncate(request->terms, term_count);
  history_truncate(request->history);
  if (result.reason == REASON_MEMORY && !result.has_model)
    history_reset(request->history);
  if (result.reason == REASON_MEMORY)
    memory_release();
  return result;
}

CheckResult check_satisfiability(const CheckRequest *request) {
  Check check = {request, request->history, check_begin(request)};
  int term_count = terms_size(request->terms);
  CheckResult result = is_quantified(request) ? solve_quantified(request->terms, request->formulas,
                                                                 request->history, &check.context)
                                              : take_steps(&check);
  return check_end(request, &check.context, term_count, result);
}

CheckResult check_changes(const CheckRequest *request) {
  Check check = {request, request->history, check_begin(request)};
  CheckResult result = result_unknown(REASON_INCOMPLETE);
  if (check.history->has_checked && !budget_expired(&check.context.budget) &&
      !is_quantified(request))
    result =
        reuse_last_model(check.history, request->formulas, is_automatic(&check), &check.context);
  if (result.answer == ANSWER_SAT)
    return check_end(request, &check.context, terms_size(request->terms), result);
  result.ticks = check.context.budget.ticks;
  request->statistics->ticks += result.ticks;
  return result;
}
