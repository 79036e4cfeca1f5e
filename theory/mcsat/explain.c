#include "theory/mcsat/explain.h"

#include "core/problem/meanings.h"
#include "theory/mcsat/constraints.h"
#include "theory/mcsat/root_order.h"

static void require_of_cell(void *client, Condition condition, int variable, int root_index) {
  Explainer *explainer = client;
  if (root_index)
    VECTOR_PUSH(&explainer->premises, trail_root_literal(explainer->trail, variable, condition.poly,
                                                         root_index, condition.signs));
  else
    explainer_require(explainer, condition.poly, condition.signs);
}

// Has the cell keep the roots of a constraint in their order, and appends its reduced factors.
static void delineate(Explainer *explainer, Poly poly, IntVector *factors) {
  Polynomials *store = &explainer->trail->store;
  int variable = explainer->trail->empty_variable;
  FOR_EACH (factor, &poly_factored(store, poly)->factors) {
    Poly reduced = cell_reduce(&explainer->cell, *factor, variable);
    if (poly_degree(store, reduced, variable) == 0) {
      cell_add(&explainer->cell, reduced);
      continue;
    }
    cell_add_delineation(&explainer->cell, reduced, variable);
    FOR_EACH (earlier, factors)
      cell_add_pair(&explainer->cell, *earlier, reduced, variable);
    VECTOR_PUSH(factors, reduced);
  }
}

// Only neighbours in the cover need their roots compared (as in cylindrical algebraic coverings).
static void project_cover(Explainer *explainer) {
  const Cover *cover = &explainer->cover;
  IntVector factors = {0};
  if (cover->count == 1)
    delineate(explainer, explainer_boundary(explainer, cover->items, LOWER), &factors);
  for (int i = 1; i < cover->count; i++) {
    factors.count = 0;
    delineate(explainer, explainer_boundary(explainer, &cover->items[i - 1], UPPER), &factors);
    delineate(explainer, explainer_boundary(explainer, &cover->items[i], LOWER), &factors);
  }
  VECTOR_FREE(&factors);
}

// If a projection is refused, the cell is the sample's point in the variables of the constraints.
static void explain_by_cell(Explainer *explainer) {
  Trail *trail = explainer->trail;
  CylindricalCell *cell = &explainer->cell;
  int constraints = explainer->premises.count;
  cell->sample = &trail->sample;
  cell->require = require_of_cell;
  cell->client = explainer;
  cell_begin(cell);
  project_cover(explainer);
  cell_describe(cell);
  if (!cell->is_too_large)
    return;
  explainer->premises.count = constraints;
  for (int i = 0; i < constraints; i++)
    FOR_EACH (variable, atom_variables(trail, explainer->premises.items[i]))
      if (*variable != trail->empty_variable)
        cell_describe_value(cell, *variable);
}

bool explain_empty_set(Explainer *explainer) {
  Trail *trail = explainer->trail;
  IntVector *premises = &explainer->premises;
  premises->count = 0;
  feasible_cover(&trail->feasible, trail->empty_variable, &explainer->cover);
  FOR_EACH (forbidden, &explainer->cover)
    if (forbidden->literal)
      VECTOR_PUSH(premises, forbidden->literal);
  bool is_linear = is_linear_conflict(explainer),
       is_by_cell = !is_linear && !problem_refuses_trust(trail->problem);
  if (is_by_cell)
    explain_by_cell(explainer);
  else
    (is_linear ? explain_linear : explain_quadratic)(explainer);
  premises->count = sort_unique_ints(premises->items, premises->count);
  return is_by_cell;
}
