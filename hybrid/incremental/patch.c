#include "hybrid/incremental/patch.h"

#include "hybrid/from_scratch.h"

// The incremental search costs less on a formula that is smaller than this many times the change.
enum { LEAST_RATIO = 32, SMALLEST_CHANGE = 20 };
enum { TICKS_AT_LEAST = 5000, TICKS_PER_TERM = 200 };

typedef struct {
  History *history;
  Terms terms;
  IntVector formulas;
} Patch;

bool patch_applies(const History *history, Formulas formulas) {
  return history->verified > 0 && history->verified < formulas.count &&
         terms_size(history->evaluator.terms) >= LEAST_RATIO * SMALLEST_CHANGE;
}

// An irrational value has no term. Its variable comes out free, as a function does, and is not
// patched.
static Term replace_by_value(void *client, Term term) {
  Patch *patch = client;
  Sort sort = term_sort(patch->history->evaluator.terms, term);
  Real value;
  if (term_kind(patch->history->evaluator.terms, term) == KIND_FUNCTION ||
      !evaluator_knows(&patch->history->evaluator, term) ||
      !history_evaluate(patch->history, term, NULL, &value) || value.root)
    return TERM_NONE;
  if (sort == SORT_BOOL)
    return real_is_zero(value) ? TERM_FALSE : TERM_TRUE;
  return terms_number(&patch->terms, sort, value.value);
}

static bool copy_new_formulas(Patch *patch, Formulas formulas, Budget *budget) {
  Copier *copier = &patch->history->copier;
  copier->target = &patch->terms;
  copier->replace = replace_by_value;
  copier->client = patch;
  for (int i = patch->history->verified; i < formulas.count; i++) {
    Term copy =
        copier_copy(copier, formulas.items[i], terms_size(copier->source) / LEAST_RATIO, budget);
    if (!copy)
      return false;
    VECTOR_PUSH(&patch->formulas, copy);
  }
  return true;
}

static void take_values(Patch *patch, const Model *model) {
  History *history = patch->history;
  const Copier *copier = &history->copier;
  FOR_EACH (term, &copier->copied)
    if (term_kind(copier->source, *term) == KIND_VARIABLE &&
        !evaluator_knows(&history->evaluator, *term))
      history_extend(history, *term,
                     model_get(model, term_ordinal(&patch->terms, copier_get(copier, *term))));
}

static void search(Patch *patch, Context *outer) {
  Options options = *outer->options;
  options.engine = ENGINE_SLS;
  options.threads = 1;
  uint64_t ticks = TICKS_AT_LEAST + TICKS_PER_TERM * (uint64_t)terms_size(&patch->terms);
  Context context = context_start(&options, outer->statistics,
                                  limits_with_ticks(budget_limits_left(&outer->budget), ticks));
  Model model = {0};
  if (solve_from_scratch(&patch->terms, patch->formulas.items, patch->formulas.count, &context,
                         &model)
          .answer == ANSWER_SAT)
    take_values(patch, &model);
  model_free(&model);
  budget_spend(&outer->budget, (int64_t)context.budget.ticks);
}

void patch_model(History *history, Formulas formulas, Context *context) {
  Patch patch = {.history = history};
  terms_init(&patch.terms);
  if (copy_new_formulas(&patch, formulas, &context->budget) && patch.terms.variable_count)
    search(&patch, context);
  copier_clear(&history->copier);
  terms_free(&patch.terms);
  VECTOR_FREE(&patch.formulas);
}
