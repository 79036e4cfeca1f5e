#include "hybrid/incremental/excerpt.h"

#include "hybrid/from_scratch.h"

// An irrational value has no term. Its variable comes out free, and is not written back.
static Term replace_by_value(void *client, Term term) {
  Excerpt *excerpt = client;
  const Evaluator *evaluator = &excerpt->history->evaluator;
  TermKind kind = term_kind(evaluator->terms, term);
  Real value;
  excerpt->has_array |= term_is_array(evaluator->terms, term);
  if (excerpt->has_array || !excerpt->keeps_known || kind == KIND_FUNCTION || kind == KIND_NUMBER ||
      !evaluator_knows(evaluator, term) ||
      !history_evaluate(excerpt->history, term, NULL, &value) || value.root)
    return TERM_NONE;
  excerpt->latest_position = MAX(excerpt->latest_position, evaluator_position(evaluator, term));
  Sort sort = term_sort(evaluator->terms, term);
  if (sort == SORT_BOOL)
    return real_is_zero(value) ? TERM_FALSE : TERM_TRUE;
  return terms_number(&excerpt->terms, sort, value.value);
}

void excerpt_init(Excerpt *excerpt, History *history, bool keeps_known) {
  assert(!history->copier.copied.count);
  *excerpt = (Excerpt){.history = history,
                       .keeps_known = keeps_known,
                       .evaluator = {.terms = &excerpt->terms, .model = &excerpt->model}};
  terms_init(&excerpt->terms);
  history->copier.target = &excerpt->terms;
  history->copier.replace = replace_by_value;
  history->copier.client = excerpt;
}

void excerpt_free(Excerpt *excerpt) {
  copier_clear(&excerpt->history->copier);
  evaluator_free(&excerpt->evaluator);
  model_free(&excerpt->model);
  VECTOR_FREE(&excerpt->formulas);
  terms_free(&excerpt->terms);
}

bool excerpt_copy(Excerpt *excerpt, Formulas formulas, int first, int most, Budget *budget) {
  if (formulas.count - first > most)
    return false;
  for (int i = first; i < formulas.count; i++) {
    Term copy = copier_copy(&excerpt->history->copier, formulas.items[i], most, budget);
    if (!copy || excerpt->has_array)
      return false;
    VECTOR_PUSH(&excerpt->formulas, copy);
  }
  return true;
}

static bool is_satisfied(Excerpt *excerpt, Budget *budget) {
  excerpt->evaluator.budget = budget;
  FOR_EACH (formula, &excerpt->formulas) {
    Real truth;
    if (!evaluate(&excerpt->evaluator, *formula, &truth) || real_is_zero(truth))
      return false;
  }
  return true;
}

CheckResult excerpt_solve(Excerpt *excerpt, EngineChoice engine, uint64_t ticks, Context *outer) {
  Options options = *outer->options;
  options.engine = engine;
  options.threads = 1;
  Limits limits = limits_with_ticks(budget_limits_left(&outer->budget), ticks);
  Context context = context_start(&options, outer->statistics, limits);
  evaluator_rewind(&excerpt->evaluator, 0);
  model_free(&excerpt->model);
  int size = terms_size(&excerpt->terms);
  CheckResult result = solve_from_scratch(&excerpt->terms, excerpt->formulas.items,
                                          excerpt->formulas.count, &context, &excerpt->model);
  terms_truncate(&excerpt->terms, size);
  model_truncate(&excerpt->model, &excerpt->terms);
  budget_spend(&outer->budget, (int64_t)context.budget.ticks);
  if (result.answer == ANSWER_SAT && !is_satisfied(excerpt, &outer->budget))
    return result_unknown(REASON_INCOMPLETE);
  return result;
}

IntVector excerpt_original_functions(const Excerpt *excerpt) {
  const Copier *copier = &excerpt->history->copier;
  IntVector originals = {0};
  for (int function = 0; function < BUILT_IN_FUNCTIONS; function++)
    VECTOR_PUSH(&originals, function);
  FOR_EACH (term, &copier->copied)
    if (term_kind(copier->source, *term) == KIND_FUNCTION)
      int_map_set(&originals, term_ordinal(&excerpt->terms, copier_get(copier, *term)),
                  term_ordinal(copier->source, *term));
  return originals;
}

IntVector excerpt_unknowns(const Excerpt *excerpt) {
  const History *history = excerpt->history;
  IntVector variables = {0};
  FOR_EACH (term, &history->copier.copied)
    if (term_kind(history->copier.source, *term) == KIND_VARIABLE &&
        !(excerpt->keeps_known && evaluator_knows(&history->evaluator, *term)))
      VECTOR_PUSH(&variables, *term);
  return variables;
}

static void write_values(const Excerpt *excerpt) {
  IntVector variables = excerpt_unknowns(excerpt);
  RealVector values = {0}; // borrowed
  FOR_EACH (variable, &variables) {
    Term copy = copier_get(&excerpt->history->copier, *variable);
    VECTOR_PUSH(&values, model_get(&excerpt->model, term_ordinal(&excerpt->terms, copy)));
  }
  history_set_values(excerpt->history, &variables, &values);
  VECTOR_FREE(&values);
  VECTOR_FREE(&variables);
}

void excerpt_write_back(const Excerpt *excerpt) {
  History *history = excerpt->history;
  write_values(excerpt);
  history_drop_unread_entries(history);
  IntVector originals = excerpt_original_functions(excerpt);
  const Model *reads = &excerpt->evaluator.reads;
  FOR_EACH (read, &reads->entries)
    history_set_result(history, originals.items[read->function], model_point(reads, read),
                       read->count, read->result);
  VECTOR_FREE(&originals);
}
