#include "hybrid/incremental/patch.h"

#include "hybrid/incremental/excerpt.h"

// The incremental search costs less on a store that is smaller than this many times the change.
enum { LEAST_RATIO = 32 };
enum { TICKS_AT_LEAST = 5000, TICKS_PER_TERM = 200, TICKS_TO_START_A_SEARCH = 1000 };
// How often a solution may contradict the tables of the model before the patch is given up.
enum { MOST_COLLISIONS = 3 };
// How many solutions may break an older assertion before a move is given up.
enum { MOST_MOVES = 4 };
// How much of the evaluator's trail a second attempt gives up, in terms.
enum { WINDOW_AT_LEAST = 32, WINDOW_PER_TERM = 4 };

static int largest_change(const History *history) {
  return terms_size(history->evaluator.terms) / LEAST_RATIO;
}

// The result that the history has read at the point of this application, or NULL if it has read
// none.
static const Real *fixed_result(Excerpt *excerpt, Term application, const IntVector *originals) {
  const Terms *terms = &excerpt->terms;
  RealVector point = {0}; // borrowed
  VECTOR_EXTEND(&point, term_arity(terms, application) - 1);
  for (int i = 0; i < point.count; i++)
    evaluate(&excerpt->evaluator, term_child(terms, application, i + 1), &point.items[i]);
  const Model *reads = &excerpt->history->evaluator.reads;
  int function = originals->items[term_ordinal(terms, term_child(terms, application, 0))];
  int place = model_find_entry(reads, function, point.items, point.count);
  VECTOR_FREE(&point);
  return place >= 0 ? &reads->entries.items[place].result : NULL;
}

// Asks that the application have this result, or an argument beyond all that the tables have.
static void steer_application(Excerpt *excerpt, Term application, Rational result) {
  Terms *terms = &excerpt->terms;
  int64_t unused = excerpt->history->farthest_argument + 1;
  Term high = terms_constant(terms, rational_of(unused));
  Term low = terms_constant(terms, rational_of(-unused));
  Term choice = terms_equal(terms, application, terms_constant(terms, result));
  for (int i = 1; i < term_arity(terms, application); i++) {
    Term argument = term_child(terms, application, i);
    Term is_high = terms_less_equal(terms, high, argument);
    Term is_beyond = terms_or(terms, is_high, terms_less_equal(terms, argument, low));
    choice = terms_or(terms, is_beyond, choice);
  }
  VECTOR_PUSH(&excerpt->formulas, choice);
}

// The excerpt knows nothing of the tables, so its solution may give a function another result at a
// point that a verified assertion has read. Steers away from each such collision, and says if any
// was.
static bool avoid_collisions(Excerpt *excerpt) {
  IntVector originals = excerpt_original_functions(excerpt);
  int count = excerpt->formulas.count;
  FOR_EACH (index, &excerpt->evaluator.trail) {
    Term term = term_at(*index);
    if (term_kind(&excerpt->terms, term) != KIND_APPLY)
      continue;
    const Real *fixed = fixed_result(excerpt, term, &originals);
    if (fixed && !fixed->root && real_compare(*fixed, excerpt->evaluator.values.items[*index]) != 0)
      steer_application(excerpt, term, fixed->value);
  }
  VECTOR_FREE(&originals);
  return excerpt->formulas.count > count;
}

static bool search_once(Excerpt *excerpt, Context *context) {
  uint64_t ticks = TICKS_AT_LEAST + TICKS_PER_TERM * (uint64_t)terms_size(&excerpt->terms);
  budget_spend(&context->budget, TICKS_TO_START_A_SEARCH);
  return excerpt_solve(excerpt, ENGINE_SLS, ticks, context).answer == ANSWER_SAT;
}

static bool search(Excerpt *excerpt, Context *context) {
  if (!excerpt->terms.variable_count && excerpt->terms.function_count == BUILT_IN_FUNCTIONS)
    return false;
  for (int collisions = 0; collisions <= MOST_COLLISIONS; collisions++) {
    if (!search_once(excerpt, context))
      return false;
    if (!avoid_collisions(excerpt))
      return true;
  }
  return false;
}

// How many assertions stay verified in a second attempt, which frees the variables that were read
// last. All do if the excerpt has none of those.
static int count_outside_window(const Excerpt *excerpt) {
  const IntVector *marks = &excerpt->history->marks;
  int window = MIN(WINDOW_AT_LEAST + WINDOW_PER_TERM * terms_size(&excerpt->terms),
                   largest_change(excerpt->history) / 2);
  int length = MAX(excerpt->history->evaluator.trail.count - window, 0), kept = marks->count;
  while (excerpt->latest_position > length && kept && marks->items[kept - 1] > length)
    kept--;
  return kept;
}

// Patches the model for all formulas but the first `kept`, and says whether it has. If not, it may
// lower `kept` for another attempt.
static bool patch_after(History *history, Formulas formulas, int *kept, Context *context) {
  history_retreat(history, *kept);
  Excerpt excerpt;
  excerpt_init(&excerpt, history, true);
  bool is_small = excerpt_copy(&excerpt, formulas, history->marks.count, largest_change(history),
                               &context->budget);
  bool is_solved = is_small && search(&excerpt, context);
  if (is_solved)
    excerpt_write_back(&excerpt);
  else if (is_small)
    *kept = count_outside_window(&excerpt);
  excerpt_free(&excerpt);
  return is_solved;
}

static bool patch(History *history, Formulas formulas, int kept, Context *context) {
  int fewer = kept;
  return patch_after(history, formulas, &fewer, context) ||
         (fewer < kept && patch_after(history, formulas, &fewer, context));
}

static CheckResult verify(History *history, Formulas formulas, Context *context) {
  return history_verify_changes(history, formulas, &context->budget, "last-model");
}

// Saves the values of the excerpt's variables that have come since the last call.
static void save_values(const Excerpt *excerpt, IntVector *variables, RealVector *values) {
  const History *history = excerpt->history;
  VECTOR_FREE(variables);
  *variables = excerpt_unknowns(excerpt);
  for (int i = values->count; i < variables->count; i++) {
    int ordinal = term_ordinal(history->evaluator.terms, variables->items[i]);
    VECTOR_PUSH(values, real_copy(model_get(&history->model, ordinal)));
  }
}

// Solves the formulas that are not verified with all their variables free, and takes in an older
// assertion whenever the solution breaks one. That costs a pass over the trail for each round, but
// no search in the whole. On failure the model is as it was, which is why tables are left alone.
static CheckResult move_variables(History *history, Formulas formulas, Context *context) {
  CheckResult result = result_unknown(REASON_INCOMPLETE);
  IntVector variables = {0};
  RealVector old_values = {0};
  Excerpt excerpt;
  excerpt_init(&excerpt, history, false);
  int first = history->marks.count;
  Formulas taken = formulas;
  for (int round = 0; round < MOST_MOVES && result.answer != ANSWER_SAT; round++) {
    if (!excerpt_copy(&excerpt, taken, first, largest_change(history), &context->budget) ||
        !search_once(&excerpt, context) || excerpt.evaluator.reads.entries.count)
      break;
    save_values(&excerpt, &variables, &old_values);
    excerpt_write_back(&excerpt);
    budget_spend(&context->budget, history->evaluator.trail.count);
    result = verify(history, formulas, context);
    first = history->marks.count;
    taken.count = MIN(first + 1, formulas.count);
  }
  if (result.answer != ANSWER_SAT)
    history_set_values(history, &variables, &old_values);
  excerpt_free(&excerpt);
  real_vector_free(&old_values);
  VECTOR_FREE(&variables);
  return result;
}

static CheckResult try_patch(History *history, Formulas formulas, int kept, Context *context) {
  CheckResult result = result_unknown(REASON_INCOMPLETE);
  uint64_t start = context->budget.ticks;
  if (patch(history, formulas, kept, context))
    result = verify(history, formulas, context);
  // A failure is no reason to rest if it was cheap beside the passes over the store that follow.
  bool was_cheap = context->budget.ticks - start < (uint64_t)largest_change(history);
  backoff_record(&history->patch_backoff, result.answer == ANSWER_SAT || was_cheap, LONGEST_REST);
  return result;
}

CheckResult reuse_last_model(History *history, Formulas formulas, bool may_patch,
                             Context *context) {
  history_catch_up(history, formulas);
  int kept = history->marks.count;
  // The values of earlier assumptions and queries must not come to lie under a new mark.
  if (kept < formulas.stacked)
    history_retreat(history, kept);
  int known = history->evaluator.trail.count, store = terms_size(history->evaluator.terms);
  CheckResult result = verify(history, formulas, context);
  if (result.answer == ANSWER_SAT || !may_patch || store < SMALLEST_STORE_FOR_EXCERPTS)
    return result;
  // New assertions that hold by chance are solved too, unless they are too many.
  if (history->evaluator.trail.count - known > largest_change(history))
    kept = history->marks.count;
  if (backoff_is_due(&history->patch_backoff))
    result = try_patch(history, formulas, kept, context);
  if (result.answer == ANSWER_SAT || !backoff_is_due(&history->move_backoff))
    return result;
  history_retreat(history, kept);
  result = move_variables(history, formulas, context);
  backoff_record(&history->move_backoff, result.answer == ANSWER_SAT, LONGEST_REST);
  return result;
}
