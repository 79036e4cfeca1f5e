#include "theory/arithmetic/conjunctions.h"

void conjunctions_init(Conjunctions *conjunctions, const Problem *problem, Context *context) {
  *conjunctions = (Conjunctions){.problem = problem};
  simplex_init(&conjunctions->simplex, context);
  for (int i = 0; i < problem->monomials.count; i++)
    simplex_add_variable(&conjunctions->simplex, false);
  FOR_EACH (form, &problem->forms)
    VECTOR_PUSH(&conjunctions->variables, simplex_name(&conjunctions->simplex, form));
}

void conjunctions_free(Conjunctions *conjunctions) {
  simplex_free(&conjunctions->simplex);
  VECTOR_FREE(&conjunctions->variables);
  VECTOR_FREE(&conjunctions->bound_counts);
}

// Fails if the literal does not limit its form on this side. The limit is borrowed.
static bool limit_of(const Problem *problem, Literal literal, Side side, DeltaRational *limit) {
  const Atom *atom = &problem->atoms.items[literal_boolean(literal)];
  *limit = (DeltaRational){atom->bound, rational_of(literal > 0 ? 0 : -side_sign(side))};
  return relation_limits(atom->relation, literal > 0, side);
}

bool literals_exclude(const Problem *problem, Literal first, Literal second) {
  DeltaRational own, other;
  for (Side side = LOWER; side <= UPPER; side++)
    if (limit_of(problem, first, side, &own) &&
        limit_of(problem, second, side_opposite(side), &other) &&
        delta_compare(&other, &own) == side_sign(side))
      return true;
  return false;
}

static int variable_of(const Conjunctions *conjunctions, Literal literal) {
  return conjunctions->variables
      .items[conjunctions->problem->atoms.items[literal_boolean(literal)].form];
}

bool conjunctions_satisfy(Conjunctions *conjunctions, Literal literal) {
  const DeltaRational *value =
      simplex_value(&conjunctions->simplex, variable_of(conjunctions, literal));
  DeltaRational limit;
  for (Side side = LOWER; side <= UPPER; side++)
    if (limit_of(conjunctions->problem, literal, side, &limit) &&
        delta_compare(value, &limit) == side_sign(side))
      return false;
  return true;
}

SimplexStatus conjunctions_add(Conjunctions *conjunctions, Literal literal) {
  Simplex *simplex = &conjunctions->simplex;
  int bound_count = simplex->bounds.count;
  bool accepted = true;
  DeltaRational limit;
  for (Side side = LOWER; accepted && side <= UPPER; side++)
    accepted = !limit_of(conjunctions->problem, literal, side, &limit) ||
               simplex_assert(simplex, variable_of(conjunctions, literal), side, &limit, literal);
  budget_spend(&simplex->context->budget, 10);
  SimplexStatus status = accepted ? simplex_check(simplex) : SIMPLEX_INFEASIBLE;
  if (status == SIMPLEX_FEASIBLE)
    VECTOR_PUSH(&conjunctions->bound_counts, bound_count);
  else
    simplex_retract(simplex, bound_count);
  return status;
}

void conjunctions_retract(Conjunctions *conjunctions, int count) {
  if (count >= conjunctions_count(conjunctions))
    return;
  simplex_retract(&conjunctions->simplex, conjunctions->bound_counts.items[count]);
  conjunctions->bound_counts.count = count;
}

void conjunctions_read(Conjunctions *conjunctions, Assignment *assignment) {
  simplex_read_values(&conjunctions->simplex, &assignment->values);
}
