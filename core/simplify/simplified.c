#include "core/simplify/simplified.h"

void simplified_free(Simplified *simplified) {
  VECTOR_FREE(&simplified->assertions);
  VECTOR_FREE(&simplified->premises);
  VECTOR_FREE(&simplified->definitions);
  ranges_free(&simplified->ranges);
  VECTOR_FREE(&simplified->divisions);
  VECTOR_FREE(&simplified->open_powers);
}

bool simplified_extend_model(const Simplified *simplified, Model *model, Budget *budget) {
  Evaluator evaluator = {.terms = simplified->terms,
                         .model = model,
                         .definitions = &simplified->definitions,
                         .budget = budget};
  bool finished = true;
  for (int ordinal = 0; finished && ordinal < simplified->definitions.count; ordinal++) {
    Term definition = simplified->definitions.items[ordinal];
    Real value;
    if (definition && (finished = evaluate(&evaluator, definition, &value)))
      model_set(model, ordinal, value);
  }
  evaluator_free(&evaluator);
  return finished;
}
