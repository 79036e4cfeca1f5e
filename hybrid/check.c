#include "hybrid/check.h"

#include "core/deduction/deduction.h"
#include "core/deduction/degrees.h"
#include "core/problem/clause_form.h"
#include "core/simplify/simplify.h"
#include "hybrid/portfolio/portfolio.h"

enum { WITNESS_SEARCH_TICKS = 100000 };
// All that a problem of too high a degree gets.
enum { BRIEF_SEARCH_TICKS = 20000000, BRIEF_SEARCH_TICKS_PER_ATOM = 5000 };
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
  Evaluator evaluator = {.terms = request->terms, .model = model, .budget = budget};
  UnknownReason reason = REASON_NONE;
  for (int i = 0; i < request->assertion_count && reason == REASON_NONE; i++) {
    Real truth;
    if (!evaluate(&evaluator, request->assertions[i], &truth))
      reason = REASON_TOO_LARGE;
    else if (real_is_zero(truth))
      reason = REASON_INVALID_MODEL;
  }
  evaluator_free(&evaluator);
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
  bool prepared = simplify(&check->simplified, request->terms, request->assertions,
                           request->assertion_count, may_relax, &check->context) &&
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

CheckResult check_satisfiability(const CheckRequest *request) {
  Check check = {.request = request,
                 .context = context_start(request->options, request->statistics, request->limits)};
  int term_count = terms_size(request->terms);
  request->statistics->checks++;
  conclude(&check, ANSWER_UNKNOWN, NULL);
  Budget *budget = &check.context.budget;
  budget->limits.longest_step = SECONDS_PER_TERM * term_count;
  if (budget_expired(budget)) {
    check.result.reason = expiry_reason(&check);
  } else if (request->guess && verify_model(request, request->guess, budget) == REASON_NONE) {
    model_copy(&check.result.model, request->guess);
    conclude(&check, ANSWER_SAT, "last-model");
  } else {
    solve(&check, true);
    if (check.simplified.is_relaxed && check.result.reason == REASON_INVALID_MODEL) {
      check.result = (CheckResult){.answer = ANSWER_UNKNOWN};
      solve(&check, false);
    }
  }
  terms_truncate(request->terms, term_count);
  model_truncate(&check.result.model, request->terms->variable_count);
  // FLINT keeps a cache for each thread, which would leak when a client's thread ends.
  flint_cleanup();
  check.result.ticks = budget->ticks;
  if (check.result.reason == REASON_MEMORY)
    memory_release();
  return check.result;
}
