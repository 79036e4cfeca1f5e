#include "hybrid/quantifiers/quantified.h"

#include "hybrid/quantifiers/game.h"
#include "hybrid/quantifiers/player.h"
#include "hybrid/quantifiers/verification.h"

enum { FIRST_TURN_TICKS = 5000000, TURN_GROWTH = 3 };

// Plays the game for at most so many ticks, and fills the model after sat.
static CheckResult play_for(const Prenex *prenex, Context *context, uint64_t ticks, Model *model) {
  Context turn = *context;
  turn.budget = budget_start(limits_with_ticks(budget_limits_left(&context->budget), ticks));
  int size = terms_size(prenex->terms);
  CheckResult result = play_game(prenex, &turn, model);
  terms_truncate(prenex->terms, size);
  model_truncate(model, prenex->terms);
  budget_spend(&context->budget, (int64_t)(turn.budget.ticks + turn.budget.other_ticks));
  budget_poll(&context->budget);
  return result;
}

static bool has_used_turn(const CheckResult *result, const Context *context) {
  return result->reason == REASON_TIMEOUT && !context->budget.expiry;
}

// The game on the templates and the exact game take turns of growing length, since either may go on
// for ever where the other is quick. A refutation of the templates says nothing. The function
// returns the prenex form whose game has given the result.
static const Prenex *play_in_turns(const Prenex *exact, const Prenex *templates, Context *context,
                                   Model *model, CheckResult *result) {
  bool is_exact_open = true, are_templates_open = true;
  for (uint64_t ticks = FIRST_TURN_TICKS; is_exact_open || are_templates_open;
       ticks *= TURN_GROWTH) {
    if (is_exact_open) {
      *result = play_for(exact, context, are_templates_open ? ticks : ENDLESS_MOVE, model);
      if (result->answer != ANSWER_UNKNOWN)
        return exact;
      is_exact_open = are_templates_open && has_used_turn(result, context);
    }
    if (are_templates_open) {
      *result = play_for(templates, context, is_exact_open ? ticks : ENDLESS_MOVE, model);
      if (result->answer == ANSWER_SAT)
        return templates;
      are_templates_open = is_exact_open && has_used_turn(result, context);
    }
  }
  if (result->answer == ANSWER_UNSAT)
    *result = result_unknown(REASON_INCOMPLETE);
  return exact;
}

CheckResult solve_quantified(Terms *terms, Formulas formulas, History *history, Context *context) {
  Term formula = terms_make(terms, KIND_AND, SORT_BOOL, formulas.items, formulas.count);
  Prenex exact = {.terms = terms}, templates = {.terms = terms, .uses_farkas = true};
  Model model = {0};
  // Without a template, Farkas' lemma has changed nothing, so the first form is exact already.
  bool is_open = prenex_open(&templates, formula, &context->budget) &&
                 (!templates.template_count || prenex_open(&exact, formula, &context->budget));
  const Prenex *played = &templates;
  CheckResult result;
  if (!is_open)
    result = result_of_failure(&context->budget);
  else if (templates.template_count)
    played = play_in_turns(&exact, &templates, context, &model, &result);
  else
    result = play_for(&templates, context, ENDLESS_MOVE, &model);
  if (result.answer == ANSWER_SAT) {
    history_adopt(history, &model);
    result = verify_quantified(played, formula, history, context, result.engine);
  }
  prenex_free(&exact);
  prenex_free(&templates);
  return result;
}
