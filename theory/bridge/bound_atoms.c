#include "theory/bridge/bound_atoms.h"

static Side side_of(const BoundAtom *atom, Literal literal) {
  return literal == atom->upper ? UPPER : LOWER;
}

void atoms_enforce(Atoms *atoms, Literal literal) {
  BoundAtom *atom = atom_of(atoms, literal);
  if (atom->variable == NO_VARIABLE || atom->enforced[side_of(atom, literal)])
    return;
  // A lemma negates an equality only as a cause that holds at the time; that needs no enforcing.
  if (atom->is_equality && literal != atom->upper)
    return;
  atom->enforced[side_of(atom, literal)] = true;
  if (sat_value(atoms->sat, literal) > 0)
    VECTOR_PUSH(&atoms->late, (LateLiteral){literal, -1});
}

void atoms_add_lemma(Atoms *atoms, const Literal *literals, int count) {
  for (int i = 0; i < count; i++)
    atoms_enforce(atoms, literals[i]);
  sat_add_clause(atoms->sat, literals, count);
  budget_spend(&atoms->sat->context->budget, 100);
}

void atoms_tie_equality(Atoms *atoms, Literal literal, Literal at_least, Literal at_most) {
  if (literal < 0) {
    ATOMS_LEMMA(atoms, -literal, -at_least, -at_most);
    return;
  }
  ATOMS_LEMMA(atoms, -literal, at_least);
  ATOMS_LEMMA(atoms, -literal, at_most);
}

void atoms_free(Atoms *atoms) {
  difference_graph_free(&atoms->graph);
  simplex_free(&atoms->simplex);
  FOR_EACH (atom, &atoms->list) {
    delta_clear(&atom->limits[LOWER]);
    delta_clear(&atom->limits[UPPER]);
  }
  FOR_EACH (ordered, &atoms->inequalities)
    VECTOR_FREE(ordered);
  VECTOR_FREE(&atoms->list);
  VECTOR_FREE(&atoms->places);
  VECTOR_FREE(&atoms->roles);
  VECTOR_FREE(&atoms->meanings);
  VECTOR_FREE(&atoms->inequalities);
  VECTOR_FREE(&atoms->read_at);
  VECTOR_FREE(&atoms->late);
  linear_free(&atoms->sum);
  VECTOR_FREE(&atoms->lemma);
}

static bool assert_literal(Atoms *atoms, Literal literal) {
  const BoundAtom *atom = atom_of(atoms, literal);
  Side side = side_of(atom, literal);
  if (!atom->enforced[side])
    return true;
  Simplex *simplex = &atoms->simplex;
  bool consistent = simplex_assert(simplex, atom->variable, side, &atom->limits[side], literal) &&
                    (!atom->is_equality ||
                     simplex_assert(simplex, atom->variable, LOWER, &atom->limits[LOWER], literal));
  while (atoms->read_at.count < simplex->bounds.count)
    VECTOR_PUSH(&atoms->read_at, atoms->read);
  return consistent;
}

static bool assert_new_literals(Atoms *atoms) {
  const IntVector *trail = &atoms->sat->trail;
  while (atoms->read < trail->count)
    if (!assert_literal(atoms, trail->items[atoms->read++])) {
      atoms->read--;
      return false;
    }
  FOR_EACH (late, &atoms->late) {
    if (late->read_at < 0 && !assert_literal(atoms, late->literal))
      return false;
    if (late->read_at < 0)
      late->read_at = atoms->read;
  }
  return true;
}

SimplexStatus atoms_check(Atoms *atoms) {
  Simplex *simplex = &atoms->simplex;
  SimplexStatus status = SIMPLEX_FEASIBLE;
  atoms->sat->source = atoms->graph.simplex ? "the difference graph" : "the simplex";
  if (!assert_new_literals(atoms))
    status = SIMPLEX_INFEASIBLE;
  else if (simplex->checked < simplex->bounds.count)
    status = atoms->graph.simplex ? difference_graph_check(&atoms->graph) : simplex_check(simplex);
  if (status == SIMPLEX_INFEASIBLE)
    sat_add_conflict(atoms->sat, &simplex->conflict);
  if (status == SIMPLEX_FEASIBLE && sat_level(atoms->sat) == 0) {
    // A proof needs even the fixed variables in its explanations.
    if (!atoms->sat->trace.proof)
      simplex_make_permanent(simplex, atoms->permanent);
    atoms->permanent = simplex->bounds.count;
    atoms->late.count = 0;
  }
  return status;
}

void atoms_backtrack(Atoms *atoms) {
  int length = atoms->sat->trail.count;
  atoms->read = MIN(atoms->read, length);
  while (atoms->read_at.count && VECTOR_LAST(&atoms->read_at) > length)
    atoms->read_at.count--;
  simplex_retract(&atoms->simplex, atoms->read_at.count);
  int kept = 0;
  FOR_EACH (late, &atoms->late) {
    if (late->read_at > length)
      late->read_at = -1;
    if (sat_value(atoms->sat, late->literal) > 0)
      atoms->late.items[kept++] = *late;
  }
  atoms->late.count = kept;
}

Literal atoms_current_phase(Atoms *atoms, Literal otherwise) {
  const BoundAtom *atom = atom_of(atoms, otherwise);
  if (atom->variable == NO_VARIABLE)
    return otherwise;
  const DeltaRational *value = simplex_value(&atoms->simplex, atom->variable);
  int order = delta_compare(value, &atom->limits[UPPER]);
  if (atom->is_equality)
    return order == 0 ? atom->upper : -atom->upper;
  if (order <= 0)
    return atom->upper;
  return delta_compare(value, &atom->limits[LOWER]) >= 0 ? -atom->upper : otherwise;
}
