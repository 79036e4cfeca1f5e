#include "hybrid/quantifiers/pinning.h"

// TERM_NONE if it has an irrational number. A Bool is 1 or 0.
static Term term_of_value(Terms *terms, const ArrayValues *arrays, Type type, Real value) {
  if (!type_is_array(type))
    return value.root ? TERM_NONE : terms_constant(terms, value.value);
  ArraySort sort = terms_array_sort(terms, type);
  Term array = term_of_value(terms, arrays, sort.element, array_default(arrays, value));
  array = array ? terms_constant_array(terms, type, array) : TERM_NONE;
  RealVector indices = array_indices(arrays, value);
  FOR_EACH (place, &indices) {
    Term index = term_of_value(terms, arrays, sort.index, *place);
    Term element = term_of_value(terms, arrays, sort.element, array_select(arrays, value, *place));
    array = array && index && element ? terms_store(terms, array, index, element) : TERM_NONE;
  }
  VECTOR_FREE(&indices);
  return array;
}

Term table_at(Terms *terms, const Model *model, Term application) {
  int function = term_ordinal(terms, term_child(terms, application, 0));
  Type range = term_type(terms, application);
  Term table = term_of_value(terms, &model->arrays, range, model_apply(model, function, NULL, 0));
  FOR_EACH (entry, &model->entries) {
    if (entry->function != function || !entry->count)
      continue;
    Term is_there = TERM_TRUE, result = term_of_value(terms, &model->arrays, range, entry->result);
    for (int i = 0; is_there && i < entry->count; i++) {
      Term argument = term_child(terms, application, i + 1);
      Term value = term_of_value(terms, &model->arrays, term_type(terms, argument),
                                 model_point(model, entry)[i]);
      is_there =
          value ? terms_and(terms, is_there, terms_equal(terms, argument, value)) : TERM_NONE;
    }
    if (!table || !is_there || !result)
      return TERM_NONE;
    table = terms_ite(terms, is_there, result, table);
  }
  return table;
}

void pin_to_model(Terms *terms, const Model *model, Term term, IntVector *formulas) {
  Term value = TERM_NONE;
  if (term_kind(terms, term) == KIND_APPLY) {
    value = table_at(terms, model, term);
  } else if (term_kind(terms, term) == KIND_VARIABLE) {
    Real own = model_get(model, term_ordinal(terms, term));
    if (term_sort(terms, term) == SORT_BOOL)
      VECTOR_PUSH(formulas, term_not_if(term, real_is_zero(own)));
    else
      value = term_of_value(terms, &model->arrays, term_type(terms, term), own);
  }
  if (value)
    VECTOR_PUSH(formulas, terms_equal(terms, term, value));
}
