// Fourier-Motzkin elimination of real variables from a conjunction of normal literals.
//
// Equations are used first, as in Gaussian elimination. Of the sums of inequalities, only those are
// kept that no other sums add up to: the extreme rays of the double description method (Fukuda and
// Prodon, Double Description Method Revisited, 1996).
#pragma once

#include "core/terms/evaluator.h"

// A conjunction, and the variables to eliminate from it, in ascending order. These occur only as
// summands of inequalities and of equations that are not negated.
typedef struct {
  IntVector literals, variables;
} ExistentialConjunction;

// Whether the literal is of the kind in which a variable can be eliminated.
static inline bool is_convex_literal(const Terms *terms, Term literal) {
  return term_kind(terms, literal) == KIND_LESS_EQUAL || term_is(terms, literal, KIND_EQUAL);
}

// Appends literals without the variables, which hold exactly if the variables have values that
// satisfy the conjunction. Fails if they would be too many or their numbers too long.
bool fourier_motzkin_project(Terms *terms, const ExistentialConjunction *conjunction,
                             IntVector *result, Budget *budget);
// Gives the variables such values in `model`, which is the evaluator's. The projection must have
// succeeded and hold there, and the evaluator must not have read the variables. Fails like
// `evaluate`.
bool fourier_motzkin_solve(const ExistentialConjunction *conjunction, Evaluator *evaluator,
                           Model *model);
