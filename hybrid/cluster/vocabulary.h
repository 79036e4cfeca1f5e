// Shared literals about a problem as formulas over the variables of the input. Not all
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

// Fails if some literal has no counterpart.
bool vocabulary_write(Vocabulary *vocabulary, const SharedLiterals *shared_literals,
                      IntVector *formulas);
