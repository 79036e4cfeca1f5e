// A solver's checks, and the questions about their results.
#include "core/numbers/flint_cache.h"
#include "core/proof/proof.h"
#include "core/terms/polarity.h"
#include "front/api/solver.h"

Limits solver_limits(Tandem *solver) {
  flint_clean_up_at_thread_exit();
  double timeout = solver->options.timeout;
  return (Limits){.deadline = timeout > 0 ? clock_seconds() + timeout : 0,
                  .ticks = (uint64_t)solver->options.rlimit,
                  .megabytes = solver->options.memory,
                  .table = &solver->terms.index,
                  .state = &solver->state};
}

// The assumed formulas stay behind those of the stack until the caller cuts them off.
static CheckRequest request_on(Tandem *solver, IntVector *stack, int permanent,
                               const IntVector *assumed, Limits limits) {
  int stacked = stack->count;
  FOR_EACH (formula, assumed)
    VECTOR_PUSH(stack, *formula);
  return (CheckRequest){.terms = &solver->terms,
                        .formulas = {stack->items, permanent, stacked, stack->count},
                        .history = &solver->history,
                        .options = &solver->options,
                        .statistics = &solver->statistics,
                        .limits = limits,
                        .task = solver->task};
}

CheckRequest solver_request(Tandem *solver, const IntVector *assumed, Limits limits) {
  int permanent = solver->scopes.count ? solver->scopes.items[0].formulas : solver->formulas.count;
  return request_on(solver, &solver->formulas, permanent, assumed, limits);
}

IntVector solver_assumed(const Tandem *solver) {
  IntVector assumed = {0};
  FOR_EACH (assertion, &solver->named)
    VECTOR_PUSH(&assumed, assertion->term);
  FOR_EACH (assumption, &solver->assumptions)
    VECTOR_PUSH(&assumed, *assumption);
  return assumed;
}

IntVector solver_used_terms(const Tandem *solver) {
  IntVector roots = solver_assumed(solver);
  FOR_EACH (formula, &solver->formulas)
    VECTOR_PUSH(&roots, *formula);
  FOR_EACH (soft, &solver->objectives.softs)
    VECTOR_PUSH(&roots, soft->formula);
  FOR_EACH (objective, &solver->objectives.list.entries)
    if (objective->meaning.kind != SYMBOL_SOFT_GROUP)
      VECTOR_PUSH(&roots, objective->meaning.value);
  IntVector used = terms_reachable(&solver->terms, &roots);
  VECTOR_FREE(&roots);
  return used;
}

static CheckResult decide_by_changes(Tandem *solver, Limits limits) {
  CheckRequest request = request_on(solver, &solver->asserted, 0, &solver->assumptions, limits);
  CheckResult result = check_changes(&request);
  solver->asserted.count = request.formulas.stacked;
  return result;
}

// Most checks of a long series end with the last model, before anything has looked at all the
// assertions. That step is for the client's own checks, and not for trials with other formulas.
CheckResult solver_decide(Tandem *solver, const IntVector *assumed, Limits limits) {
  CheckResult first = assumed == &solver->assumed ? decide_by_changes(solver, limits)
                                                  : result_unknown(REASON_INCOMPLETE);
  if (first.answer == ANSWER_SAT)
    return first;
  Limits left = budget_limits_left(&(Budget){.ticks = first.ticks, .limits = limits});
  CheckRequest request = solver_request(solver, assumed, left);
  if (assumed == &solver->assumed && solver->proof) {
    // A check that a cluster hands back is decided twice, and a proof serves only one search.
    if (solver->proof->journal.count) {
      proof_free(solver->proof);
      proof_init(solver->proof);
    }
    request.proof = solver->proof;
  }
  CheckResult result = check_satisfiability(&request);
  solver->formulas.count = request.formulas.stacked;
  result.ticks += first.ticks;
  return result;
}

typedef struct {
  Tandem *solver;
  Progress progress;
} Audience;

static void tell_audience(void *listener, bool has_new_model) {
  const Audience *audience = listener;
  Tandem *solver = audience->solver;
  if (audience->progress.narrowed)
    audience->progress.narrowed(audience->progress.listener);
  if (!has_new_model || !solver->listener || solver->rejected)
    return;
  solver->result = (CheckResult){.answer = ANSWER_UNKNOWN, .has_model = true};
  solver->has_result = solver->is_listened_to = true;
  solver->listener(solver->listener_context, solver);
  solver->has_result = solver->is_listened_to = false;
}

static CheckResult optimise(Tandem *solver, const IntVector *assumed, Limits limits,
                            Progress progress) {
  IntVector used = solver->terms.quantifier_count ? solver_used_terms(solver) : (IntVector){0};
  bool is_quantified = has_quantifier(&solver->terms, used.items, used.count);
  VECTOR_FREE(&used);
  if (is_quantified) {
    objectives_forget_optima(&solver->objectives);
    solver->statistics.answered_by = NULL;
    return result_unknown(REASON_INCOMPLETE);
  }
  Extent before = solver_extent(solver);
  CheckRequest request = solver_request(solver, assumed, limits);
  CheckResult result =
      objectives_check(&solver->objectives, &request, tell_audience, &(Audience){solver, progress});
  solver_restore(solver, before);
  return result;
}

static CheckResult find_result(Tandem *solver, const IntVector *assumed, Limits limits,
                               Progress progress) {
  CheckResult result;
  if (solver->delegate &&
      solver->delegate(solver->delegate_context, solver, assumed, limits, &result))
    return result;
  if (solver->doubt) {
    solver->statistics.answered_by = NULL;
    return result_unknown(REASON_NONE);
  }
  return objectives_count(&solver->objectives) ? optimise(solver, assumed, limits, progress)
                                               : solver_decide(solver, assumed, limits);
}

// Other assumptions have other models to give in turn.
static void replace_assumptions(Tandem *solver, IntVector assumptions) {
  bool are_same = assumptions.count == solver->assumptions.count;
  for (int i = 0; are_same && i < assumptions.count; i++)
    are_same = assumptions.items[i] == solver->assumptions.items[i];
  if (!are_same)
    objectives_restart(&solver->objectives);
  VECTOR_FREE(&solver->assumptions);
  solver->assumptions = assumptions;
}

const char *describe_reason(UnknownReason reason) {
  return (const char *[]){[REASON_NONE] = "a command was refused",
                          [REASON_TIMEOUT] = "timeout",
                          [REASON_MEMORY] = "memout",
                          [REASON_INTERRUPTED] = "interrupted",
                          [REASON_INCOMPLETE] = "incomplete",
                          [REASON_TOO_LARGE] = "a number or a degree is too large",
                          [REASON_INVALID_MODEL] = "a model failed its check",
                          [REASON_INVALID_LEMMA] = "a lemma failed its check"}[reason];
}

Answer solver_check(Tandem *solver, IntVector assumptions, Progress progress) {
  replace_assumptions(solver, assumptions);
  solver->objectives.is_exhausted = false;
  Limits limits = solver_limits(solver);
  limits.report = progress.report;
  limits.listener = progress.listener;
  Proof proof;
  if (solver->logs_proofs)
    proof_init(solver->proof = &proof);
  solver->state = CHECK_RUNNING;
  FOR_EACH (assumption, &solver->assumptions)
    VECTOR_PUSH(&solver->assumed, *assumption);
  solver->result = find_result(solver, &solver->assumed, limits, progress);
  solver->assumed.count = solver->named.count;
  solver->state = CHECK_IDLE;
  solver->result.has_model &= !solver->rejected;
  if (solver->rejected || solver->doubt)
    objectives_forget_optima(&solver->objectives);
  if (solver->rejected && solver->result.answer == ANSWER_SAT) {
    solver->result.answer = ANSWER_UNKNOWN;
    solver->statistics.answered_by = NULL;
  }
  solver->has_result = true;
  solver->is_model_final = objectives_count(&solver->objectives) > 0;
  solver->reason_unknown =
      solver->result.answer == ANSWER_UNKNOWN ? describe_reason(solver->result.reason) : "";
  if (solver->checked)
    solver->checked(solver->checked_context, solver, limits);
  if (solver->proof)
    proof_free(solver->proof);
  solver->proof = NULL;
  return solver->result.answer;
}

bool solver_require(Tandem *solver, Answer answer) {
  if (solver->has_result && answer == ANSWER_UNSAT && solver->objectives.is_exhausted)
    return solver_fail(
        solver, "unsat core is not available: unsat only said that every optimum has been given");
  if (solver->has_result &&
      (solver->result.answer == answer || (answer == ANSWER_SAT && solver->result.has_model)))
    return true;
  const char *wanted = (const char *[]){"model", "unsat core", "reason"}[answer];
  if (!solver->has_result)
    return solver_fail(solver, "%s is not available: the assertions have not been checked", wanted);
  return solver_fail(solver, "%s is not available: the answer was %s", wanted,
                     (const char *[]){"sat", "unsat", "unknown"}[solver->result.answer]);
}

bool solver_require_optima(Tandem *solver) {
  return solver->has_result ||
         solver_fail(solver, "objectives are not available: the assertions have not been checked");
}
