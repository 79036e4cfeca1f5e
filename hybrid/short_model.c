#include "hybrid/short_model.h"

// The bits of a magnitude, for each kind of client.
static const int lengths[] = {31, 62};
// A fraction may move by one over these.
static const int64_t tolerances[] = {1, 1 << 6, 1 << 14, 1 << 26};

typedef struct {
  const CheckRequest *request;
  IntVector formulas; // those of the request, and then the bounds and values that have been kept
  IntVector unknowns; // the variables and applications whose values a client may read
  Model best;
  int64_t best_length, ticks_left;
  bool may_be_irrational; // the first model was
} Shortener;

static Real value_of(const Shortener *shortener, Term unknown) {
  Real value = {0};
  history_evaluate(shortener->request->history, unknown, NULL, &value);
  return value;
}

// Fewer clients read a root than a long number, so a model must not gain one.
static int64_t longest_value(const Shortener *shortener) {
  int64_t longest = 0;
  FOR_EACH (unknown, &shortener->unknowns) {
    Real value = value_of(shortener, *unknown);
    if (value.root && !shortener->may_be_irrational)
      return INT64_MAX;
    longest = MAX(longest, rational_bits(value.value));
  }
  return longest;
}

static bool is_long(Real value) {
  return rational_bits(value.value) > lengths[0];
}

bool has_long_number(const History *history) {
  const Model *model = &history->model;
  if (history->longest_value <= lengths[0])
    return false;
  FOR_EACH (value, &model->values)
    if (is_long(*value))
      return true;
  FOR_EACH (entry, &model->entries)
    if (is_long(entry->result))
      return true;
  return false;
}

// A variable that no formula has may still have a long value from an earlier check.
static void collect_unknowns(Shortener *shortener) {
  const Terms *terms = shortener->request->terms;
  IntVector uses = terms_count_uses(terms, &shortener->formulas);
  for (int index = 1; index < uses.count; index++) {
    Term term = term_at(index);
    bool is_variable = term_kind(terms, term) == KIND_VARIABLE;
    if ((!is_variable && term_kind(terms, term) != KIND_APPLY) ||
        !type_is_number(term_type(terms, term)) ||
        !(uses.items[index] || (is_variable && is_long(value_of(shortener, term)))))
      continue;
    VECTOR_PUSH(&shortener->unknowns, term);
    shortener->may_be_irrational |= value_of(shortener, term).root != NULL;
  }
  VECTOR_FREE(&uses);
}

static void return_to(Shortener *shortener, const Model *model) {
  Model copy = model_copy(model);
  history_adopt(shortener->request->history, &copy);
}

// Checks with one more formula, and keeps that if there is a model. Each trial may take half of the
// work that is left.
static bool try_with(Shortener *shortener, Term formula) {
  CheckRequest request = *shortener->request;
  Budget limits = budget_start(request.limits);
  if (shortener->ticks_left <= 1 || budget_expired(&limits))
    return false;
  VECTOR_PUSH(&shortener->formulas, formula);
  request.formulas.items = shortener->formulas.items;
  request.formulas.count = shortener->formulas.count;
  request.limits = limits_with_ticks(request.limits, (uint64_t)shortener->ticks_left / 2);
  Model before = model_copy(&request.history->model);
  CheckResult result = check_satisfiability(&request);
  shortener->ticks_left -= (int64_t)result.ticks + 10 * (int64_t)terms_size(request.terms);
  if (result.answer != ANSWER_SAT) {
    shortener->formulas.count--;
    history_adopt(request.history, &before);
  }
  model_free(&before);
  return result.answer == ANSWER_SAT;
}

static Term box(const Shortener *shortener, int length) {
  Terms *terms = shortener->request->terms;
  int64_t most = ((int64_t)1 << length) - 1;
  Term low = terms_constant(terms, rational_of(-most));
  Term high = terms_constant(terms, rational_of(most));
  IntVector bounds = {0};
  FOR_EACH (unknown, &shortener->unknowns) {
    VECTOR_PUSH(&bounds, terms_less_equal(terms, low, *unknown));
    VECTOR_PUSH(&bounds, terms_less_equal(terms, *unknown, high));
  }
  Term all = terms_make(terms, KIND_AND, SORT_BOOL, bounds.items, bounds.count);
  VECTOR_FREE(&bounds);
  return all;
}

// The simplest number between the value and a point on one side of it.
static Term number_beside(Terms *terms, Real value, Side side, int64_t tolerance) {
  Real ends[2] = {real_copy(value), real_copy(value)};
  Rational number = {0};
  rational_set_fraction(&number, side_sign(side), tolerance);
  rational_add(&ends[side].value, value.value, number);
  real_simplest_between(&number, &ends[LOWER], &ends[UPPER]);
  Term term = terms_constant(terms, number);
  real_clear(&ends[LOWER]);
  real_clear(&ends[UPPER]);
  rational_clear(&number);
  return term;
}

static void round_fraction(Shortener *shortener, Term unknown, int length) {
  Terms *terms = shortener->request->terms;
  for (int i = 0; i < 2 * COUNT_OF(tolerances); i++) {
    Real value = value_of(shortener, unknown);
    if (rational_bits(value.value) <= length)
      return;
    Term number = number_beside(terms, value, i % 2 ? UPPER : LOWER, tolerances[i / 2]);
    if (rational_bits(term_value(terms, number)) <= length)
      try_with(shortener, terms_equal(terms, unknown, number));
  }
}

static void aim_at(Shortener *shortener, int length) {
  shortener->formulas.count = shortener->request->formulas.count;
  if (!try_with(shortener, box(shortener, length)))
    return;
  // Fixing one value may make another long that was short before.
  for (int kept = 0; kept < shortener->formulas.count;) {
    kept = shortener->formulas.count;
    for (int i = 0; i < shortener->unknowns.count && shortener->ticks_left > 1; i++)
      round_fraction(shortener, shortener->unknowns.items[i], length);
  }
  if (longest_value(shortener) < shortener->best_length) {
    shortener->best_length = longest_value(shortener);
    model_free(&shortener->best);
    shortener->best = model_copy(&shortener->request->history->model);
  }
  return_to(shortener, &shortener->best);
}

void shorten_model(const CheckRequest *request, int64_t ticks) {
  Shortener shortener = {.request = request, .best = model_copy(&request->history->model)};
  FOR_EACH (formula, &request->formulas)
    VECTOR_PUSH(&shortener.formulas, *formula);
  collect_unknowns(&shortener);
  shortener.best_length = longest_value(&shortener);
  for (int i = 0; i < COUNT_OF(lengths) && shortener.best_length > lengths[i]; i++) {
    shortener.ticks_left = ticks;
    aim_at(&shortener, lengths[i]);
  }
  model_free(&shortener.best);
  VECTOR_FREE(&shortener.formulas);
  VECTOR_FREE(&shortener.unknowns);
}
