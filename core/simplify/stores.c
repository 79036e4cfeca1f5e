#include "core/simplify/stores.h"

#include "core/terms/polynomial.h"

void stores_free(Stores *stores) {
  VECTOR_FREE(&stores->runs);
  persistent_maps_free(&stores->maps);
  VECTOR_FREE(&stores->stack);
}

static bool differ_by_constant(const Terms *terms, Term left, Term right) {
  Polynomial difference = {0};
  polynomial_add_term(terms, &difference, rational_of(1), left);
  polynomial_add_term(terms, &difference, rational_of(-1), right);
  linear_normalise(&difference);
  bool is_constant = polynomial_is_constant(&difference);
  linear_free(&difference);
  return is_constant;
}

static bool stores_near(const Terms *terms, Term array, Term index) {
  return term_kind(terms, array) == KIND_STORE &&
         differ_by_constant(terms, term_child(terms, array, 1), index);
}

static Run run_of(Stores *stores, const Terms *terms, Term store) {
  VECTOR_EXTEND(&stores->runs, term_index(store) + 1);
  Term index = term_child(terms, store, 1);
  Run run = {0};
  for (Term array = store; !run.below; array = term_child(terms, array, 0)) {
    if (!stores_near(terms, array, index)) {
      run.below = array;
      break;
    }
    run = stores->runs.items[term_index(array)];
    if (!run.below)
      VECTOR_PUSH(&stores->stack, array);
  }
  while (stores->stack.count) {
    Term next = VECTOR_POP(&stores->stack);
    run.stores =
        persistent_map_set(&stores->maps, run.stores, term_index(term_child(terms, next, 1)), next);
    stores->runs.items[term_index(next)] = run;
  }
  return run;
}

Term stores_skip(Stores *stores, const Terms *terms, Term array, Term index) {
  if (!stores_near(terms, array, index) || term_child(terms, array, 1) == index)
    return array;
  Run run = run_of(stores, terms, array);
  Term store = persistent_map_get(&stores->maps, run.stores, term_index(index));
  return store ? store : run.below;
}
