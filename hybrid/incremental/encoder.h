// The client's formulas as a problem that only grows. They are copied into a store of their own,
// so what was made from them outlives their scope, and a term that comes again costs nothing.
//
// Each formula is rewritten by itself: nothing that another one asserts is used.
#pragma once

#include "core/problem/clause_form.h"
#include "core/simplify/extensionality.h"
#include "core/simplify/rewriter.h"
#include "core/terms/copier.h"

typedef struct {
  Terms terms;
  Copier copier;         // from the client's store
  IntVector variables;   // by the client's ordinal: its term, if that has a copy
  IntVector functions;   // by our ordinal: the client's term, if it has one
  Simplified simplified; // its assertions are the definitions that are still to be encoded
  Extensionality extensionality;
  Rewriter rewriter;
  Encoder *encoder;
  ClauseForm form;
} IncrementalEncoder;

// The parts keep the address of `encoder`.
void incremental_encoder_init(IncrementalEncoder *encoder, const Terms *source, Context *context);
void incremental_encoder_free(IncrementalEncoder *encoder);
// Follows terms_truncate on the client's store.
void incremental_encoder_truncate(IncrementalEncoder *encoder);

// As encoder_assert and encoder_literal. They also fail if a number or a degree is too large. After
// a failure, the encoder can only be freed.
bool incremental_encoder_assert(IncrementalEncoder *encoder, Term formula, Literal guard);
Literal incremental_encoder_literal(IncrementalEncoder *encoder, Term formula);

// The client's ordinal for one of our functions; -1 if it has none, or its scope has ended.
int incremental_encoder_original_function(const IncrementalEncoder *encoder, int ordinal);
