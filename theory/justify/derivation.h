// The steps that lead to one lemma, each of them an instance of a rule of the format.
#pragma once

#include "core/numbers/rational.h"
#include "core/proof/journal.h"

typedef enum {
  INFERENCE_PREMISE,    // its operand is the step
  INFERENCE_DEFINITION, // the term, and which of its clauses
  // For each summand: the place of its coefficient, a true literal, and a factor as in a Reason.
  // The first literal may deny an equation, which the equations of the others then imply.
  INFERENCE_SUM,
  INFERENCE_CHAIN, // the places of earlier inferences, in the order of propagation
} InferenceKind;

enum { WORDS_PER_SUMMAND = 3 };

typedef struct {
  InferenceKind kind;
  int start, literal_count, operand_count; // in `words`, the operands after the literals
} Inference;

// The last inference is a sum or a chain, and gives the lemma. A zeroed one is empty.
typedef struct {
  VECTOR(Inference) inferences;
  IntVector words;
  RationalVector coefficients;
} Derivation;

static inline void derivation_free(Derivation *derivation) {
  VECTOR_FREE(&derivation->inferences);
  VECTOR_FREE(&derivation->words);
  rational_vector_free(&derivation->coefficients);
}

static inline IntSpan inference_literals(const Derivation *derivation, int place) {
  const Inference *inference = &derivation->inferences.items[place];
  return (IntSpan){derivation->words.items + inference->start, inference->literal_count};
}

static inline IntSpan inference_operands(const Derivation *derivation, int place) {
  const Inference *inference = &derivation->inferences.items[place];
  return (IntSpan){derivation->words.items + inference->start + inference->literal_count,
                   inference->operand_count};
}

// Returns its place. The spans must not point into the derivation.
static inline int derivation_add(Derivation *derivation, InferenceKind kind, IntSpan literals,
                                 IntSpan operands) {
  VECTOR_PUSH(&derivation->inferences,
              (Inference){kind, derivation->words.count, literals.count, operands.count});
  FOR_EACH (literal, &literals)
    VECTOR_PUSH(&derivation->words, *literal);
  FOR_EACH (operand, &operands)
    VECTOR_PUSH(&derivation->words, *operand);
  return derivation->inferences.count - 1;
}
