#include "hybrid/quantifiers/quantified.h"

#include "core/terms/binders.h"
#include "core/terms/polarity.h"
#include "hybrid/quantifiers/game.h"
#include "hybrid/quantifiers/instantiation.h"
#include "hybrid/quantifiers/player.h"
#include "hybrid/quantifiers/universes.h"
#include "hybrid/quantifiers/verification.h"

enum { FIRST_TURN_TICKS = 500000, TURN_GROWTH = 3, LARGEST_UNIVERSE = 16, WIDEST_RANGE = 16 };

typedef struct {
  Terms *terms;
  Term formula;
  History *history;
  Context context; // of the turn
  int least_size;  // no model has smaller universes
  int least_width; // no model has a narrower range of indices
} Turn;

// Plays the game on a formula, and verifies its model. The universes may be NULL.
static CheckResult play(Turn *turn, Term formula, DenialMethod method, const Universes *universes) {
  Prenex prenex = {.terms = turn->terms, .method = method};
  Model model = {0};
  CheckResult result = result_unknown(REASON_INCOMPLETE);
  if (!prenex_open(&prenex, formula, &turn->context.budget))
    result = result_of_failure(&turn->context.budget);
  else if (method == DENY_EXACTLY || prenex.template_count)
    result = play_game(&prenex, &turn->context, &model);
  if (result.answer == ANSWER_SAT) {
    if (universes)
      universes_record(universes, &model);
    history_adopt(turn->history, &model);
    result = verify_quantified(&prenex, formula, turn->history, &turn->context, result.engine);
  }
  prenex_free(&prenex);
  return result;
}

static CheckResult try_game(Turn *turn) {
  return play(turn, turn->formula, DENY_EXACTLY, NULL);
}

static CheckResult try_instances(Turn *turn) {
  return refute_by_instances(turn->terms, turn->formula, &turn->context);
}

// A refutation of the templates says nothing.
static CheckResult try_templates(Turn *turn) {
  CheckResult result = play(turn, turn->formula, DENY_BY_FARKAS, NULL);
  return result.answer == ANSWER_UNSAT ? result_unknown(REASON_INCOMPLETE) : result;
}

static CheckResult try_universes(Turn *turn) {
  Budget *budget = &turn->context.budget;
  for (; turn->least_size <= LARGEST_UNIVERSE; turn->least_size++) {
    Universes universes = {.terms = turn->terms};
    Term formula = universes_impose(&universes, turn->formula, turn->least_size, budget);
    CheckResult result =
        budget->expiry ? result_of_failure(budget) : result_unknown(REASON_INCOMPLETE);
    if (formula && !budget->expiry)
      result = play(turn, formula, DENY_EXACTLY, &universes);
    universes_free(&universes);
    if (result.answer != ANSWER_UNSAT)
      return result;
  }
  return result_unknown(REASON_INCOMPLETE);
}

// The formula, and that the free integers under its quantifiers lie within so much of each other.
// TERM_NONE if there are not two of them.
static Term with_narrow_ranges(Terms *terms, Term formula, int width) {
  IntVector quantifiers = outermost_quantifiers(terms, formula),
            reached = terms_reachable(terms, &quantifiers);
  IntVector is_bound = mark_bound_variables(terms, &reached), parts = {0};
  Term low = terms_variable(terms, SORT_INT),
       high = terms_add_multiple(terms, low, rational_of(width),
                                 terms_constant(terms, rational_of(1)));
  VECTOR_PUSH(&parts, formula);
  FOR_EACH (term, &reached)
    if (term_kind(terms, *term) == KIND_VARIABLE && term_type(terms, *term) == SORT_INT &&
        !int_map_get(&is_bound, term_index(*term)))
      VECTOR_PUSH(&parts, terms_and(terms, terms_less_equal(terms, low, *term),
                                    terms_less_equal(terms, *term, high)));
  formula = parts.count > 2 ? terms_conjunction(terms, &parts) : TERM_NONE;
  VECTOR_FREE(&quantifiers);
  VECTOR_FREE(&reached);
  VECTOR_FREE(&is_bound);
  VECTOR_FREE(&parts);
  return formula;
}

// A quantifier over a range of indices needs an instance for each of them, and the game alone may
// widen the range with every model.
static CheckResult try_narrow_ranges(Turn *turn) {
  for (; turn->least_width <= WIDEST_RANGE; turn->least_width *= 2) {
    Term formula = with_narrow_ranges(turn->terms, turn->formula, turn->least_width);
    CheckResult result =
        formula ? play(turn, formula, DENY_EXACTLY, NULL) : result_unknown(REASON_INCOMPLETE);
    if (result.answer != ANSWER_UNSAT)
      return result;
  }
  return result_unknown(REASON_INCOMPLETE);
}

typedef struct {
  CheckResult (*run)(Turn *turn);
  int share; // of the ticks; 0 if it does not apply, or has given up
} Method;

// A turn starts from the formula and leaves no terms behind. Turns grow geometrically, so the work
// that is done again is a bounded part of the whole.
static CheckResult take_turn(Turn *turn, const Method *method, Context *context, uint64_t ticks) {
  int size = terms_size(turn->terms);
  turn->context = *context;
  turn->context.budget =
      budget_start(limits_with_ticks(budget_limits_left(&context->budget), ticks));
  CheckResult result = method->run(turn);
  terms_truncate(turn->terms, size);
  history_truncate(turn->history);
  budget_spend(&context->budget,
               (int64_t)(turn->context.budget.ticks + turn->context.budget.other_ticks));
  budget_poll(&context->budget);
  return result;
}

// The first method is the game, whose reason counts if all give up. The last one that is left has
// all the time.
static CheckResult take_turns(Turn *turn, Method *methods, int count, Context *context) {
  CheckResult failure = result_unknown(REASON_INCOMPLETE);
  int open = 0;
  for (int i = 0; i < count; i++)
    open += methods[i].share > 0;
  for (uint64_t ticks = FIRST_TURN_TICKS; open; ticks *= TURN_GROWTH) {
    for (Method *method = methods; method < methods + count; method++) {
      if (!method->share)
        continue;
      CheckResult result = take_turn(turn, method, context,
                                     open > 1 ? ticks * (uint64_t)method->share : ENDLESS_MOVE);
      if (result.answer != ANSWER_UNKNOWN || result.reason == REASON_INVALID_MODEL ||
          result.reason == REASON_MEMORY)
        return result;
      if (context->budget.expiry)
        return result_of_failure(&context->budget);
      if (result.reason == REASON_TIMEOUT && open > 1)
        continue;
      failure = method == methods || result.reason == REASON_TIMEOUT ? result : failure;
      method->share = 0;
      open--;
    }
  }
  return failure;
}

CheckResult solve_quantified(Terms *terms, Formulas formulas, History *history, Context *context) {
  Turn turn = {.terms = terms,
               .formula = terms_make(terms, KIND_AND, SORT_BOOL, formulas.items, formulas.count),
               .history = history,
               .least_size = 1,
               .least_width = 2};
  IntVector reached = terms_reachable_from(terms, turn.formula);
  bool has_lookups = false, has_products = false, has_elements = false;
  FOR_EACH (term, &reached) {
    has_lookups |= term_argument_count(terms, *term) > 0;
    has_products |= term_kind(terms, *term) == KIND_PRODUCT && term_is_nonlinear(terms, *term);
    has_elements |= type_is_declared(term_type(terms, *term));
  }
  VECTOR_FREE(&reached);
  Method methods[] = {{try_game, has_lookups && has_elements ? 1 : 4},
                      {try_instances, 4 * has_lookups},
                      {try_templates, has_products * (has_elements ? 1 : 4)},
                      {try_universes, has_elements},
                      {try_narrow_ranges, has_lookups}};
  return take_turns(&turn, methods, COUNT_OF(methods), context);
}
