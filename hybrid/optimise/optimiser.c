#include "hybrid/optimise/optimiser.h"

#include "hybrid/optimise/formulation.h"
#include "hybrid/optimise/linear_search.h"
#include "hybrid/optimise/portfolio_search.h"
#include "hybrid/prepare.h"
#include "theory/minimisation.h"

// A pause costs CDCL(T) a restart, so turns grow with the work done.
enum { SHORTEST_TURN = 200000, TURN_PART = 8 };
// The plan's part of the work, for each part of the loop's, in percent.
enum {
  NON_LINEAR_PERCENT = 300,
  INTEGER_PERCENT = 50,
  LINEAR_DELAY = 3000000,
  SECOND_LOOP_DELAY = 1000000
};
// With products, the ends can come ever closer or run off without end. It stops at numbers that
// have grown by so many bits.
enum { MOST_GROWTH = 1000 };

// The searches: one or two loops of different styles, and the plan.
enum { MOST_LOOPS = 2, PLAN = MOST_LOOPS, SEARCHES };

typedef struct {
  const CheckRequest *request;
  Goals *goals;
  Context *context;
  Formulation formulation;
  LinearSearch loops[MOST_LOOPS];
  int loop_count;
  PortfolioSearch portfolio;
  ObjectiveBounds settled;
  Goal *goal; // at hand
  Target *target;
  CheckResult result; // sat from the first model on, until something fails
  bool has_given_up[SEARCHES];
  int64_t first_bits; // of the upper end; 0 while there is none
} Optimiser;

static void report(const Optimiser *optimiser, bool has_new_model) {
  if (optimiser->goals->narrowed)
    optimiser->goals->narrowed(optimiser->goals->listener, has_new_model);
}

static bool fail(Optimiser *optimiser, CheckResult failure) {
  failure.has_model = optimiser->result.has_model;
  optimiser->result = failure;
  return false;
}

// The model must not be lost to a limit halfway, so these steps have none.
static bool lower_to_model(Optimiser *optimiser) {
  Real value;
  if (!history_evaluate(optimiser->request->history, optimiser->goal->term, NULL, &value))
    return fail(optimiser, result_unknown(REASON_TOO_LARGE));
  extended_set(&optimiser->goal->ends[UPPER], (Extended){.value = value});
  return true;
}

// By the goal's term as it was written.
static bool is_under(Optimiser *optimiser, const Goal *goal, Extended limit) {
  Real value;
  if (!history_evaluate(optimiser->request->history, goal->term, NULL, &value))
    return fail(optimiser, result_unknown(REASON_TOO_LARGE));
  return extended_compare((Extended){.value = value}, limit) < 0 ||
         fail(optimiser, result_unknown(REASON_INVALID_MODEL));
}

static bool is_better(Optimiser *optimiser) {
  for (int i = 0; i < optimiser->settled.count; i++)
    if (!is_under(optimiser, &optimiser->goals->goals.items[i], optimiser->settled.items[i].limit))
      return false;
  return is_under(optimiser, optimiser->goal, optimiser->goal->ends[UPPER]);
}

static bool adopt(Optimiser *optimiser, const Assignment *solution, const char *engine) {
  const CheckRequest *request = optimiser->request;
  const Formulation *formulation = &optimiser->formulation;
  Budget unlimited = budget_start((Limits){0});
  Model model = {0};
  if (!lift_solution(&formulation->simplified, &formulation->form, solution, &model, &unlimited)) {
    model_free(&model);
    return fail(optimiser, result_unknown(REASON_TOO_LARGE));
  }
  history_adopt(request->history, &model);
  optimiser->result = history_verify(request->history, request->formulas, &unlimited, engine);
  portfolio_search_suggest(&optimiser->portfolio, solution);
  optimiser->context->statistics->improvements++;
  return optimiser->result.has_model && is_better(optimiser) && lower_to_model(optimiser);
}

static int64_t bits_of(Extended end) {
  return 1 + rational_bits(end.value.root ? end.value.root->interval.end[LOWER] : end.value.value);
}

static bool has_run_off(Optimiser *optimiser) {
  const Extended *ends = optimiser->goal->ends;
  if (!optimiser->first_bits && !ends[UPPER].infinity)
    optimiser->first_bits = bits_of(ends[UPPER]);
  return MAX(bits_of(ends[LOWER]), bits_of(ends[UPPER])) > optimiser->first_bits + MOST_GROWTH &&
         !problem_is_linear(&optimiser->formulation.form.problem);
}

// The ticks that a search has had, by its share; UINT64_MAX if it does not run.
static uint64_t progress_of(const Optimiser *optimiser, int search) {
  if (optimiser->has_given_up[search])
    return UINT64_MAX;
  if (search != PLAN)
    return search < optimiser->loop_count &&
                   linear_search_applies(&optimiser->loops[search], &optimiser->settled)
               ? optimiser->loops[search].ticks + (uint64_t)search * SECOND_LOOP_DELAY
               : UINT64_MAX;
  uint64_t ticks = optimiser->portfolio.ticks;
  if (!problem_is_linear(&optimiser->formulation.form.problem) ||
      optimiser->context->options->engine != ENGINE_AUTO)
    return 1 + ticks * 100 / NON_LINEAR_PERCENT;
  return optimiser->target->is_integer ? LINEAR_DELAY + ticks * 100 / INTEGER_PERCENT
                                       : UINT64_MAX - 1;
}

static Outcome run_turn(Optimiser *optimiser, int search) {
  Budget *budget = &optimiser->context->budget;
  uint64_t ticks = search == PLAN ? optimiser->portfolio.ticks : optimiser->loops[search].ticks;
  uint64_t pause_at = budget_pause_at(budget, budget->ticks + SHORTEST_TURN + ticks / TURN_PART);
  double start = clock_seconds();
  Outcome outcome = search == PLAN
                        ? portfolio_search_run(&optimiser->portfolio, &optimiser->settled)
                        : linear_search_run(&optimiser->loops[search], &optimiser->settled);
  optimiser->context->statistics->cdclt_seconds += search == PLAN ? 0 : clock_seconds() - start;
  budget->pause_at = pause_at;
  return outcome;
}

// Soft constraints gain nothing from it, and it needs a rational solution of the problem itself.
static Extended minimise_under_caps(Optimiser *optimiser, Assignment *solution) {
  const Problem *problem = &optimiser->formulation.form.problem;
  bool applies = !optimiser->target->penalties.count && !solution->irrationals.count &&
                 solution->values.count == problem->monomials.count;
  IntVector held = {0};
  FOR_EACH (cap, &optimiser->settled)
    VECTOR_PUSH(&held, cap->variable);
  Extended reached = applies && assignment_complete(solution, problem)
                         ? minimise_solution(problem, optimiser->target->variable, &held, solution,
                                             optimiser->context)
                         : extended_infinity(1);
  VECTOR_FREE(&held);
  return reached;
}

static bool take_solution(Optimiser *optimiser, int search) {
  const Engine *winner = optimiser->portfolio.schedule.winner;
  Assignment solution;
  assignment_copy(&solution,
                  search == PLAN ? winner->solution : optimiser->loops[search].loop.solution);
  Extended reached = minimise_under_caps(optimiser, &solution);
  bool is_adopted = adopt(optimiser, &solution, search == PLAN ? winner->name : "cdclt");
  if (is_adopted && extended_compare(reached, optimiser->goal->ends[UPPER]) < 0)
    extended_set(&optimiser->goal->ends[UPPER], reached);
  real_clear(&reached.value);
  assignment_free(&solution);
  return is_adopted;
}

static bool take_turn(Optimiser *optimiser) {
  int search = 0;
  for (int other = 1; other < SEARCHES; other++)
    search = progress_of(optimiser, other) < progress_of(optimiser, search) ? other : search;
  if (budget_expired(&optimiser->context->budget))
    return fail(optimiser, result_of_failure(&optimiser->context->budget));
  if (progress_of(optimiser, search) == UINT64_MAX || has_run_off(optimiser))
    return fail(optimiser, result_unknown(REASON_INCOMPLETE));
  Outcome outcome = run_turn(optimiser, search);
  optimiser->has_given_up[search] = outcome == OUTCOME_GAVE_UP;
  if (outcome == OUTCOME_SAT && !take_solution(optimiser, search))
    return false;
  if (outcome == OUTCOME_SAT || (outcome == OUTCOME_UNSAT && optimiser->result.has_model))
    report(optimiser, outcome == OUTCOME_SAT);
  return true;
}

static bool close_ends(Optimiser *optimiser, Goal *goal, Target *target) {
  optimiser->goal = goal;
  optimiser->target = target;
  optimiser->first_bits = 0;
  memset(optimiser->has_given_up, 0, sizeof optimiser->has_given_up);
  if (optimiser->result.has_model && !lower_to_model(optimiser))
    return false;
  for (int i = 0; i < optimiser->loop_count; i++)
    linear_search_aim(&optimiser->loops[i], target);
  portfolio_search_aim(&optimiser->portfolio, target);
  while (!target_is_closed(target))
    if (!take_turn(optimiser))
      return false;
  if (!optimiser->result.has_model)
    return fail(optimiser, (CheckResult){.answer = ANSWER_UNSAT, .engine = "cdclt"});
  return true;
}

static void pursue_goals(Optimiser *optimiser) {
  for (int i = 0; i < optimiser->goals->goals.count; i++) {
    Goal *goal = &optimiser->goals->goals.items[i];
    Target *target = &optimiser->formulation.targets.items[i];
    if (!close_ends(optimiser, goal, target))
      return;
    if (optimiser->goals->is_independent)
      continue;
    if (!extended_is_real(goal->ends[UPPER]))
      return;
    Extended just_above = {real_copy(goal->ends[UPPER].value), .epsilon = 1};
    VECTOR_PUSH(&optimiser->settled, (ObjectiveBound){target->variable, just_above});
  }
}

static CheckResult search(Optimiser *optimiser) {
  const Problem *problem = &optimiser->formulation.form.problem;
  bool splits_signs = signs_may_pay(problem);
  LoopStyle styles[MOST_LOOPS] = {
      {.decider = decider_for(problem), .enforcement = splits_signs ? ENFORCE_ALL : ENFORCE_NEEDED},
      {.decider = DECIDER_OWN, .enforcement = ENFORCE_NEEDED}};
  optimiser->loop_count = 1 + splits_signs;
  for (int i = 0; i < optimiser->loop_count; i++)
    linear_search_init(&optimiser->loops[i], problem, styles[i], optimiser->context);
  portfolio_search_init(&optimiser->portfolio, problem, optimiser->context);
  if (budget_expired(&optimiser->context->budget))
    fail(optimiser, result_of_failure(&optimiser->context->budget));
  else
    pursue_goals(optimiser);
  portfolio_search_free(&optimiser->portfolio);
  for (int i = 0; i < optimiser->loop_count; i++)
    linear_search_free(&optimiser->loops[i]);
  FOR_EACH (cap, &optimiser->settled)
    real_clear(&cap->limit.value);
  VECTOR_FREE(&optimiser->settled);
  return optimiser->result;
}

CheckResult optimiser_run(const CheckRequest *request, Goals *goals, Context *context) {
  Optimiser optimiser = {.request = request, .goals = goals, .context = context};
  double start = clock_seconds();
  bool is_encoded = formulation_init(&optimiser.formulation, request, goals, context);
  request->statistics->simplify_seconds += clock_seconds() - start;
  CheckResult result = {.answer = ANSWER_UNSAT, .engine = "simplify"};
  if (!is_encoded)
    result = result_of_failure(&context->budget);
  // An open power could make a bound or a model wrong for the input.
  else if (!optimiser.formulation.is_refuted)
    result = optimiser.formulation.simplified.open_powers.count ? result_unknown(REASON_INCOMPLETE)
                                                                : search(&optimiser);
  formulation_free(&optimiser.formulation);
  return result;
}
