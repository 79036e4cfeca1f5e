#include "theory/arithmetic/lra_solver.h"

static Side side_of(const BoundAtom *atom, Literal literal) {
  return literal == atom->upper ? UPPER : LOWER;
}

void lra_enforce(LraSolver *lra, Literal literal) {
  BoundAtom *atom = atom_of(lra, literal);
  if (atom->variable == NO_VARIABLE || atom->enforced[side_of(atom, literal)])
    return;
  // A lemma negates an equality only as a cause that holds at the time; that needs no enforcing.
  if (atom->is_equality && literal != atom->upper)
    return;
  atom->enforced[side_of(atom, literal)] = true;
  if (sat_value(lra->sat, literal) > 0)
    VECTOR_PUSH(&lra->late, (LateLiteral){literal, -1});
}

void lra_add_lemma(LraSolver *lra, const Literal *literals, int count) {
  for (int i = 0; i < count; i++)
    lra_enforce(lra, literals[i]);
  sat_add_clause(lra->sat, literals, count);
  budget_spend(&lra->sat->context->budget, 100);
}

// The causes hold now, so only the conclusion needs enforcing.
void lra_add_implication(LraSolver *lra, const IntVector *causes, Literal conclusion) {
  IntVector clause = {0};
  FOR_EACH (cause, causes)
    VECTOR_PUSH(&clause, -*cause);
  VECTOR_PUSH(&clause, conclusion);
  lra_enforce(lra, conclusion);
  sat_add_clause(lra->sat, clause.items, clause.count);
  FOR_EACH (literal, &clause)
    activity_bump(&lra->sat->activity, literal_boolean(*literal), 1);
  VECTOR_FREE(&clause);
}

void lra_tie_equality(LraSolver *lra, Literal literal, Literal at_least, Literal at_most) {
  if (literal < 0) {
    LRA_LEMMA(lra, -literal, -at_least, -at_most);
    return;
  }
  LRA_LEMMA(lra, -literal, at_least);
  LRA_LEMMA(lra, -literal, at_most);
}

void lra_free(LraSolver *lra) {
  difference_graph_free(&lra->graph);
  simplex_free(&lra->simplex);
  FOR_EACH (atom, &lra->list) {
    delta_clear(&atom->limits[LOWER]);
    delta_clear(&atom->limits[UPPER]);
  }
  FOR_EACH (ordered, &lra->inequalities)
    VECTOR_FREE(ordered);
  VECTOR_FREE(&lra->list);
  VECTOR_FREE(&lra->places);
  VECTOR_FREE(&lra->variables);
  VECTOR_FREE(&lra->monomials);
  VECTOR_FREE(&lra->meanings);
  VECTOR_FREE(&lra->inequalities);
  VECTOR_FREE(&lra->read_at);
  VECTOR_FREE(&lra->late);
  VECTOR_FREE(&lra->disequalities);
  linear_free(&lra->sum);
  VECTOR_FREE(&lra->lemma);
}

static bool assert_literal(LraSolver *lra, Literal literal) {
  const BoundAtom *atom = atom_of(lra, literal);
  Side side = side_of(atom, literal);
  if (!atom->enforced[side])
    return true;
  Simplex *simplex = &lra->simplex;
  bool consistent = simplex_assert(simplex, atom->variable, side, &atom->limits[side], literal) &&
                    (!atom->is_equality ||
                     simplex_assert(simplex, atom->variable, LOWER, &atom->limits[LOWER], literal));
  while (lra->read_at.count < simplex->bounds.count)
    VECTOR_PUSH(&lra->read_at, lra->read);
  return consistent;
}

static bool assert_new_literals(LraSolver *lra) {
  const IntVector *trail = &lra->sat->trail;
  assert(lra->read <= trail->count && lra->read_at.count == lra->simplex.bounds.count);
  // Without an atom, no literal sets a bound.
  if (lra->list.count == 1)
    lra->read = trail->count;
  while (lra->read < trail->count)
    if (!assert_literal(lra, trail->items[lra->read++])) {
      lra->read--;
      return false;
    }
  FOR_EACH (late, &lra->late) {
    if (late->read_at < 0 && !assert_literal(lra, late->literal))
      return false;
    if (late->read_at < 0)
      late->read_at = lra->read;
  }
  return true;
}

SimplexStatus lra_check(LraSolver *lra) {
  Simplex *simplex = &lra->simplex;
  SimplexStatus status = SIMPLEX_FEASIBLE;
  lra->sat->source = lra->graph.simplex ? "the difference graph" : "the simplex";
  if (!assert_new_literals(lra))
    status = SIMPLEX_INFEASIBLE;
  else if (simplex->checked < simplex->bounds.count)
    status = lra->graph.simplex ? difference_graph_check(&lra->graph) : simplex_check(simplex);
  if (status == SIMPLEX_INFEASIBLE)
    sat_add_conflict(lra->sat, &simplex->conflict);
  if (status == SIMPLEX_FEASIBLE && sat_level(lra->sat) == 0) {
    // A proof needs even the fixed variables in its explanations.
    if (!lra->sat->trace.proof)
      simplex_make_permanent(simplex, lra->permanent);
    lra->permanent = simplex->bounds.count;
    lra->late.count = 0;
  }
  return status;
}

void lra_backtrack(LraSolver *lra) {
  int length = lra->sat->trail.count;
  lra->read = MIN(lra->read, length);
  while (lra->read_at.count && VECTOR_LAST(&lra->read_at) > length)
    lra->read_at.count--;
  simplex_retract(&lra->simplex, lra->read_at.count);
  int kept = 0;
  FOR_EACH (late, &lra->late) {
    if (late->read_at > length)
      late->read_at = -1;
    if (sat_value(lra->sat, late->literal) > 0)
      lra->late.items[kept++] = *late;
  }
  lra->late.count = kept;
}

Literal lra_current_phase(LraSolver *lra, Literal otherwise) {
  const BoundAtom *atom = atom_of(lra, otherwise);
  if (atom->variable == NO_VARIABLE)
    return 0;
  const DeltaRational *value = simplex_value(&lra->simplex, atom->variable);
  int order = delta_compare(value, &atom->limits[UPPER]);
  if (atom->is_equality)
    return order == 0 ? atom->upper : -atom->upper;
  if (order <= 0)
    return atom->upper;
  return delta_compare(value, &atom->limits[LOWER]) >= 0 ? -atom->upper : otherwise;
}
