#include "hybrid/check.h"

#include "core/deduction/deduction.h"
#include "core/deduction/degrees.h"
#include "core/problem/clause_form.h"
#include "core/simplify/simplify.h"
#include "hybrid/portfolio/portfolio.h"

enum { WITNESS_SEARCH_TICKS = 100000 };
// All that a problem of too high a degree gets.
enum { BRIEF_SEARCH_TICKS = 20000000, BRIEF_SEARCH_TICKS_PER_ATOM = 5000 };
enum { LIVE_TICKS_AT_LEAST = 300000, LIVE_TICKS_PER_TERM = 300, MOST_LIVE_SKIPS = 63 };
enum { LIVE_TICKS_PER_SECOND_OF_LIMIT = 20000000 };
// For a pass over the input, until one has been timed.
static const double SECONDS_PER_TERM = 1e-7;

typedef struct {
  const CheckRequest *request;
  Context context;
  Simplified simplified;
  CheckResult result;
  bool is_brief;
} Check;

static void conclude(Check *check, Answer answer, const char *engine) {
  check->result.answer = answer;
  check->context.statistics->answered_by = engine;
}

static UnknownReason expiry_reason(const Check *check) {
  Expiry expiry = check->context.budget.expiry;
  if (expiry == EXPIRY_MEMORY)
    return REASON_MEMORY;
  if (expiry == EXPIRY_INTERRUPT)
    return REASON_INTERRUPTED;
  return check->is_brief ? REASON_TOO_LARGE : REASON_TIMEOUT;
}

// Every `sat` passes through here.
static UnknownReason verify_model(const CheckRequest *request, const Model *model, Budget *budget) {
  Evaluator *evaluator = &request->history->evaluator;
  evaluator->terms = request->terms;
  evaluator->budget = budget;
  evaluator_follow(evaluator, model);
  UnknownReason reason = REASON_NONE;
  // An old model mostly fails on the newest.
  for (int i = request->formulas.count - 1; i >= 0 && reason == REASON_NONE; i--) {
    Real truth;
    if (!evaluate(evaluator, request->formulas.items[i], &truth))
      reason = REASON_TOO_LARGE;
    else if (real_is_zero(truth))
      reason = REASON_INVALID_MODEL;
  }
  return reason;
}

// The model is one of the simplified assertions on entry.
static void conclude_sat(Check *check, const char *engine) {
  Model *model = &check->result.model;
  // A model that has been found is worth all the time that is left.
  const Limits *limits = &check->request->limits;
  Budget budget = budget_start((Limits){.deadline = limits->deadline, .state = limits->state});
  check->result.reason = simplified_extend_model(&check->simplified, model, &budget)
                             ? verify_model(check->request, model, &budget)
                             : REASON_TOO_LARGE;
  if (check->result.reason == REASON_TOO_LARGE && budget.expiry) {
    check->context.budget.expiry = budget.expiry;
    check->result.reason = expiry_reason(check);
  }
  if (check->result.reason == REASON_NONE)
    conclude(check, ANSWER_SAT, engine);
  else
    model_free(model);
}

// A solution with rational values, if it finds one. Local search goes first, as it has no lemmas.
static Verdict find_witness(const Check *check, const Problem *problem) {
  Verdict verdict = {.outcome = OUTCOME_PAUSED};
  for (int attempt = 0; attempt < 2 && verdict.outcome != OUTCOME_SAT; attempt++) {
    Options options = options_default();
    Limits limits = check->context.budget.limits;
    options.engine = attempt ? ENGINE_AUTO : ENGINE_SLS;
    limits.ticks = attempt ? limits.ticks : WITNESS_SEARCH_TICKS;
    Context context = context_start(&options, &(Statistics){0}, limits);
    verdict = portfolio_solve(problem, &context);
  }
  if (verdict.outcome == OUTCOME_SAT &&
      (verdict.solution.irrationals.count || !assignment_complete(&verdict.solution, problem)))
    verdict.outcome = OUTCOME_GAVE_UP;
  return verdict;
}

static Verdict solve_against_witness(Check *check, const Problem *problem) {
  Verdict known = find_witness(check, problem);
  check->result.witness.solution = &known.solution;
  check->context.witness = known.outcome == OUTCOME_SAT ? &check->result.witness : NULL;
  Verdict verdict = portfolio_solve(problem, &check->context);
  check->result.witness.solution = NULL;
  check->context.witness = NULL;
  assignment_free(&known.solution);
  return verdict;
}

// Such equations may have a plain solution or refutation, such as all zeros. Beyond that, the
// engines would only meet ever longer numbers.
static void shorten_search_if_explosive(Check *check, const Problem *problem) {
  Budget *budget = &check->context.budget;
  uint64_t end = budget->ticks + BRIEF_SEARCH_TICKS +
                 BRIEF_SEARCH_TICKS_PER_ATOM * (uint64_t)problem->atoms.count;
  if ((budget->limits.ticks && budget->limits.ticks <= end) ||
      defined_degree(problem, HIGHEST_TERM_DEGREE) <= HIGHEST_TERM_DEGREE)
    return;
  check->is_brief = true;
  budget->limits.ticks = end;
}

static void solve_problem(Check *check, const ClauseForm *form) {
  shorten_search_if_explosive(check, &form->problem);
  Verdict verdict = check->request->options->check_lemmas
                        ? solve_against_witness(check, &form->problem)
                        : portfolio_solve(&form->problem, &check->context);
  if (check->result.witness.culprit) {
    check->result.reason = REASON_INVALID_LEMMA;
  } else if (verdict.outcome == OUTCOME_SAT) {
    clause_form_model(form, check->request->terms, &verdict.solution, &check->result.model);
    conclude_sat(check, verdict.engine);
  } else if (verdict.outcome == OUTCOME_UNSAT) {
    conclude(check, ANSWER_UNSAT, verdict.engine);
  } else {
    check->result.reason =
        verdict.outcome == OUTCOME_PAUSED ? expiry_reason(check) : REASON_INCOMPLETE;
  }
  assignment_free(&verdict.solution);
}

static void solve(Check *check, bool may_relax) {
  const CheckRequest *request = check->request;
  const IntVector *assertions = &check->simplified.assertions;
  double start = clock_seconds();
  ClauseForm form = {0};
  bool prepared = simplify(&check->simplified, request->terms, request->formulas.items,
                           request->formulas.count, may_relax, &check->context) &&
                  clause_form_build(&form, &check->simplified);
  bool refuted = prepared && deduce(&form.problem, &check->context.budget);
  request->statistics->simplify_seconds += clock_seconds() - start;
  if (!prepared)
    check->result.reason = check->simplified.too_large ? REASON_TOO_LARGE : expiry_reason(check);
  else if (assertions->count == 0)
    conclude_sat(check, "simplify");
  else if (refuted)
    conclude(check, ANSWER_UNSAT, "simplify");
  else
    solve_problem(check, &form);
  clause_form_free(&form);
  simplified_free(&check->simplified);
}

static void solve_afresh(Check *check) {
  uint64_t start = check->context.budget.ticks;
  solve(check, true);
  if (check->simplified.is_relaxed && check->result.reason == REASON_INVALID_MODEL) {
    check->result = (CheckResult){.answer = ANSWER_UNKNOWN};
    solve(check, false);
  }
  const Budget *budget = &check->context.budget;
  check->request->history->fresh_ticks = budget->expiry ? 0 : budget->ticks - start;
}

static void drop_live(History *history) {
  live_delete(history->live);
  history->live = NULL;
}

void history_free(History *history) {
  drop_live(history);
  evaluator_free(&history->evaluator);
  *history = (History){0};
}

void history_truncate(History *history) {
  if (history->evaluator.terms)
    evaluator_truncate(&history->evaluator);
  if (history->live)
    live_truncate(history->live);
}

// Says whether the model holds, and is now the answer.
static bool adopt_model(Check *check, const Model *model, const char *source) {
  if (verify_model(check->request, model, &check->context.budget) != REASON_NONE)
    return false;
  model_copy(&check->result.model, model);
  conclude(check, ANSWER_SAT, source);
  return true;
}

// Grows with the formula and with what starting afresh took, but leaves that most of a time limit.
static uint64_t live_allowance(const CheckRequest *request) {
  double earned = (double)request->history->fresh_ticks, seconds = request->options->timeout;
  if (seconds > 0)
    earned = MIN(earned, seconds * LIVE_TICKS_PER_SECOND_OF_LIMIT);
  return LIVE_TICKS_AT_LEAST + LIVE_TICKS_PER_TERM * (uint64_t)terms_size(request->terms) +
         (uint64_t)earned;
}

static Outcome run_live(Check *check) {
  const CheckRequest *request = check->request;
  History *history = request->history;
  if (history->live && live_is_stale(history->live, request->formulas))
    drop_live(history);
  if (!history->live)
    history->live = live_new(request->terms, &check->context);
  double start = clock_seconds();
  Outcome outcome =
      live_check(history->live, request->formulas, &check->context.budget, live_allowance(request));
  request->statistics->cdclt_seconds += clock_seconds() - start;
  if (outcome == OUTCOME_GAVE_UP)
    drop_live(history);
  return outcome;
}

// Says whether it answered. It rests for longer after each failure in a row.
static bool try_live(Check *check) {
  History *history = check->request->history;
  const Options *options = check->request->options;
  bool is_first = !history->has_checked;
  history->has_checked = true;
  if (is_first || options->engine != ENGINE_AUTO || options->check_lemmas)
    return false;
  if (history->skips) {
    history->skips--;
    return false;
  }
  Outcome outcome = run_live(check);
  check->result.is_live = outcome == OUTCOME_UNSAT;
  if (outcome == OUTCOME_UNSAT)
    conclude(check, ANSWER_UNSAT, "live");
  bool has_answered = outcome == OUTCOME_UNSAT ||
                      (outcome == OUTCOME_SAT && adopt_model(check, &history->live->model, "live"));
  history->skips = has_answered ? 0 : history->next_skips;
  history->next_skips =
      has_answered ? history->next_skips / 2 : MIN(2 * history->next_skips + 1, MOST_LIVE_SKIPS);
  return has_answered;
}

CheckResult check_satisfiability(const CheckRequest *request) {
  Check check = {.request = request,
                 .context = context_start(request->options, request->statistics, request->limits)};
  int term_count = terms_size(request->terms);
  request->statistics->checks++;
  conclude(&check, ANSWER_UNKNOWN, NULL);
  Budget *budget = &check.context.budget;
  budget->limits.longest_step = SECONDS_PER_TERM * term_count;
  if (budget_expired(budget))
    check.result.reason = expiry_reason(&check);
  else if (!(request->guess && adopt_model(&check, request->guess, "last-model")) &&
           !try_live(&check))
    solve_afresh(&check);
  terms_truncate(request->terms, term_count);
  history_truncate(request->history);
  model_truncate(&check.result.model, request->terms->variable_count);
  // FLINT keeps a cache for each thread, which would leak when a client's thread ends.
  flint_cleanup();
  check.result.ticks = budget->ticks;
  if (check.result.reason == REASON_MEMORY) {
    history_free(request->history);
    memory_release();
  }
  return check.result;
}
