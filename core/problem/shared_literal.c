#include "core/problem/shared_literal.h"

SharedLiteral shared_literal_of_bound(const Problem *problem, int variable, Side side,
                                      Rational limit, bool is_strict) {
  assert(!rational_is_big(limit) && !problem->monomials.items[variable].factors.count);
  if (!problem->monomials.items[variable].is_integer)
    return (SharedLiteral){
        .variable = variable, .side = side, .is_strict = is_strict, .limit = limit};
  if (is_strict && rational_is_integer(limit))
    rational_subtract(&limit, limit, rational_of(side_sign(side)));
  (side == UPPER ? rational_floor : rational_ceiling)(&limit, limit);
  return (SharedLiteral){.variable = variable, .side = side, .limit = limit};
}

SharedLiteral shared_literal_of_literal(const Problem *problem, Literal literal) {
  const Atom *atom = &problem->atoms.items[literal_boolean(literal)];
  SharedLiteral shared = {.literal = literal};
  if (atom->relation == RELATION_NONE || atom->relation == RELATION_EQUAL)
    return shared;
  const Linear *form = &problem->forms.items[atom->form];
  Side side = side_scaled(atom->relation == RELATION_AT_MOST ? UPPER : LOWER, literal);
  int monomial = form->items[0].variable;
  if (form->count > 1 || problem->monomials.items[monomial].factors.count ||
      !fits_shared_literal(atom->bound))
    return shared;
  return shared_literal_of_bound(problem, monomial, side, atom->bound, literal < 0);
}

SharedLiteral shared_literal_negated(const Problem *problem, SharedLiteral shared) {
  if (shared.literal)
    return (SharedLiteral){.literal = -shared.literal};
  return shared_literal_of_bound(problem, shared.variable, side_opposite(shared.side), shared.limit,
                                 !shared.is_strict);
}

bool shared_literal_implies(SharedLiteral premise, SharedLiteral conclusion) {
  if (premise.literal || conclusion.literal)
    return premise.literal == conclusion.literal;
  if (premise.variable != conclusion.variable || premise.side != conclusion.side)
    return false;
  int room = side_sign(premise.side) * rational_compare(conclusion.limit, premise.limit);
  return room > 0 || (room == 0 && premise.is_strict >= conclusion.is_strict);
}

int shared_literal_compare(const void *left, const void *right) {
  const SharedLiteral *a = left, *b = right;
  if (a->literal != b->literal)
    return literal_index(a->literal) - literal_index(b->literal);
  if (a->variable != b->variable)
    return a->variable - b->variable;
  if (a->side != b->side)
    return side_sign(a->side);
  return a->is_strict != b->is_strict ? a->is_strict - b->is_strict
                                      : rational_compare(a->limit, b->limit);
}

bool shared_literal_holds(SharedLiteral shared, const Assignment *assignment) {
  if (shared.literal)
    return assignment->truths.items[literal_boolean(shared.literal)] == (shared.literal > 0);
  int room = side_sign(shared.side) *
             rational_compare(shared.limit, assignment->values.items[shared.variable]);
  return room >= shared.is_strict;
}

void shared_literals_check(const SharedLiterals *clause, Witness *witness, const char *source) {
  if (!witness)
    return;
  bool holds = false;
  FOR_EACH (shared, clause)
    holds |= shared_literal_holds(*shared, witness->solution);
  witness_record(witness, holds, source);
}
