#include "hybrid/incremental/history.h"

// A patch looks for unused points beyond the arguments, which must not lead it to long numbers.
enum { LONGEST_NOTED_ARGUMENT = 28 };

void history_init(History *history, const Terms *terms) {
  *history =
      (History){.evaluator = {.terms = terms, .model = &history->model}, .copier.source = terms};
}

void history_free(History *history) {
  incremental_delete(history->incremental);
  VECTOR_FREE(&history->marks);
  copier_free(&history->copier);
  evaluator_free(&history->evaluator);
  model_free(&history->model);
}

void history_reset(History *history) {
  history_free(history);
  history_init(history, history->evaluator.terms);
}

void history_truncate(History *history) {
  evaluator_truncate(&history->evaluator);
  // A later symbol may take the place of one of another sort.
  model_truncate(&history->model, history->evaluator.terms);
  if (history->incremental)
    incremental_truncate(history->incremental);
}

static int last_mark(const History *history) {
  return history->marks.count ? VECTOR_LAST(&history->marks) : 0;
}

static void rewind_to(History *history, int length) {
  evaluator_rewind(&history->evaluator, length);
  while (last_mark(history) > length)
    history->marks.count--;
}

void history_retreat(History *history, int assertions) {
  history->marks.count = MIN(history->marks.count, assertions);
  rewind_to(history, last_mark(history));
}

static void note_value(History *history, Real value) {
  history->longest_value = MAX(history->longest_value, rational_bits(value.value));
}

static void note_argument(History *history, Real argument) {
  if (rational_bits(argument.value) <= LONGEST_NOTED_ARGUMENT)
    history->farthest_argument =
        MAX(history->farthest_argument, llabs((int64_t)real_to_double(argument)));
}

void history_adopt(History *history, Model *model) {
  SWAP(history->model, *model);
  model_free(model);
  model_truncate(&history->model, history->evaluator.terms);
  history->longest_value = history->farthest_argument = 0;
  FOR_EACH (value, &history->model.values)
    note_value(history, *value);
  FOR_EACH (entry, &history->model.entries)
    note_value(history, entry->result);
  FOR_EACH (argument, &history->model.arguments)
    note_argument(history, *argument);
  evaluator_follow(&history->evaluator);
  rewind_to(history, history->evaluator.trail.count);
}

void history_set_values(History *history, const IntVector *variables, const RealVector *values) {
  Evaluator *evaluator = &history->evaluator;
  int unchanged = evaluator->trail.count;
  for (int i = 0; i < variables->count; i++) {
    int ordinal = term_ordinal(evaluator->terms, variables->items[i]);
    if (real_compare(model_get(&history->model, ordinal), values->items[i]) == 0)
      continue;
    if (evaluator_knows(evaluator, variables->items[i]))
      unchanged = MIN(unchanged, evaluator_position(evaluator, variables->items[i]) - 1);
    model_set(&history->model, ordinal, values->items[i]);
    note_value(history, values->items[i]);
  }
  evaluator_follow_variables(evaluator, unchanged);
  rewind_to(history, evaluator->trail.count);
}

void history_set_result(History *history, int function, const Real *arguments, int count,
                        Real result) {
  Model *model = &history->model;
  for (int i = 0; i < count; i++)
    note_argument(history, arguments[i]);
  if (real_compare(model_apply(model, function, arguments, count), result) == 0)
    return;
  int read = model_find_entry(&history->evaluator.reads, function, arguments, count);
  if (read >= 0)
    rewind_to(history, history->evaluator.read_places.items[read]);
  int place = model_find_entry(model, function, arguments, count);
  if (place >= 0)
    real_set(&model->entries.items[place].result, result);
  else
    model_set_entry(model, function, arguments, count, result);
  note_value(history, result);
}

void history_drop_unread_entries(History *history) {
  for (Model *model = &history->model; model->entries.count; model_pop_entry(model)) {
    const ModelEntry *last = &VECTOR_LAST(&model->entries);
    if (!last->count || model_find_entry(&history->evaluator.reads, last->function,
                                         model_point(model, last), last->count) >= 0)
      return;
  }
}

bool history_evaluate(History *history, Term term, Budget *budget, Real *value) {
  history->evaluator.budget = budget;
  return evaluate(&history->evaluator, term, value);
}

static CheckResult verify_from(History *history, Formulas formulas, int first, Budget *budget,
                               const char *engine) {
  for (int i = first; i < formulas.count; i++) {
    Real truth;
    if (!history_evaluate(history, formulas.items[i], budget, &truth))
      return result_of_failure(budget);
    if (real_is_zero(truth))
      return result_unknown(REASON_INVALID_MODEL);
  }
  return (CheckResult){.answer = ANSWER_SAT, .engine = engine, .has_model = true};
}

CheckResult history_verify(History *history, Formulas formulas, Budget *budget,
                           const char *engine) {
  return verify_from(history, formulas, 0, budget, engine);
}

static bool is_known_true(History *history, Term formula) {
  Real truth;
  return evaluator_knows(&history->evaluator, formula) &&
         history_evaluate(history, formula, NULL, &truth) && !real_is_zero(truth);
}

void history_catch_up(History *history, Formulas formulas) {
  assert(history->marks.count <= formulas.stacked);
  for (int i = history->marks.count;
       i < formulas.stacked && is_known_true(history, formulas.items[i]); i++)
    VECTOR_PUSH(&history->marks, MAX(last_mark(history),
                                     evaluator_position(&history->evaluator, formulas.items[i])));
}

CheckResult history_verify_changes(History *history, Formulas formulas, Budget *budget,
                                   const char *engine) {
  assert(last_mark(history) <= history->evaluator.trail.count);
  CheckResult result = verify_from(history, formulas, history->marks.count, budget, engine);
  history_catch_up(history, formulas);
  return result;
}
