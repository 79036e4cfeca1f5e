#include "hybrid/optimise/optimiser.h"

#include "hybrid/optimise/descent.h"
#include "hybrid/optimise/formulation.h"
#include "hybrid/optimise/linear_search.h"
#include "hybrid/optimise/portfolio_search.h"
#include "hybrid/prepare.h"
#include "theory/minimisation.h"

// The shares of the work. On a linear problem the whole plan helps only with integers, and starts
// late.
enum { LINEAR_SEARCH_SHARE = 2, NON_LINEAR_PLAN_SHARE = 6, INTEGER_PLAN_SHARE = 1 };
enum { INTEGER_PLAN_DELAY = 1500000 };
// For a goal with penalties, cores start first, since they often end the search alone.
enum { BOUNDS_DELAY = 500000, BOUNDS_DELAY_PER_LITERAL = 300 };
// With products or exponentials, the ends of a goal can come ever closer or run off without end.
// The search gives up once their numbers have grown by this many bits.
enum { MOST_GROWTH = 1000 };
// Projection follows the models of a goal from this one on. It gets DESCENT_TICKS, and one part in
// DESCENT_PART of all work.
enum { FIRST_DESCENT = 4, DESCENT_TICKS = 1000000, DESCENT_PART = 8 };

typedef struct {
  const CheckRequest *request;
  Goals *goals;
  Context *context;
  Formulation formulation;
  LinearSearch linear[2]; // by Method
  PortfolioSearch portfolio;
  ObjectiveBounds settled;
  Goal *goal; // at hand
  Target *target;
  CheckResult result; // sat from the first model on, until something fails
  int64_t first_bits; // length of the first finite upper end; 0 while there is none
  int model_count;    // for the goal at hand
  uint64_t descent_ticks;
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

// These steps run without limits, since a limit halfway would lose the model.
static bool lower_to_model(Optimiser *optimiser) {
  Real value;
  if (!history_evaluate(optimiser->request->history, optimiser->goal->term, NULL, &value))
    return fail(optimiser, result_unknown(REASON_TOO_LARGE));
  extended_set(&optimiser->goal->ends[UPPER], (Extended){.value = value});
  return true;
}

// Whether the goal is under the limit, judged by its term as the user wrote it.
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
  const Problem *problem = &optimiser->formulation.form.problem;
  const Extended *ends = optimiser->goal->ends;
  if (!optimiser->first_bits && !ends[UPPER].infinity)
    optimiser->first_bits = bits_of(ends[UPPER]);
  return MAX(bits_of(ends[LOWER]), bits_of(ends[UPPER])) > optimiser->first_bits + MOST_GROWTH &&
         (!problem_is_linear(problem) || problem_has_exponential(problem));
}

// Over the linear reals, the whole plan runs only if the linear search gives up.
static PlanEntry entry_of_portfolio(const Optimiser *optimiser) {
  if (!problem_is_linear(&optimiser->formulation.form.problem) ||
      optimiser->context->options->engine != ENGINE_AUTO)
    return (PlanEntry){.share = NON_LINEAR_PLAN_SHARE, .delay = 1};
  return (PlanEntry){.share = INTEGER_PLAN_SHARE,
                     .delay = optimiser->target->is_integer ? INTEGER_PLAN_DELAY : INT64_MAX / 2};
}

static void schedule_searches(Optimiser *optimiser, Schedule *schedule) {
  bool counts = optimiser->target->penalties.count > 0;
  int64_t delay = BOUNDS_DELAY + (int64_t)BOUNDS_DELAY_PER_LITERAL *
                                     optimiser->formulation.form.problem.literals.count;
  Plan plan = {.items = {[BY_BOUNDS] = {.share = LINEAR_SEARCH_SHARE, .delay = counts * delay},
                         [BY_CORES] = {.share = counts * LINEAR_SEARCH_SHARE},
                         entry_of_portfolio(optimiser)},
               .count = 3};
  schedule_init(schedule, &optimiser->formulation.form.problem, plan, optimiser->context);
  for (Method method = BY_BOUNDS; method <= BY_CORES; method++) {
    linear_search_aim(&optimiser->linear[method], optimiser->target);
    schedule->members.items[method].engine = &optimiser->linear[method].engine;
  }
  portfolio_search_aim(&optimiser->portfolio, optimiser->target);
  VECTOR_LAST(&schedule->members).engine = &optimiser->portfolio.engine;
}

// Improves a solution by the primal simplex, while the earlier goals keep their values. That does
// nothing for soft constraints, and needs a rational solution of the problem itself.
static Extended minimise_under_bounds(Optimiser *optimiser, Assignment *solution) {
  const Problem *problem = &optimiser->formulation.form.problem;
  bool applies = !optimiser->goal->softs.count && !solution->irrationals.count &&
                 solution->values.count == problem->monomials.count;
  IntVector held = {0};
  FOR_EACH (bound, &optimiser->settled)
    VECTOR_PUSH(&held, bound->variable);
  Extended reached = applies && assignment_complete(solution, problem)
                         ? minimise_solution(problem, optimiser->target->variable, &held, solution,
                                             optimiser->context)
                         : extended_infinity(1);
  VECTOR_FREE(&held);
  return reached;
}

// The ends of a goal over the integers are those of models, unless they are infinite.
static void lower_by_projection(Optimiser *optimiser) {
  Budget *budget = &optimiser->context->budget;
  Goal *goal = optimiser->goal;
  uint64_t start = budget->ticks,
           earned = DESCENT_TICKS + (start + budget->other_ticks) / DESCENT_PART;
  if (++optimiser->model_count < FIRST_DESCENT || goal->softs.count || goal->ends[UPPER].infinity ||
      2 * optimiser->descent_ticks > earned ||
      problem_is_linear(&optimiser->formulation.form.problem))
    return;
  Extended end = {0};
  if (descend(optimiser->request, optimiser->goals, optimiser->settled.count, goal,
              earned - optimiser->descent_ticks, budget, &end) &&
      (end.infinity || !optimiser->target->is_integer) &&
      extended_compare(end, goal->ends[UPPER]) < 0)
    extended_set(&goal->ends[UPPER], end);
  optimiser->descent_ticks += budget->ticks - start;
  real_clear(&end.value);
}

static bool take_solution(Optimiser *optimiser, const Engine *winner) {
  Assignment solution;
  assignment_copy(&solution, winner->solution);
  Extended reached = minimise_under_bounds(optimiser, &solution);
  bool is_adopted = adopt(optimiser, &solution, winner->name);
  if (is_adopted && extended_compare(reached, optimiser->goal->ends[UPPER]) < 0)
    extended_set(&optimiser->goal->ends[UPPER], reached);
  if (is_adopted)
    lower_by_projection(optimiser);
  real_clear(&reached.value);
  assignment_free(&solution);
  return is_adopted;
}

// Runs the searches until one of them moves an end.
static bool narrow(Optimiser *optimiser, Schedule *schedule) {
  Outcome outcome = has_run_off(optimiser) ? OUTCOME_GAVE_UP : schedule_run(schedule);
  if (outcome == OUTCOME_PAUSED)
    return fail(optimiser, result_of_failure(&optimiser->context->budget));
  if (outcome == OUTCOME_GAVE_UP)
    return fail(optimiser, result_unknown(REASON_INCOMPLETE));
  if (outcome == OUTCOME_SAT && !take_solution(optimiser, schedule->winner))
    return false;
  if (optimiser->result.has_model)
    report(optimiser, outcome == OUTCOME_SAT);
  return true;
}

static bool close_ends(Optimiser *optimiser, Goal *goal, Target *target) {
  optimiser->goal = goal;
  optimiser->target = target;
  optimiser->first_bits = 0;
  optimiser->model_count = 0;
  if (optimiser->result.has_model && !lower_to_model(optimiser))
    return false;
  Schedule schedule;
  schedule_searches(optimiser, &schedule);
  bool goes_on = true;
  while (goes_on && !target_is_closed(target))
    goes_on = narrow(optimiser, &schedule);
  schedule_free(&schedule);
  if (!goes_on)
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
  Crew crew;
  crew_init(&crew, optimiser->context, true);
  for (Method method = BY_BOUNDS; method <= BY_CORES; method++)
    linear_search_init(&optimiser->linear[method], method, problem, &optimiser->settled, &crew);
  portfolio_search_init(&optimiser->portfolio, problem, &optimiser->settled, &crew);
  if (budget_expired(&optimiser->context->budget))
    fail(optimiser, result_of_failure(&optimiser->context->budget));
  else
    pursue_goals(optimiser);
  portfolio_search_free(&optimiser->portfolio);
  linear_search_free(&optimiser->linear[BY_BOUNDS]);
  linear_search_free(&optimiser->linear[BY_CORES]);
  crew_free(&crew);
  FOR_EACH (bound, &optimiser->settled)
    real_clear(&bound->limit.value);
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
  // Simplification relaxes a power that it cannot define, which could make a bound or a model wrong
  // for the input.
  else if (!optimiser.formulation.is_refuted)
    result = optimiser.formulation.simplified.open_powers.count ? result_unknown(REASON_INCOMPLETE)
                                                                : search(&optimiser);
  formulation_free(&optimiser.formulation);
  return result;
}
