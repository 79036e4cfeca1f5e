#include "hybrid/quantifiers/player.h"

#include "hybrid/from_scratch.h"

enum { TICKS_PER_ATOM = 20 };

void player_free(Player *player) {
  incremental_delete(player->search);
  VECTOR_FREE(&player->formulas);
}

Outcome player_move_anew(Player *player, const IntVector *literals, Model *model) {
  IntVector *formulas = &player->formulas;
  int size = terms_size(player->terms), known = formulas->count;
  FOR_EACH (literal, literals)
    VECTOR_PUSH(formulas, *literal);
  model_free(model);
  Answer answer =
      solve_from_scratch(player->terms, formulas->items, formulas->count, player->context, model)
          .answer;
  formulas->count = known;
  terms_truncate(player->terms, size);
  model_truncate(model, player->terms);
  return (Outcome[]){[ANSWER_SAT] = OUTCOME_SAT,
                     [ANSWER_UNSAT] = OUTCOME_UNSAT,
                     [ANSWER_UNKNOWN] = OUTCOME_GAVE_UP}[answer];
}

Outcome player_move(Player *player, IntVector *literals, uint64_t ticks, Model *model) {
  Budget *budget = &player->context->budget;
  IntVector *formulas = &player->formulas;
  int known = formulas->count;
  if (!player->search)
    player->search = incremental_new(player->terms, player->context);
  FOR_EACH (literal, literals)
    VECTOR_PUSH(formulas, *literal);
  Formulas all = {formulas->items, known, known, formulas->count};
  Outcome outcome = budget_guard(budget, incremental_check(player->search, all, budget, ticks));
  formulas->count = known;
  if (outcome == OUTCOME_SAT) {
    SWAP(*model, player->search->model);
  } else if (outcome == OUTCOME_UNSAT) {
    int kept = 0;
    for (int i = 0; i < literals->count; i++)
      if (incremental_needed(player->search, i))
        literals->items[kept++] = literals->items[i];
    literals->count = kept;
  } else if (outcome == OUTCOME_GAVE_UP) {
    incremental_delete(player->search);
    player->search = NULL;
  }
  bool is_open = outcome == OUTCOME_PAUSED || outcome == OUTCOME_GAVE_UP;
  return is_open && !budget->expiry ? player_move_anew(player, literals, model) : outcome;
}

bool append_true_literal(Evaluator *evaluator, Term atom, IntVector *literals) {
  Real truth;
  budget_spend(evaluator->budget, TICKS_PER_ATOM);
  if (!evaluate(evaluator, atom, &truth))
    return false;
  VECTOR_PUSH(literals, term_not_if(atom, real_is_zero(truth)));
  return true;
}
