#include "front/program/cluster/transfer.h"

#include "core/numbers/flint_numbers.h"

#include <limits.h>

void describe_state(Text *text, const Tandem *solver) {
  text_format(text, "%d %d %d %d %d %d %d %u", solver->terms.variable_count,
              solver->terms.function_count, solver->symbols.entries.count, solver->formulas.count,
              solver->named.count, solver->assumptions.count, solver->rejected, solver->failures);
}

static void put_rational(Link *link, Rational value) {
  text_append_rational(&link->outgoing, value);
  link_close_field(link);
}

// A rational; or "root", its index, its degree and its coefficients.
static void put_real(Link *link, Real value) {
  if (!value.root) {
    put_rational(link, value.value);
    return;
  }
  link_put(link, "root");
  link_put_integer(link, value.root->index);
  link_put_integer(link, root_degree(value.root));
  Rational coefficient = {0};
  for (int i = 0; i <= root_degree(value.root); i++) {
    rational_set_fmpz(&coefficient, value.root->polynomial->coeffs + i);
    put_rational(link, coefficient);
  }
  rational_clear(&coefficient);
}

void put_model(Link *link, const Model *model) {
  link_put_integer(link, model->values.count);
  FOR_EACH (value, &model->values)
    put_real(link, *value);
  FOR_EACH (entry, &model->entries) {
    link_put_integer(link, entry->function);
    link_put_integer(link, entry->count);
    for (int i = 0; i < entry->count; i++)
      put_real(link, model->arguments.items[entry->first + i]);
    put_real(link, entry->result);
  }
}

static bool read_rational(const char *field, Rational *value) {
  mpq_t number;
  mpq_init(number);
  bool is_number = mpq_set_str(number, field, 10) == 0 && mpz_sgn(mpq_denref(number)) > 0;
  if (is_number) {
    mpq_canonicalize(number);
    rational_set_mpq(value, number);
  }
  mpq_clear(number);
  return is_number;
}

static bool get_root(Link *link, Real *value) {
  int64_t index = link_get_integer(link), degree = link_get_integer(link);
  RationalVector coefficients = {0};
  bool is_root = degree > 0;
  for (int64_t i = 0; is_root && i <= degree; i++) {
    VECTOR_PUSH(&coefficients, (Rational){0});
    is_root = read_rational(link_get(link), &VECTOR_LAST(&coefficients));
  }
  // The sender has already afforded a polynomial of this size.
  Budget budget = budget_start((Limits){0});
  budget.lenience = INT_MAX;
  RealVector roots = {0};
  is_root = is_root && !rational_is_zero(VECTOR_LAST(&coefficients)) &&
            real_roots_of_coefficients(&roots, &coefficients, &budget) && index >= 1 &&
            index <= roots.count;
  if (is_root)
    real_set(value, roots.items[index - 1]);
  real_vector_free(&roots);
  rational_vector_free(&coefficients);
  return is_root;
}

// Appends so many.
static bool get_reals(Link *link, int64_t count, RealVector *values) {
  for (int64_t i = 0; i < count; i++) {
    VECTOR_PUSH(values, (Real){0});
    const char *field = link_get(link);
    if (strcmp(field, "root") == 0 ? !get_root(link, &VECTOR_LAST(values))
                                   : !read_rational(field, &VECTOR_LAST(values).value))
      return false;
  }
  return true;
}

static bool get_entry(Link *link, const Terms *terms, Model *model) {
  int64_t function = link_get_integer(link), count = link_get_integer(link);
  RealVector values = {0};
  bool is_entry = function < terms->function_count && get_reals(link, count, &values) &&
                  get_reals(link, 1, &values);
  if (is_entry)
    model_set_entry(model, (int)function, values.items, (int)count, VECTOR_LAST(&values));
  real_vector_free(&values);
  return is_entry;
}

static bool is_of_sort(Real value, Sort sort) {
  if (sort == SORT_BOOL)
    return real_is_zero(value) || (!value.root && rational_is(value.value, 1));
  return sort == SORT_REAL || (!value.root && rational_is_integer(value.value));
}

// Evaluation takes this for granted.
static bool respects_sorts(const Model *model, const Terms *terms) {
  IntVector results = {0}; // by function: its sort
  bool respects = true;
  for (int index = 1; index < terms_size(terms); index++) {
    Term term = term_at(index);
    if (term_kind(terms, term) == KIND_FUNCTION)
      int_map_set(&results, term_ordinal(terms, term), term_sort(terms, term));
    else if (term_kind(terms, term) == KIND_VARIABLE)
      respects &= is_of_sort(model_get(model, term_ordinal(terms, term)), term_sort(terms, term));
  }
  FOR_EACH (entry, &model->entries)
    respects &= is_of_sort(entry->result, (Sort)int_map_get(&results, entry->function));
  VECTOR_FREE(&results);
  return respects;
}

bool get_model(Link *link, const Terms *terms, Model *model) {
  bool is_model = get_reals(link, link_get_integer(link), &model->values);
  while (is_model && link_has_field(link))
    is_model = get_entry(link, terms, model);
  return is_model && respects_sorts(model, terms);
}

void put_parcel(Link *link, const Parcel *parcel) {
  FOR_EACH (word, parcel)
    text_format(&link->outgoing, " %lld", (long long)*word);
  link_close_field(link);
}

void get_parcel(Link *link, Parcel *parcel) {
  parcel->count = 0;
  char *end;
  for (const char *rest = link_get(link); *rest; rest = end) {
    VECTOR_PUSH(parcel, strtoll(rest, &end, 10));
    if (end == rest)
      link_abandon(link, "a parcel lacks a number");
  }
}
