#include "hybrid/from_scratch.h"

#include "core/deduction/deduction.h"
#include "core/deduction/degrees.h"
#include "core/problem/clause_form.h"
#include "core/simplify/simplify.h"
#include "hybrid/cluster/task.h"

enum { WITNESS_SEARCH_TICKS = 100000 };
// All that a problem of too high a degree gets.
enum { BRIEF_SEARCH_TICKS = 20000000, BRIEF_SEARCH_TICKS_PER_ATOM = 5000 };

// A solution with rational values, if it finds one. Local search goes first, as it has no lemmas.
static Verdict find_witness(const Context *outer, const Problem *problem) {
  Verdict verdict = {.outcome = OUTCOME_PAUSED};
  for (int attempt = 0; attempt < 2 && verdict.outcome != OUTCOME_SAT; attempt++) {
    Options options = options_default();
    Limits limits = outer->budget.limits;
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

static Verdict solve_against_witness(const Problem *problem, Context *context, Witness *witness) {
  Verdict known = find_witness(context, problem);
  witness->solution = &known.solution;
  context->witness = known.outcome == OUTCOME_SAT ? witness : NULL;
  Verdict verdict = portfolio_solve(problem, context);
  witness->solution = NULL;
  context->witness = NULL;
  assignment_free(&known.solution);
  return verdict;
}

// Such equations may have a plain solution or refutation, such as all zeros. Beyond that, the
// engines would only meet ever longer numbers.
static bool shorten_search_if_explosive(const Problem *problem, Budget *budget) {
  uint64_t end = budget->ticks + BRIEF_SEARCH_TICKS +
                 BRIEF_SEARCH_TICKS_PER_ATOM * (uint64_t)problem->atoms.count;
  if ((budget->limits.ticks && budget->limits.ticks <= end) ||
      defined_degree(problem, HIGHEST_TERM_DEGREE) <= HIGHEST_TERM_DEGREE)
    return false;
  budget->limits.ticks = end;
  return true;
}

static Verdict run_engines(const ClauseForm *form, const Simplified *simplified, Witness *witness) {
  Context *context = simplified->context;
  if (context->task)
    return cluster_task_solve(form, simplified);
  // A witness says nothing of the atoms that congruence lemmas bring.
  return context->options->check_lemmas && !form->problem.applications.count
             ? solve_against_witness(&form->problem, context, witness)
             : portfolio_solve(&form->problem, context);
}

static CheckResult solve_problem(const ClauseForm *form, const Simplified *simplified,
                                 Model *model) {
  Context *context = simplified->context;
  bool is_brief = shorten_search_if_explosive(&form->problem, &context->budget);
  Witness witness = {0};
  Verdict verdict = run_engines(form, simplified, &witness);
  if (verdict.outcome == OUTCOME_SAT)
    clause_form_model(form, simplified->terms, &verdict.solution, model);
  assignment_free(&verdict.solution);
  if (witness.culprit)
    return (CheckResult){
        .answer = ANSWER_UNKNOWN, .reason = REASON_INVALID_LEMMA, .witness = witness};
  if (verdict.engine)
    return (CheckResult){.answer = verdict.outcome == OUTCOME_SAT ? ANSWER_SAT : ANSWER_UNSAT,
                         .engine = verdict.engine};
  if (verdict.outcome == OUTCOME_GAVE_UP)
    return result_unknown(REASON_INCOMPLETE);
  return is_brief && context->budget.expiry == EXPIRY_TIME ? result_unknown(REASON_TOO_LARGE)
                                                           : result_of_failure(&context->budget);
}

// A split on values that have all been shifted would leave both branches as hard as the input.
static Preservation preservation_for(const Context *context) {
  return context->task && context->task->ticks ? KEEP_VALUES : KEEP_SATISFIABILITY;
}

CheckResult solve_from_scratch(Terms *terms, const Term *formulas, int count, Context *context,
                               Model *model) {
  double start = clock_seconds();
  Simplified simplified;
  ClauseForm form = {0};
  bool prepared =
      simplify(&simplified, terms, formulas, count, preservation_for(context), context) &&
      clause_form_build(&form, &simplified);
  bool refuted = prepared && deduce(&form.problem, &context->budget);
  context->statistics->simplify_seconds += clock_seconds() - start;
  CheckResult result = {.answer = refuted ? ANSWER_UNSAT : ANSWER_SAT, .engine = "simplify"};
  if (!prepared)
    result = result_of_failure(&context->budget);
  else if (!refuted && simplified.assertions.count)
    result = solve_problem(&form, &simplified, model);
  Budget rest = budget_for_model(&context->budget);
  if (result.answer == ANSWER_SAT && !simplified_extend_model(&simplified, model, &rest))
    result = result_of_failure(&rest);
  result.is_relaxed = simplified.open_powers.count > 0;
  clause_form_free(&form);
  simplified_free(&simplified);
  return result;
}
