#include "front/api/objectives.h"

#include "core/numbers/algebraic/operations.h"

// An objective is `offset + scale * goal`.
typedef struct {
  int objective;
  Rational scale, offset;
} Scaling;

typedef struct {
  Objectives *objectives;
  Terms *terms;
  Goals goals;
  VECTOR(Scaling) scalings; // by goal
  void (*narrowed)(void *listener, bool has_new_model);
  void *listener;
} Translation;

static void clear_optima(Objectives *objectives) {
  while (objectives->optima.count) {
    Optimum *optimum = &VECTOR_POP(&objectives->optima);
    real_clear(&optimum->ends[LOWER].value);
    real_clear(&optimum->ends[UPPER].value);
  }
}

void objectives_restart(Objectives *objectives) {
  objectives->turn = 0;
  rational_vector_free(&objectives->front);
}

void objectives_free(Objectives *objectives) {
  objectives_restart(objectives);
  clear_optima(objectives);
  symbols_free(&objectives->list);
  VECTOR_FREE(&objectives->softs);
  VECTOR_FREE(&objectives->optima);
}

void objectives_forget_optima(Objectives *objectives) {
  VECTOR_EXTEND(&objectives->optima, objectives_count(objectives));
  for (int i = 0; i < objectives->optima.count; i++)
    for (Side side = LOWER; side <= UPPER; side++)
      extended_set(&objectives->optima.items[i].ends[side], extended_infinity(side_sign(side)));
  objectives_restart(objectives);
}

int objectives_add(Objectives *objectives, SymbolKind kind, Term term, const char *text) {
  return symbols_stage(&objectives->list, text, (Meaning){.kind = kind, .value = term});
}

int objectives_add_soft(Objectives *objectives, Term formula, Term weight, const char *id) {
  int objective = symbols_find(&objectives->list, id);
  if (objective == NO_SYMBOL)
    objective = symbols_add(&objectives->list, id, (Meaning){.kind = SYMBOL_SOFT_GROUP});
  VECTOR_PUSH(&objectives->softs, (SoftConstraint){objective, formula, weight});
  return objective;
}

// Weights become whole and coprime. A negative one weighs the negated formula, less a constant.
static void translate_softs(const Translation *translation, Goal *goal, Scaling *scaling) {
  Terms *terms = translation->terms;
  FOR_EACH (soft, &translation->objectives->softs) {
    Rational weight = term_value(terms, soft->weight);
    if (soft->objective != scaling->objective || rational_is_zero(weight))
      continue;
    VECTOR_PUSH(&goal->softs, (Soft){term_not_if(soft->formula, rational_sign(weight) < 0),
                                     rational_copy(weight)});
    rational_gcd(&scaling->scale, scaling->scale, weight);
    if (rational_sign(weight) < 0)
      rational_add(&scaling->offset, scaling->offset, weight);
  }
  Term zero = terms_constant(terms, rational_of(0)), one = terms_constant(terms, rational_of(1));
  goal->term = zero;
  goal->ends[LOWER] = (Extended){0};
  FOR_EACH (soft, &goal->softs) {
    rational_absolute(&soft->weight, soft->weight);
    rational_divide(&soft->weight, soft->weight, scaling->scale);
    goal->term = terms_add_multiple(terms, goal->term, soft->weight,
                                    terms_ite(terms, soft->formula, zero, one));
  }
  if (!goal->softs.count)
    scaling->scale = rational_of(1);
}

static void add_goal(Translation *translation, int objective) {
  Terms *terms = translation->terms;
  const Meaning *meaning = symbol_meaning(&translation->objectives->list, objective);
  Goal goal = {.ends = {[LOWER] = extended_infinity(-1), [UPPER] = extended_infinity(1)}};
  Scaling scaling = {.objective = objective};
  if (meaning->kind == SYMBOL_SOFT_GROUP) {
    translate_softs(translation, &goal, &scaling);
  } else {
    scaling.scale = rational_of(meaning->kind == SYMBOL_MAXIMISED ? -1 : 1);
    goal.term = terms_add_multiple(terms, terms_constant(terms, rational_of(0)), scaling.scale,
                                   meaning->value);
  }
  VECTOR_PUSH(&translation->goals.goals, goal);
  VECTOR_PUSH(&translation->scalings, scaling);
}

static void translation_free(Translation *translation) {
  goals_free(&translation->goals);
  FOR_EACH (scaling, &translation->scalings) {
    rational_clear(&scaling->scale);
    rational_clear(&scaling->offset);
  }
  VECTOR_FREE(&translation->scalings);
}

// An irrational end that cannot be scaled gives way to the end of the line.
static void scale_end(Extended *result, Extended end, Side side, const Scaling *scaling) {
  int sign = rational_sign(scaling->scale);
  extended_set(result, (Extended){real_of(scaling->offset), .epsilon = sign * end.epsilon});
  if (end.infinity || !real_add_product(&result->value, real_of(scaling->scale), end.value))
    extended_set(result, extended_infinity(sign * (end.infinity ? end.infinity : side_sign(side))));
}

static void read_optima(const Translation *translation) {
  for (int i = 0; i < translation->scalings.count; i++) {
    const Scaling *scaling = &translation->scalings.items[i];
    Optimum *optimum = &translation->objectives->optima.items[scaling->objective];
    for (Side side = LOWER; side <= UPPER; side++)
      scale_end(&optimum->ends[side_scaled(side, rational_sign(scaling->scale))],
                translation->goals.goals.items[i].ends[side], side, scaling);
  }
}

static void pass_on(void *listener, bool has_new_model) {
  const Translation *translation = listener;
  read_optima(translation);
  translation->narrowed(translation->listener, has_new_model);
}

// Among the solutions that no given point dominates, the least in lexicographic order is a new
// point.
static CheckResult find_pareto_point(Translation *translation, CheckRequest request) {
  RationalVector *front = &translation->objectives->front;
  Terms *terms = translation->terms;
  IntVector formulas = {0};
  FOR_EACH (formula, &request.formulas)
    VECTOR_PUSH(&formulas, *formula);
  for (int place = 0; place < front->count;) {
    Term is_dominated = TERM_TRUE;
    FOR_EACH (goal, &translation->goals.goals)
      is_dominated = terms_and(
          terms, is_dominated,
          terms_less_equal(terms, terms_constant(terms, front->items[place++]), goal->term));
    VECTOR_PUSH(&formulas, term_not(is_dominated));
  }
  request.formulas.items = formulas.items;
  request.formulas.count = formulas.count;
  CheckResult result = check_optimum(&request, &translation->goals);
  VECTOR_FREE(&formulas);
  FOR_EACH (goal, &translation->goals.goals)
    if (result.answer == ANSWER_SAT &&
        (!extended_is_real(goal->ends[UPPER]) || goal->ends[UPPER].value.root))
      result =
          (CheckResult){.answer = ANSWER_UNKNOWN, .reason = REASON_INCOMPLETE, .has_model = true};
  for (int i = 0; result.answer == ANSWER_SAT && i < translation->goals.goals.count; i++)
    VECTOR_PUSH(front, rational_copy(translation->goals.goals.items[i].ends[UPPER].value.value));
  return result;
}

CheckResult objectives_check(Objectives *objectives, const CheckRequest *request,
                             void (*narrowed)(void *listener, bool has_new_model), void *listener) {
  int count = objectives_count(objectives);
  Priority priority = count > 1 ? (Priority)request->options->priority : PRIORITY_LEX;
  if (priority != objectives->priority)
    objectives_restart(objectives);
  objectives->priority = priority;
  Translation translation = {.objectives = objectives,
                             .terms = request->terms,
                             .narrowed = narrowed,
                             .listener = listener};
  translation.goals = (Goals){.is_independent = priority == PRIORITY_BOX,
                              .narrowed = narrowed ? pass_on : NULL,
                              .listener = &translation};
  // Under `box`, the objective whose turn it is comes last, so that the model is its own.
  for (int i = 0; i < count; i++)
    add_goal(&translation, priority == PRIORITY_BOX ? (objectives->turn + 1 + i) % count : i);
  clear_optima(objectives);
  VECTOR_EXTEND(&objectives->optima, count);
  CheckResult result = {.answer = ANSWER_UNSAT, .engine = "simplify"};
  if (priority == PRIORITY_PARETO)
    result = find_pareto_point(&translation, *request);
  else if (priority == PRIORITY_LEX || objectives->turn < count)
    result = check_optimum(request, &translation.goals);
  read_optima(&translation);
  translation_free(&translation);
  objectives->is_exhausted = result.answer == ANSWER_UNSAT && objectives->turn > 0;
  objectives->turn += result.answer == ANSWER_SAT && priority != PRIORITY_LEX;
  if (result.answer == ANSWER_UNSAT)
    objectives_restart(objectives);
  return result;
}
