// The terms of the proof that the parts of a problem stand for. Only for a problem that has a
// proof.
#pragma once

#include "core/problem/shared_literal.h"
#include "core/proof/proof.h"

// Whether the search is to leave out whatever would state a trusted clause. This is for any
// problem.
static inline bool problem_refuses_trust(const Problem *problem) {
  return problem->meanings.proof && problem->meanings.proof->refuses_trust;
}

Term meaning_of_literal(const Problem *problem, Literal literal);
Term meaning_of_monomial(const Problem *problem, int monomial);
Term meaning_of_shared_literal(const Problem *problem, SharedLiteral shared);
// The caller frees them.
IntVector meanings_of_clause(const Problem *problem, Clause clause);
// The step of a clause of the problem.
Step find_clause(const Problem *problem, Clause clause);
// States a clause over the problem's literals, and leaves the reason empty.
void state_clause(const Problem *problem, Clause clause, Reason *reason);
// Cites a clause of the problem.
void cite_clause(const Problem *problem, Clause clause, Reason *reason);
// Likewise one of the pool.
void cite_shared_clause(const Problem *problem, const SharedLiterals *clause, Reason *reason);
// Of a combination of monomials.
Term meaning_of_form(const Problem *problem, const Linear *form);

// The normal atom that bounds a combination of the proof's terms on this side. Empties the sum.
Term meaning_of_bound(Proof *proof, Linear *sum, Side side, Rational limit);
// The same for one term.
Term meaning_of_term_bound(Proof *proof, Term term, Side side, Rational limit);
// The atom that splits the values of a whole combination where it has this one. Likewise.
Term meaning_of_split(Proof *proof, Linear *sum, Rational value);

void problem_set_meaning(Problem *problem, Literal literal, Term meaning);
// Gives a new atom the meaning of its form and bound. This one does nothing without a proof.
void problem_derive_meaning(Problem *problem, int boolean);
// Cites the unit clauses that the domain of the monomial comes from.
void cite_domain(const Problem *problem, int monomial, Reason *reason);
// Cites those finite ends of an interval that have been stated as bounds of the monomial.
void cite_interval(const Problem *problem, int monomial, const Interval *interval, Reason *reason);
