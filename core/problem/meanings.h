// The terms of the proof that the parts of a problem stand for. Only for a problem that has a
// proof.
#pragma once

#include "core/problem/shared_literal.h"
#include "core/proof/proof.h"

Term meaning_of_literal(const Problem *problem, Literal literal);
Term meaning_of_monomial(const Problem *problem, int monomial);
Term meaning_of_shared_literal(const Problem *problem, SharedLiteral shared);
// Of a combination of monomials.
Term meaning_of_form(const Problem *problem, const Linear *form);

// The normal atom that bounds a combination of the proof's terms on this side. Empties the sum.
Term meaning_of_bound(Proof *proof, Linear *sum, Side side, Rational limit);
// The atom that splits the values of a whole combination where it has this one. Likewise.
Term meaning_of_split(Proof *proof, Linear *sum, Rational value);

void problem_set_meaning(Problem *problem, Literal literal, Term meaning);
// Cites the unit clauses that the domain of the monomial comes from.
void cite_domain(const Problem *problem, int monomial, Reason *reason);
