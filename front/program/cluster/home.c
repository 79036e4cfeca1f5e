#include "front/program/cluster/home.h"

#include "front/program/cluster/transfer.h"

#include <math.h>

static const char ENGINE[] = "cluster";

static bool is_integer_power(const Terms *terms, Term term) {
  return term_kind(terms, term) == KIND_POWER && term_sort(terms, term) == SORT_INT;
}

// Release 0.2.0 gave another value to a constant negative power of an Int, and to `**`, which is
// built as an ite of a division and a power.
static bool has_changed_meaning(const Terms *terms, Term term) {
  if (term_kind(terms, term) == KIND_ITE)
    return term_kind(terms, term_child(terms, term, 1)) == KIND_DIV &&
           is_integer_power(terms, term_child(terms, term, 2));
  return is_integer_power(terms, term) &&
         term_kind(terms, term_child(terms, term, 1)) == KIND_NUMBER;
}

// An entry of a checkpoint counts only if the script was read in the same way when it was made.
static uint32_t reading_of(const Tandem *solver) {
  for (int index = 1; index < terms_size(&solver->terms); index++)
    if (has_changed_meaning(&solver->terms, term_at(index)))
      return hash_combine(solver->failures, 1) | 1;
  return solver->failures;
}

static void announce_check(Home *home, const Tandem *solver, Limits limits) {
  Link *link = home->link;
  link_put(link, "check");
  link_put_integer(link, home->checks);
  describe_state(&link->outgoing, solver);
  link_close_field(link);
  link_put_integer(link, reading_of(solver));
  double left = fmin(fmax(1000 * (limits.deadline - clock_seconds()), 1), 1e15);
  link_put_integer(link, limits.deadline > 0 ? (int64_t)left : 0);
  link_send(link);
}

// It has been found in time, so no limit holds but an interruption.
static CheckResult verify_model(Link *link, Tandem *solver, const IntVector *assumed) {
  Model model = {0};
  CheckResult result = result_unknown(REASON_INVALID_MODEL);
  if (get_model(link, &solver->terms, &model)) {
    Budget budget = budget_start((Limits){.state = &solver->state});
    Formulas formulas = solver_request(solver, assumed, budget.limits).formulas;
    history_adopt(&solver->history, &model);
    result = history_verify(&solver->history, formulas, &budget, ENGINE);
    solver->formulas.count = formulas.stacked;
  }
  model_free(&model);
  return result;
}

static UnknownReason reason_named(const char *name) {
  for (UnknownReason reason = REASON_TIMEOUT; reason <= REASON_INVALID_LEMMA; reason++)
    if (strcmp(name, describe_reason(reason)) == 0)
      return reason;
  return REASON_INCOMPLETE;
}

// Fails if the coordinator hands the check back.
static bool await_result(Link *link, Tandem *solver, const IntVector *assumed,
                         CheckResult *result) {
  const char *answer;
  while (strcmp(answer = link_receive(link), "sat") == 0) {
    *result = verify_model(link, solver, assumed);
    link_put(link, result->reason == REASON_INVALID_MODEL ? "rejected" : "accepted");
    link_send(link);
    if (result->reason != REASON_INVALID_MODEL)
      return true;
  }
  if (strcmp(answer, "unsat") == 0)
    *result = (CheckResult){
        .answer = ANSWER_UNSAT, .engine = ENGINE, .ticks = (uint64_t)link_get_integer(link)};
  else if (strcmp(answer, "unknown") == 0)
    *result = result_unknown(reason_named(link_get(link)));
  else
    return false;
  return true;
}

static bool has_array(const Terms *terms) {
  FOR_EACH (node, &terms->nodes)
    if (type_is_array(node->type))
      return true;
  return false;
}

// A tree has no place for objectives or quantifiers, and a limit in ticks promises a run that
// repeats. A check in doubt has no answer to find, and the link has no form for the value of an
// array.
static bool can_be_split(const Tandem *solver) {
  return !solver->doubt && !objectives_count(&solver->objectives) && !solver->options.rlimit &&
         !solver->options.check_lemmas && !has_array(&solver->terms) &&
         !solver->terms.quantifier_count;
}

static bool is_settled(const CheckResult *result, Limits limits) {
  bool has_time = limits.deadline == 0 || clock_seconds() < limits.deadline;
  return result->answer != ANSWER_UNKNOWN || result->reason != REASON_TIMEOUT || !has_time;
}

bool home_decide(Home *home, Tandem *solver, const IntVector *assumed, Limits limits,
                 CheckResult *result) {
  home->checks++;
  home->was_refuted_elsewhere = false;
  if (!can_be_split(solver))
    return false;
  *result = solver_decide(solver, assumed, limits_with_ticks(limits, home->ticks));
  if (is_settled(result, limits))
    return true;
  announce_check(home, solver, limits);
  if (!await_result(home->link, solver, assumed, result))
    return false;
  solver->statistics.answered_by = result->engine;
  home->was_refuted_elsewhere = result->answer == ANSWER_UNSAT;
  return true;
}

Home home_start(Link *link) {
  return (Home){.link = link, .ticks = (uint64_t)link_get_integer(link) + 1};
}

bool home_fetch_certificate(Home *home, TandemWriter write, void *context) {
  bool is_written = true;
  while (strcmp(link_receive(home->link), "part") == 0) {
    const char *text = link_get(home->link);
    is_written = is_written && write(context, text, strlen(text));
  }
  return is_written;
}
