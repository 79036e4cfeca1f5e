// The clauses that a term gives by its operator alone, as docs/certificate-format.md lists them.
#pragma once

#include "core/terms/terms.h"

// The numbers of a term's clauses run from the first to before the end. These look through
// negation.
int first_definition(const Terms *terms, Term term);
int definition_end(const Terms *terms, Term term);
// Replaces `clause`.
void definition_clause(Terms *terms, Term term, int which, IntVector *clause);
// For two terms of one operator: equal operands give equal results. Replaces `clause`.
void congruence_clause(Terms *terms, Term left, Term right, IntVector *clause);

// A sum, product or ite is Int exactly if the format calls it whole.
Term terms_make_arithmetic(Terms *terms, TermKind kind, const Term *children, int count);
Term terms_difference(Terms *terms, Term left, Term right);
// The KIND_DIFFERENCE of two arrays.
Term terms_array_difference(Terms *terms, Term left, Term right);
