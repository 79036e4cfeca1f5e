#include "core/problem/claim.h"

Claim claim_of_bound(const Problem *problem, int variable, Side side, Rational limit,
                     bool is_strict) {
  assert(!rational_is_big(limit) && !problem->monomials.items[variable].factors.count);
  if (!problem->monomials.items[variable].is_integer)
    return (Claim){.variable = variable, .side = side, .is_strict = is_strict, .limit = limit};
  if (is_strict && rational_is_integer(limit))
    rational_subtract(&limit, limit, rational_of(side_sign(side)));
  (side == UPPER ? rational_floor : rational_ceiling)(&limit, limit);
  return (Claim){.variable = variable, .side = side, .limit = limit};
}

Claim claim_of_literal(const Problem *problem, Literal literal) {
  const Atom *atom = &problem->atoms.items[literal_boolean(literal)];
  Claim claim = {.literal = literal};
  if (atom->relation == RELATION_NONE || atom->relation == RELATION_EQUAL)
    return claim;
  const Linear *form = &problem->forms.items[atom->form];
  Side side = side_scaled(atom->relation == RELATION_AT_MOST ? UPPER : LOWER, literal);
  int monomial = form->items[0].variable;
  if (form->count > 1 || problem->monomials.items[monomial].factors.count ||
      !fits_claim(atom->bound))
    return claim;
  return claim_of_bound(problem, monomial, side, atom->bound, literal < 0);
}

Claim claim_negated(const Problem *problem, Claim claim) {
  if (claim.literal)
    return (Claim){.literal = -claim.literal};
  return claim_of_bound(problem, claim.variable, side_opposite(claim.side), claim.limit,
                        !claim.is_strict);
}

bool claim_implies(Claim premise, Claim conclusion) {
  if (premise.literal || conclusion.literal)
    return premise.literal == conclusion.literal;
  if (premise.variable != conclusion.variable || premise.side != conclusion.side)
    return false;
  int room = side_sign(premise.side) * rational_compare(conclusion.limit, premise.limit);
  return room > 0 || (room == 0 && premise.is_strict >= conclusion.is_strict);
}

int claim_compare(const void *left, const void *right) {
  const Claim *a = left, *b = right;
  if (a->literal != b->literal)
    return literal_index(a->literal) - literal_index(b->literal);
  if (a->variable != b->variable)
    return a->variable - b->variable;
  if (a->side != b->side)
    return side_sign(a->side);
  return a->is_strict != b->is_strict ? a->is_strict - b->is_strict
                                      : rational_compare(a->limit, b->limit);
}

bool claim_holds(Claim claim, const Assignment *assignment) {
  if (claim.literal)
    return assignment->truths.items[literal_boolean(claim.literal)] == (claim.literal > 0);
  int room = side_sign(claim.side) *
             rational_compare(claim.limit, assignment->values.items[claim.variable]);
  return room >= claim.is_strict;
}

void claims_check(const Claims *clause, Witness *witness, const char *source) {
  if (!witness)
    return;
  bool holds = false;
  FOR_EACH (claim, clause)
    holds |= claim_holds(*claim, witness->solution);
  witness_record(witness, holds, source);
}
