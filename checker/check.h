// The checker of certificates and models. It shares no code with the solver. From the bottom up:
//
//   support, table, number, lexer   memory, failure, sharing, rationals and tokens
//   terms, builtins                 the format's terms, and how SMT-LIB translates to them
//   scope, reader, script           the problem
//   polynomial, expansion           what `sum` and `modulo` compute with
//   axioms, residues, symmetry, rules, certificate   the rules
//   roots, values, evaluation, model   models, on which no refutation rests
#pragma once

#include "verdict.h"

typedef struct {
  FILE *file;
  const char *name;
} Input;

// Checks a certificate or model against a check of the problem, for 0 its last. The verdict goes to
// `output`, or an error to `errors`.
Status check(Input problem, Input evidence, int check_number, FILE *output, FILE *errors);
