#include "hybrid/optimise/limit.h"

#include "hybrid/from_scratch.h"
#include "hybrid/optimise/formulation.h"
#include "hybrid/optimise/hyperreal.h"
#include "hybrid/optimise/optimiser.h"

// A model is close to an optimum if it is within 1 / closeness of it, or below -closeness if there
// is no bound. A proof tries these in turn.
static const int64_t closenesses[] = {1 << 4, 1 << 16, (int64_t)1 << 60};

// A goal over hyperreals is optimised as these ordinary goals, its stages, in lexicographic order.
// The first has its penalties as soft constraints, if any, so that cores can be used on them.
enum { STAGE_SOFTS, STAGE_INFINITE, STAGE_STANDARD, STAGE_INFINITESIMAL, STAGES };

typedef struct {
  const CheckRequest *request;
  Goals *goals;
  int settled; // the goals whose optima were known at the start
  Context *context;
  Goals stages; // STAGES of them for each later goal
  bool is_linear;
} Limit;

static Term number(Terms *terms, int value) {
  return terms_constant(terms, rational_of(value));
}

static Term sign_of(Terms *terms, Term term) {
  Term zero = number(terms, 0), minus_one = number(terms, -1);
  Term if_not_positive = terms_ite(terms, terms_less_equal(terms, zero, term), zero, minus_one);
  Term is_not_positive = terms_less_equal(terms, term, zero);
  return terms_ite(terms, is_not_positive, if_not_positive, number(terms, 1));
}

static Goal open_goal(Term term) {
  return (Goal){term, .ends = {[LOWER] = extended_infinity(-1), [UPPER] = extended_infinity(1)}};
}

static Goal soft_stage(const HyperrealProblem *lifted, const Target *target) {
  Terms *terms = lifted->terms;
  Term zero = number(terms, 0), one = number(terms, 1);
  Goal stage = {zero, .ends[UPPER] = extended_infinity(1)};
  FOR_EACH (penalty, &target->penalties) {
    Term holds = term_of_bound(terms, lifted->values.items[penalty->variable].parts[PART_STANDARD],
                               side_opposite(penalty->side), penalty->limit);
    VECTOR_PUSH(&stage.softs, (Soft){holds, rational_copy(penalty->weight)});
    stage.term =
        terms_add_multiple(terms, stage.term, penalty->weight, terms_ite(terms, holds, zero, one));
  }
  return stage;
}

// Of the infinite and the infinitesimal part only the sign counts, and an infinite value has no
// other part that counts.
static void add_stages(Limit *limit, const HyperrealProblem *lifted, const Target *target) {
  Terms *terms = lifted->terms;
  const Term *parts = lifted->values.items[target->variable].parts;
  Term zero = number(terms, 0), is_finite = terms_equal(terms, parts[PART_INFINITE], zero);
  VECTOR_PUSH(&limit->stages.goals, soft_stage(lifted, target));
  VECTOR_PUSH(&limit->stages.goals, open_goal(sign_of(terms, parts[PART_INFINITE])));
  VECTOR_PUSH(&limit->stages.goals,
              open_goal(terms_ite(terms, is_finite, parts[PART_STANDARD], zero)));
  Term side = sign_of(terms, parts[PART_INFINITESIMAL]);
  VECTOR_PUSH(&limit->stages.goals, open_goal(terms_ite(terms, is_finite, side, zero)));
}

static Term tends_to(Terms *terms, Hyperreal value, Extended optimum) {
  Term zero = number(terms, 0);
  if (optimum.infinity)
    return term_not(terms_less_equal(terms, zero, value.parts[PART_INFINITE]));
  if (optimum.epsilon)
    value.parts[PART_INFINITESIMAL] = zero;
  return hyperreal_bound(terms, value, UPPER, optimum.value.value);
}

// Optimises the stages. Their models are not those of the input, so they get a history of their
// own.
static void optimise_stages(Limit *limit, const Formulation *formulation) {
  CheckRequest request = *limit->request;
  HyperrealProblem lifted;
  hyperreal_problem_init(&lifted, &formulation->form.problem, request.terms);
  for (int i = 0; i < limit->goals->goals.count; i++) {
    const Target *target = &formulation->targets.items[i];
    if (i < limit->settled)
      VECTOR_PUSH(&lifted.formulas, tends_to(request.terms, lifted.values.items[target->variable],
                                             target->ends[UPPER]));
    else
      add_stages(limit, &lifted, target);
  }
  History history;
  history_init(&history, request.terms);
  request.history = &history;
  request.formulas = (Formulas){.items = lifted.formulas.items, .count = lifted.formulas.count};
  optimiser_run(&request, &limit->stages, limit->context);
  history_free(&history);
  hyperreal_problem_free(&lifted);
}

// Optimises the later goals over the hyperreals. A failure leaves stages missing or open.
static void find_limits(Limit *limit) {
  Formulation formulation;
  if (formulation_init(&formulation, limit->request, limit->goals, limit->context) &&
      !formulation.is_refuted &&
      hyperreal_problem_exists(&formulation.form.problem, limit->request->terms)) {
    limit->is_linear = problem_is_linear(&formulation.form.problem);
    optimise_stages(limit, &formulation);
  }
  formulation_free(&formulation);
}

// Borrows the best hyperreal value of a goal. Fails if one of its stages is open.
static bool read_stages(const Limit *limit, int goal, Extended *value) {
  if (!limit->stages.goals.count)
    return false;
  const Goal *stages = &limit->stages.goals.items[(size_t)STAGES * (goal - limit->settled)];
  for (int i = 0; i < STAGES; i++)
    if (extended_compare(stages[i].ends[LOWER], stages[i].ends[UPPER]) != 0 ||
        !extended_is_real(stages[i].ends[UPPER]))
      return false;
  *value = (Extended){.value = stages[STAGE_STANDARD].ends[UPPER].value,
                      .infinity = real_sign(stages[STAGE_INFINITE].ends[UPPER].value),
                      .epsilon = real_sign(stages[STAGE_INFINITESIMAL].ends[UPPER].value)};
  return true;
}

static Term is_close(Terms *terms, const Goal *goal, int64_t closeness) {
  Extended optimum = goal->ends[UPPER];
  if (optimum.infinity > 0)
    return TERM_TRUE;
  Rational bound = {0};
  if (optimum.infinity)
    bound = rational_of(-closeness);
  else if (optimum.epsilon > 0)
    rational_divide(&bound, rational_of(1), rational_of(closeness));
  rational_add(&bound, bound, optimum.value.value);
  Term constant = terms_constant(terms, bound);
  rational_clear(&bound);
  if (extended_is_real(optimum))
    return terms_equal(terms, goal->term, constant);
  return term_not(terms_less_equal(terms, constant, goal->term));
}

// The formulas of the request, and that the first goals are close to their optima.
static IntVector close_formulas(const Limit *limit, int goal_count, int64_t closeness) {
  IntVector formulas = {0};
  FOR_EACH (formula, &limit->request->formulas)
    VECTOR_PUSH(&formulas, *formula);
  for (int i = 0; i < goal_count; i++)
    VECTOR_PUSH(&formulas,
                is_close(limit->request->terms, &limit->goals->goals.items[i], closeness));
  return formulas;
}

// Raises the lower end of a goal to its optimum among the models that are close to earlier optima.
static void bound_from_below(Limit *limit, int goal, int64_t closeness) {
  IntVector formulas = close_formulas(limit, goal, closeness);
  CheckRequest request = *limit->request;
  request.formulas.items = formulas.items;
  request.formulas.count = formulas.count;
  Goals alone = {.goals = {.items = &limit->goals->goals.items[goal], .count = 1}};
  extended_set(&alone.goals.items->ends[UPPER], extended_infinity(1));
  optimiser_run(&request, &alone, limit->context);
  VECTOR_FREE(&formulas);
}

static bool settle(Limit *limit, int goal) {
  Extended best, *ends = limit->goals->goals.items[goal].ends;
  if (!read_stages(limit, goal, &best))
    return false;
  if (limit->is_linear)
    extended_set(&ends[LOWER], best);
  for (int i = 0; i < COUNT_OF(closenesses) && extended_compare(ends[LOWER], best) < 0; i++) {
    bound_from_below(limit, goal, closenesses[i]);
  }
  extended_set(&ends[UPPER], best);
  return extended_compare(ends[LOWER], best) == 0;
}

// Finds a model that attains each optimum that is an ordinary number.
static bool find_model(Limit *limit) {
  const CheckRequest *request = limit->request;
  IntVector formulas = close_formulas(limit, limit->goals->goals.count, closenesses[0]);
  Model model = {0};
  bool is_found =
      solve_from_scratch(request->terms, formulas.items, formulas.count, limit->context, &model)
          .answer == ANSWER_SAT;
  if (is_found)
    history_adopt(request->history, &model);
  model_free(&model);
  VECTOR_FREE(&formulas);
  return is_found;
}

static bool is_irrational(const Goal *goal) {
  return goal->ends[UPPER].value.root != NULL;
}

// No term has an irrational value, so only the last optimum may be one. The proof that nothing is
// better has then left a model that attains it.
static bool settle_all(Limit *limit) {
  const Goal *goals = limit->goals->goals.items;
  int count = limit->goals->goals.count;
  for (int i = 0; i < limit->settled; i++)
    if (is_irrational(&goals[i]))
      return false;
  find_limits(limit);
  for (int i = limit->settled; i < count; i++)
    if (!settle(limit, i) || (is_irrational(&goals[i]) && i + 1 < count))
      return false;
  return is_irrational(&goals[count - 1]) || find_model(limit);
}

CheckResult optimise_in_the_limit(const CheckRequest *request, Goals *goals, int settled,
                                  Context *context) {
  Limit limit = {.request = request, .goals = goals, .settled = settled, .context = context};
  bool is_proven = settle_all(&limit);
  goals_free(&limit.stages);
  Budget unlimited = budget_start((Limits){0});
  CheckResult result = history_verify(request->history, request->formulas, &unlimited, "cdclt");
  if (!result.has_model)
    return result;
  if (goals->narrowed)
    goals->narrowed(goals->listener, is_proven);
  if (!is_proven)
    result = context->budget.expiry ? result_of_failure(&context->budget)
                                    : result_unknown(REASON_INCOMPLETE);
  result.has_model = true;
  return result;
}
