// Shared literals about a problem as formulas over the variables of the input, and back. Not all
// have such a form: simplification and the clause form make variables and Booleans of their own.
#pragma once

#include "core/problem/clause_form.h"
#include "core/problem/shared_literal.h"

typedef struct {
  const ClauseForm *form;
  Terms *terms;
  IntVector variables, booleans; // by variable or plain Boolean: the input's term, if any
} Vocabulary;

// The first so many terms of the store are the input.
void vocabulary_init(Vocabulary *vocabulary, const ClauseForm *form, Terms *terms, int term_count);
void vocabulary_free(Vocabulary *vocabulary);

bool vocabulary_has_variable(const Vocabulary *vocabulary, int variable);
bool vocabulary_has_boolean(const Vocabulary *vocabulary, int boolean);

// These fail if some element has no counterpart. Only bounds and Boolean variables are read.
bool vocabulary_write(Vocabulary *vocabulary, const SharedLiterals *shared_literals,
                      IntVector *formulas);
bool vocabulary_read(const Vocabulary *vocabulary, const IntVector *formulas,
                     SharedLiterals *shared_literals);
