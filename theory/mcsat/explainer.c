#include "theory/mcsat/explainer.h"

#include "theory/mcsat/constraints.h"

void explainer_free(Explainer *explainer) {
  cover_truncate(&explainer->cover, 0);
  VECTOR_FREE(&explainer->cover);
  VECTOR_FREE(&explainer->premises);
  cell_free(&explainer->cell);
}

void explainer_require(Explainer *explainer, Poly poly, int signs) {
  if (!poly_is_constant(poly) && signs != ANY_SIGN && !explainer->trail->sample.has_failed)
    VECTOR_PUSH(&explainer->premises, trail_literal(explainer->trail, (Condition){poly, signs}));
}

Poly explainer_boundary(Explainer *explainer, const Forbidden *forbidden, Side side) {
  Trail *trail = explainer->trail;
  if (forbidden->literal)
    return trail_condition(trail, forbidden->literal).poly;
  return poly_difference(&trail->store, trail->empty_variable,
                         forbidden->span.end[side].value.value);
}
