#include "core/simplify/simplified.h"

void simplified_free(Simplified *simplified) {
  VECTOR_FREE(&simplified->assertions);
  VECTOR_FREE(&simplified->premises);
  VECTOR_FREE(&simplified->definitions);
  FOR_EACH (block, &simplified->projected_blocks) {
    FOR_EACH (own, &block->cases)
      VECTOR_FREE(&own->literals);
    VECTOR_FREE(&block->cases);
    VECTOR_FREE(&block->variables);
  }
  VECTOR_FREE(&simplified->projected_blocks);
  ranges_free(&simplified->ranges);
  VECTOR_FREE(&simplified->divisions);
  VECTOR_FREE(&simplified->open_powers);
}

// If no projection holds, the model is none of the simplified assertions, and the final evaluation
// of the input will say so.
static bool solve_block(const ProjectedBlock *block, Evaluator *evaluator, Model *model) {
  FOR_EACH (own, &block->cases) {
    Real holds;
    if (!evaluate(evaluator, own->projection, &holds))
      return false;
    if (!real_is_zero(holds))
      return fourier_motzkin_solve(&(ExistentialConjunction){own->literals, block->variables},
                                   evaluator, model);
  }
  return true;
}

bool simplified_extend_model(const Simplified *simplified, Model *model, Budget *budget) {
  Evaluator evaluator = {.terms = simplified->terms,
                         .model = model,
                         .definitions = &simplified->definitions,
                         .budget = budget};
  bool finished = true;
  for (int i = simplified->projected_blocks.count - 1; finished && i >= 0; i--)
    finished = solve_block(&simplified->projected_blocks.items[i], &evaluator, model);
  for (int ordinal = 0; finished && ordinal < simplified->definitions.count; ordinal++) {
    Term definition = simplified->definitions.items[ordinal];
    Real value;
    if (definition && (finished = evaluate(&evaluator, definition, &value)))
      model_set(model, ordinal, value);
  }
  evaluator_free(&evaluator);
  return finished;
}
