#include "theory/mcsat/explainer.h"

#include "theory/mcsat/constraints.h"

void explainer_free(Explainer *explainer) {
  cover_truncate(&explainer->cover, 0);
  real_vector_free(&explainer->roots);
  VECTOR_FREE(&explainer->premises);
  VECTOR_FREE(&explainer->cover);
  VECTOR_FREE(&explainer->pending);
  VECTOR_FREE(&explainer->stamps);
  VECTOR_FREE(&explainer->layer);
}

void explainer_require(Explainer *explainer, Poly poly, int signs) {
  if (!poly_is_constant(poly) && signs != ANY_SIGN && !explainer->trail->sample.has_failed)
    VECTOR_PUSH(&explainer->premises, trail_literal(explainer->trail, (Condition){poly, signs}));
}
