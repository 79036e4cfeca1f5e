// The public functions that make sorts, functions and terms.
#include "front/api/functions.h"
#include "front/api/names.h"
#include "front/api/operators.h"
#include "front/library/handles.h"

#include <limits.h>

_Static_assert((int)TANDEM_BOOL == SORT_BOOL && (int)TANDEM_INT == SORT_INT &&
                   (int)TANDEM_REAL == SORT_REAL,
               "the public sorts are the internal ones");

static bool is_name(Tandem *solver, const char *name) {
  return !name || !strchr(name, '|') || solver_fail(solver, "a name cannot hold '|'");
}

TandemSort tandem_sort(Tandem *solver, const char *name) {
  Type type = may_change(solver) && is_given(solver, name, "the name") && is_name(solver, name)
                  ? solver_declare_sort(solver, name)
                  : -1;
  if (type < 0)
    return TANDEM_NO_SORT;
  solver_keep_if_global(solver);
  return (TandemSort)type;
}

TandemSort tandem_array_sort(Tandem *solver, TandemSort index, TandemSort element) {
  Type type = is_sort(solver, index) && is_sort(solver, element)
                  ? solver_array_type(solver, (Type)index, (Type)element)
                  : -1;
  return type < 0 ? TANDEM_NO_SORT : (TandemSort)type;
}

TandemTerm tandem_constant_array(Tandem *solver, TandemSort sort, TandemTerm element) {
  Term term = is_sort(solver, sort) ? term_of(solver, element) : TERM_NONE;
  Term array = term ? solver_constant_array(solver, (Type)sort, term) : TERM_NONE;
  return array ? publish(solver, array) : TANDEM_NO_TERM;
}

static bool add_bound_variable(Tandem *solver, TandemTerm handle, IntVector *variables) {
  Term variable = term_of(solver, handle);
  if (variable && !term_is(&solver->terms, variable, KIND_VARIABLE))
    return solver_fail(solver, "a quantifier can bind only variables");
  VECTOR_PUSH(variables, variable);
  return variable;
}

static TandemTerm quantify(Tandem *solver, const TandemTerm *handles, size_t count, TandemTerm body,
                           bool is_universal) {
  Term formula = term_of(solver, body), quantifier = TERM_NONE;
  if (!formula || !solver_require_formula(solver, formula) ||
      !is_given(solver, handles, "the variables"))
    return TANDEM_NO_TERM;
  if (count == 0 || count > INT_MAX / 4)
    return solver_fail(solver, "a quantifier cannot bind %zu variables", count);
  IntVector variables = {0};
  bool is_valid = true;
  for (size_t i = 0; is_valid && i < count; i++)
    is_valid = add_bound_variable(solver, handles[i], &variables);
  if (is_valid) {
    variables.count = sort_unique_ints(variables.items, variables.count);
    quantifier = solver_quantify(solver, &variables, formula, is_universal);
  }
  VECTOR_FREE(&variables);
  return quantifier ? publish(solver, quantifier) : TANDEM_NO_TERM;
}

TandemTerm tandem_forall(Tandem *solver, const TandemTerm *variables, size_t count,
                         TandemTerm body) {
  return quantify(solver, variables, count, body, true);
}

TandemTerm tandem_exists(Tandem *solver, const TandemTerm *variables, size_t count,
                         TandemTerm body) {
  return quantify(solver, variables, count, body, false);
}

TandemFunction tandem_function(Tandem *solver, const char *name, const TandemSort *domain,
                               size_t count, TandemSort range) {
  if (!is_sort(solver, range) || !is_name(solver, name) || !is_given(solver, domain, "the domain"))
    return TANDEM_NO_TERM;
  if (count == 0 || count > INT_MAX / 4)
    return solver_fail(solver, "a function cannot take %zu arguments", count);
  IntVector types = {0};
  while ((size_t)types.count < count && is_sort(solver, domain[types.count]))
    VECTOR_PUSH(&types, (Type)domain[types.count]);
  Extent before = solver_extent(solver);
  const Meaning *function = (size_t)types.count == count
                                ? solver_declare_function(solver, name, &types, (Type)range)
                                : NULL;
  VECTOR_FREE(&types);
  if (function)
    return publish(solver, function_term(function));
  solver_restore(solver, before);
  return TANDEM_NO_TERM;
}

TandemTerm tandem_call(Tandem *solver, TandemFunction function, const TandemTerm *arguments,
                       size_t count) {
  Term symbol = node_of(solver, function);
  IntVector terms = {0};
  if (symbol && (term_kind(&solver->terms, symbol) != KIND_FUNCTION ||
                 term_ordinal(&solver->terms, symbol) < BUILT_IN_FUNCTIONS))
    return solver_fail(solver, "not a function");
  if (!symbol || !terms_of(solver, arguments, count, term_of, &terms))
    return TANDEM_NO_TERM;
  const Meaning *meaning =
      &solver->functions.items[term_ordinal(&solver->terms, symbol) - BUILT_IN_FUNCTIONS];
  Term result = solver_call(solver, meaning, "the function", terms.items, terms.count, false);
  VECTOR_FREE(&terms);
  return result ? publish(solver, result) : TANDEM_NO_TERM;
}

TandemTerm tandem_variable(Tandem *solver, TandemSort sort, const char *name) {
  if (!is_sort(solver, sort) || !is_name(solver, name))
    return TANDEM_NO_TERM;
  Extent before = solver_extent(solver);
  Term variable = terms_variable(&solver->terms, (Type)sort);
  if (!name || solver_name(solver, name, (Meaning){.kind = SYMBOL_DECLARED, .value = variable}))
    return publish(solver, variable);
  solver_restore(solver, before);
  return TANDEM_NO_TERM;
}

TandemTerm tandem_boolean(Tandem *solver, bool value) {
  return solver ? handle_of(solver, value ? TERM_TRUE : TERM_FALSE) : TANDEM_NO_TERM;
}

// Clears the value.
static TandemTerm publish_number(Tandem *solver, Rational *value, bool is_real) {
  Term number = terms_number(
      &solver->terms, is_real || !rational_is_integer(*value) ? SORT_REAL : SORT_INT, *value);
  rational_clear(value);
  return publish(solver, number);
}

TandemTerm tandem_integer(Tandem *solver, int64_t value) {
  if (!may_change(solver))
    return TANDEM_NO_TERM;
  // INT64_MIN is no word of a Rational.
  Rational number = rational_of(value / 2);
  rational_add(&number, number, rational_of(value - value / 2));
  return publish_number(solver, &number, false);
}

TandemTerm tandem_number(Tandem *solver, const char *text) {
  if (!may_change(solver) || !is_given(solver, text, "the text"))
    return TANDEM_NO_TERM;
  Text first = {0};
  Rational value = {0}, divisor = rational_of(1);
  const char *slash = strchr(text, '/');
  text_append_bytes(&first, text, strcspn(text, "/"));
  bool valid = text_read_decimal(text_string(&first), &value) &&
               (!slash || text_read_decimal(slash + 1, &divisor)) && rational_sign(divisor) > 0;
  rational_divide(&value, valid ? value : rational_of(0), valid ? divisor : rational_of(1));
  rational_clear(&divisor);
  VECTOR_FREE(&first);
  return valid ? publish_number(solver, &value, strpbrk(text, "./"))
               : solver_fail(solver, "'%.80s' is not a number", text);
}

TandemTerm tandem_number_mpq(Tandem *solver, mpq_srcptr value) {
  if (!may_change(solver) || !is_given(solver, value, "the number"))
    return TANDEM_NO_TERM;
  if (mpz_sgn(mpq_denref(value)) == 0)
    return solver_fail(solver, "the denominator is 0");
  // Dividing also brings the fraction to lowest terms.
  Rational number = {0}, denominator = {0};
  rational_set_mpz(&number, mpq_numref(value));
  rational_set_mpz(&denominator, mpq_denref(value));
  rational_divide(&number, number, denominator);
  rational_clear(&denominator);
  return publish_number(solver, &number, false);
}

TandemTerm tandem_apply(Tandem *solver, TandemOperator function, const TandemTerm *arguments,
                        size_t count) {
  IntVector terms = {0};
  if (solver && (unsigned)function >= OPERATOR_COUNT)
    return solver_fail(solver, "%d is not an operator", (int)function);
  if (!terms_of(solver, arguments, count, term_of, &terms))
    return TANDEM_NO_TERM;
  Term result = solver_apply(solver, function, terms.items, terms.count);
  VECTOR_FREE(&terms);
  return result ? publish(solver, result) : TANDEM_NO_TERM;
}
