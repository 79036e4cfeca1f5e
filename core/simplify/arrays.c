#include "core/simplify/arrays.h"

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

static bool stores_at(const Terms *terms, Term array, Term index) {
  return term_kind(terms, array) == KIND_STORE && term_child(terms, array, 1) == index;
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

// The array without the outer stores that cannot be at this index.
static Term skip_stores(Stores *stores, const Terms *terms, Term array, Term index) {
  if (stores_at(terms, array, index) || !stores_near(terms, array, index))
    return array;
  Run run = run_of(stores, terms, array);
  Term store = persistent_map_get(&stores->maps, run.stores, term_index(index));
  return store ? store : run.below;
}

Term normal_select(Stores *stores, Terms *terms, Term array, Term index) {
  array = skip_stores(stores, terms, array, index);
  if (term_kind(terms, array) == KIND_CONSTANT_ARRAY)
    return term_child(terms, array, 1);
  return stores_at(terms, array, index) ? term_child(terms, array, 2)
                                        : terms_select(terms, array, index);
}

Term normal_store(Terms *terms, Term array, Term index, Term element) {
  if (stores_at(terms, array, index))
    array = term_child(terms, array, 0);
  bool writes_back = term_kind(terms, element) == KIND_SELECT &&
                     term_child(terms, element, 0) == array &&
                     term_child(terms, element, 1) == index;
  return writes_back ? array : terms_store(terms, array, index, element);
}

// Over Bool indices, two stores make a constant array of any array. The theory then need not know
// that stores can cover all indices.
Term normal_constant_array(Terms *terms, ProofLogger *logger, Type type, Term element) {
  if (terms_array_sort(terms, type).index != SORT_BOOL)
    return terms_constant_array(terms, type, element);
  Term array = terms_variable(terms, type);
  if (logger)
    logger_name(logger, array, terms_constant_array(terms, type, element));
  for (int index = 0; index <= 1; index++)
    array = terms_store(terms, array, terms_constant(terms, rational_of(index)), element);
  return array;
}

Term expanded_read(Terms *terms, Term read) {
  if (term_kind(terms, read) != KIND_SELECT)
    return TERM_NONE;
  Term array = term_child(terms, read, 0), index = term_child(terms, read, 1);
  if (term_kind(terms, array) == KIND_STORE) {
    Term is_hit = terms_equal(terms, term_child(terms, array, 1), index);
    Term earlier = terms_select(terms, term_child(terms, array, 0), index);
    return terms_ite(terms, is_hit, term_child(terms, array, 2), earlier);
  }
  if (term_kind(terms, array) != KIND_ITE)
    return TERM_NONE;
  Term then_read = terms_select(terms, term_child(terms, array, 1), index);
  Term else_read = terms_select(terms, term_child(terms, array, 2), index);
  return terms_ite(terms, term_child(terms, array, 0), then_read, else_read);
}
