// The clauses that a term gives by its operator alone, as docs/certificate-format.md lists them.
#pragma once

#include "core/terms/terms.h"

// These look through negation.
int definition_count(const Terms *terms, Term term);
// Replaces `clause`.
void definition_clause(Terms *terms, Term term, int which, IntVector *clause);
// For two terms of one operator: equal operands give equal results. Replaces `clause`.
void congruence_clause(Terms *terms, Term left, Term right, IntVector *clause);

// A sum, product or ite is Int exactly if the format calls it whole.
Term terms_make_arithmetic(Terms *terms, TermKind kind, const Term *children, int count);
