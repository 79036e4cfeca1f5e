#include "core/terms/implicant.h"

enum { TICKS_PER_FORMULA = 10 };

// The formula has been evaluated.
static Term true_literal(Evaluator *evaluator, Term formula) {
  Real truth = {0};
  evaluate(evaluator, formula, &truth);
  return term_not_if(formula, real_is_zero(truth));
}

// Appends the true literals from which a true one follows. Says whether it is a connective.
static bool append_reasons(Evaluator *evaluator, Term literal, IntVector *reasons) {
  const Terms *terms = evaluator->terms;
  TermKind kind = term_kind(terms, literal);
  if (kind != KIND_AND && kind != KIND_XOR && kind != KIND_ITE)
    return kind == KIND_TRUE;
  for (int i = 0; i < term_arity(terms, literal); i++) {
    Term child = term_child(terms, literal, i), reason = true_literal(evaluator, child);
    if (kind == KIND_ITE) {
      VECTOR_PUSH(reasons, reason);
      VECTOR_PUSH(reasons,
                  true_literal(evaluator, term_child(terms, literal, reason == child ? 1 : 2)));
      break;
    }
    bool needs_one = kind == KIND_AND && term_is_negated(literal);
    if (!needs_one || reason != child)
      VECTOR_PUSH(reasons, reason);
    if (needs_one && reason != child)
      break;
  }
  return true;
}

bool append_implicant(Evaluator *evaluator, const Term *formulas, int count, IntVector *literals) {
  IntVector stack = {0}, is_seen = {0};
  Real truth;
  bool is_evaluated = true;
  for (int i = 0; is_evaluated && i < count; i++) {
    is_evaluated = evaluate(evaluator, formulas[i], &truth) && !real_is_zero(truth);
    VECTOR_PUSH(&stack, formulas[i]);
  }
  while (is_evaluated && stack.count) {
    Term literal = VECTOR_POP(&stack);
    budget_spend(evaluator->budget, TICKS_PER_FORMULA);
    if (!int_map_get(&is_seen, term_index(literal)) && !append_reasons(evaluator, literal, &stack))
      VECTOR_PUSH(literals, literal);
    int_map_set(&is_seen, term_index(literal), true);
  }
  VECTOR_FREE(&stack);
  VECTOR_FREE(&is_seen);
  return is_evaluated;
}
