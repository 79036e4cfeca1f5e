#include "hybrid/from_scratch.h"

#include "core/deduction/degrees.h"
#include "core/symmetry/symmetry.h"
#include "core/terms/distinct.h"
#include "hybrid/cluster/task.h"
#include "hybrid/prepare.h"

enum { WITNESS_SEARCH_TICKS = 100000, DEEPEST_LOGGED_ITE = 20 };
// The ticks that the engines get for a problem whose degree is too high.
enum { BRIEF_SEARCH_TICKS = 20000000, BRIEF_SEARCH_TICKS_PER_ATOM = 5000 };

// Looks for a solution with rational values, against which --check-lemmas tests each lemma. Local
// search goes first, because it uses no lemmas and so cannot be misled by a wrong one.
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

// A chain of equations such as y = x * x, z = y * y, ... defines terms of enormous degree. It may
// still have a plain solution, such as all zeros, or a plain refutation, so the engines get a brief
// search. A longer one would only meet ever longer numbers. Says whether it lowered the limit.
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
                                 Assignment *solution) {
  Context *context = simplified->context;
  bool is_brief = shorten_search_if_explosive(&form->problem, &context->budget);
  Witness witness = {0};
  allow_symmetries_in_proof(&form->problem);
  Verdict verdict = run_engines(form, simplified, &witness);
  *solution = verdict.solution;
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

// A task of a cluster may propose a split on the value of a variable. If simplification had shifted
// all values, that split would leave both branches as hard as the input.
static Preservation preservation_for(const Context *context) {
  return context->task && context->task->ticks ? KEEP_VALUES : KEEP_SATISFIABILITY;
}

CheckResult solve_from_scratch(Terms *terms, const Term *formulas, int count, Context *context,
                               Model *model) {
  double start = clock_seconds();
  Simplified simplified;
  ClauseForm form;
  Preparation preparation =
      prepare(&simplified, &form, terms, formulas, count, preservation_for(context), context);
  context->statistics->simplify_seconds += clock_seconds() - start;
  Assignment solution = {0};
  CheckResult result = {.answer = preparation == PREPARATION_REFUTED ? ANSWER_UNSAT : ANSWER_SAT,
                        .engine = "simplify"};
  if (preparation == PREPARATION_FAILED)
    result = result_of_failure(&context->budget);
  else if (preparation == PREPARATION_READY && simplified.assertions.count)
    result = solve_problem(&form, &simplified, &solution);
  Budget rest = budget_for_model(&context->budget);
  if (result.answer == ANSWER_SAT && !lift_solution(&simplified, &form, &solution, model, &rest))
    result = result_of_failure(&rest);
  assignment_free(&solution);
  result.is_relaxed = simplified.open_powers.count > 0;
  clause_form_free(&form);
  simplified_free(&simplified);
  return result;
}

bool fits_proof(const Terms *terms, const Term *formulas, int count) {
  IntVector reached = terms_reachable(terms, &(IntVector){(Term *)formulas, count, 0});
  bool fits = true;
  FOR_EACH (term, &reached)
    fits &= term_kind(terms, *term) != KIND_EXISTS &&
            !(term_kind(terms, *term) == KIND_DISTINCT && term_arity(terms, *term) > MOST_PAIRED);
  VECTOR_FREE(&reached);
  return fits;
}

bool is_hindered_by_logging(const Terms *terms, const Term *formulas, int count) {
  IntVector reached = terms_reachable(terms, &(IntVector){(Term *)formulas, count, 0});
  IntVector depths = {0}; // by index of an ite of numbers: how many of them it nests
  bool is_hindered = false;
  FOR_EACH (term, &reached) {
    TermKind kind = term_kind(terms, *term);
    if (kind == KIND_ITE && term_sort(terms, *term) != SORT_BOOL)
      int_map_set(&depths, term_index(*term),
                  1 + MAX(int_map_get(&depths, term_index(term_child(terms, *term, 1))),
                          int_map_get(&depths, term_index(term_child(terms, *term, 2)))));
    is_hindered |= int_map_get(&depths, term_index(*term)) > DEEPEST_LOGGED_ITE ||
                   (kind == KIND_POWER && term_sort(terms, *term) == SORT_INT &&
                    term_kind(terms, term_child(terms, *term, 1)) != KIND_NUMBER);
  }
  VECTOR_FREE(&reached);
  VECTOR_FREE(&depths);
  return is_hindered;
}

CheckResult solve_and_log(Terms *terms, const Term *formulas, int count, Context *context,
                          Proof *proof, Model *model) {
  ProofLogger logger;
  logger_init(&logger, proof, terms);
  context->logger = &logger;
  for (int i = 0; i < count && !budget_expired(&context->budget); i++)
    proof_input(proof, logger_term(&logger, formulas[i]));
  CheckResult result = solve_from_scratch(terms, formulas, count, context, model);
  context->logger = NULL;
  logger_free(&logger);
  return result;
}
