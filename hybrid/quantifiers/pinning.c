#include "hybrid/quantifiers/pinning.h"

#include "core/numbers/flint_numbers.h"

enum { TICKS_PER_ARGUMENT = 50 };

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

// The term is a root of the number's polynomial, in an interval that holds no other.
static void append_root_literals(Terms *terms, Term term, const Root *root, IntVector *formulas) {
  Term zero = terms_constant(terms, rational_of(0)), sum = zero;
  Rational coefficient = {0};
  for (int degree = 0; degree <= root_degree(root); degree++) {
    rational_set_fmpz(&coefficient, root->polynomial->coeffs + degree);
    sum = terms_add_multiple(terms, sum, coefficient, terms_repeat(terms, SORT_REAL, term, degree));
  }
  rational_clear(&coefficient);
  VECTOR_PUSH(formulas, terms_equal(terms, sum, zero));
  VECTOR_PUSH(formulas,
              terms_less_equal(terms, terms_constant(terms, root->interval.end[LOWER]), term));
  VECTOR_PUSH(formulas,
              terms_less_equal(terms, term, terms_constant(terms, root->interval.end[UPPER])));
}

bool pin_to_value(Terms *terms, const Model *model, Term term, Real value, IntVector *formulas) {
  Term constant = term_of_value(terms, &model->arrays, term_type(terms, term), value);
  if (term_sort(terms, term) == SORT_BOOL)
    VECTOR_PUSH(formulas, term_not_if(term, real_is_zero(value)));
  else if (value.root)
    append_root_literals(terms, term, value.root, formulas);
  else if (constant)
    VECTOR_PUSH(formulas, terms_equal(terms, term, constant));
  return constant || value.root;
}

bool reads_table(const Terms *terms, Term term) {
  TermKind kind = term_kind(terms, term);
  if (kind != KIND_DIV && kind != KIND_MOD && kind != KIND_DIVIDE)
    return kind == KIND_APPLY;
  Term divisor = term_child(terms, term, 1);
  return term_kind(terms, divisor) != KIND_NUMBER || rational_is_zero(term_value(terms, divisor));
}

static Term application_table(Terms *terms, const Model *model, Term application, Budget *budget) {
  int function = term_ordinal(terms, term_child(terms, application, 0));
  Type range = term_type(terms, application);
  Real otherwise = model_apply(model, function, NULL, 0);
  Term table = term_of_value(terms, &model->arrays, range, otherwise);
  budget_spend(budget, model->entries.count);
  FOR_EACH (entry, &model->entries) {
    if (entry->function != function || real_compare(entry->result, otherwise) == 0)
      continue;
    Term result = term_of_value(terms, &model->arrays, range, entry->result);
    IntVector point = {0};
    bool is_pinned = true;
    for (int i = 0; is_pinned && i < entry->count; i++)
      is_pinned = pin_to_value(terms, model, term_child(terms, application, i + 1),
                               model_point(model, entry)[i], &point);
    Term is_there = is_pinned ? terms_conjunction(terms, &point) : TERM_NONE;
    VECTOR_FREE(&point);
    budget_spend(budget, (int64_t)TICKS_PER_ARGUMENT * entry->count);
    if (!table || !is_there || !result || budget_expired(budget))
      return TERM_NONE;
    table = terms_ite(terms, is_there, result, table);
  }
  return table;
}

Term table_at(Terms *terms, const Model *model, Term term, Budget *budget) {
  TermKind kind = term_kind(terms, term);
  if (kind == KIND_APPLY)
    return application_table(terms, model, term, budget);
  Term at_zero = terms_binary(terms, KIND_APPLY, term_sort(terms, term),
                              term_of_built_in(function_at_zero(kind)), term_child(terms, term, 0));
  Term table = application_table(terms, model, at_zero, budget);
  Term is_by_zero =
      terms_equal(terms, term_child(terms, term, 1), terms_constant(terms, rational_of(0)));
  return table ? terms_ite(terms, is_by_zero, table, term) : TERM_NONE;
}
