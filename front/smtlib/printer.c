#include "front/smtlib/printer.h"

#include "core/numbers/algebraic/operations.h"
#include "core/numbers/flint_numbers.h"
#include "front/smtlib/lexer.h"

static void print_magnitude(Text *text, Sort sort, Rational magnitude) {
  if (rational_is_integer(magnitude)) {
    text_append_rational(text, magnitude);
    text_append(text, sort == SORT_REAL ? ".0" : "");
    return;
  }
  Rational numerator = {0}, denominator = {0};
  rational_denominator(&denominator, magnitude);
  rational_multiply(&numerator, magnitude, denominator);
  text_append(text, "(/ ");
  print_magnitude(text, sort, numerator);
  text_append(text, " ");
  print_magnitude(text, sort, denominator);
  text_append(text, ")");
  rational_clear(&numerator);
  rational_clear(&denominator);
}

static void print_rational(Text *text, Sort sort, Rational value) {
  if (sort == SORT_BOOL) {
    text_append(text, rational_is_zero(value) ? "false" : "true");
    return;
  }
  bool negative = rational_sign(value) < 0;
  Rational magnitude = {0};
  rational_absolute(&magnitude, value);
  text_append(text, negative ? "(- " : "");
  print_magnitude(text, sort, magnitude);
  text_append(text, negative ? ")" : "");
  rational_clear(&magnitude);
}

static void print_power(Text *text, int exponent) {
  if (exponent == 1)
    text_append(text, "x");
  else
    text_format(text, "(^ x %d)", exponent);
}

static void print_root(Text *text, const Root *root) {
  Rational coefficient = {0};
  text_append(text, "(root-obj (+");
  for (int i = root_degree(root); i >= 0; i--) {
    rational_set_fmpz(&coefficient, root->polynomial->coeffs + i);
    if (rational_is_zero(coefficient))
      continue;
    bool is_product = i > 0 && !rational_is(coefficient, 1);
    text_append(text, is_product ? " (* " : " ");
    if (is_product || i == 0)
      print_rational(text, SORT_INT, coefficient);
    text_append(text, is_product ? " " : "");
    if (i > 0)
      print_power(text, i);
    text_append(text, is_product ? ")" : "");
  }
  text_format(text, ") %d)", root->index);
  rational_clear(&coefficient);
}

// SMT-COMP lists the coefficients from the constant on, and counts the roots from 0.
static void print_ordered_root(Text *text, const Root *root) {
  Rational coefficient = {0};
  text_append(text, "(root-of-with-ordering (");
  for (int i = 0; i <= root_degree(root); i++) {
    rational_set_fmpz(&coefficient, root->polynomial->coeffs + i);
    text_append(text, i ? " " : "");
    print_rational(text, SORT_INT, coefficient);
  }
  text_format(text, ") %d)", root->index - 1);
  rational_clear(&coefficient);
}

void print_exact(Text *text, Sort sort, Real value) {
  if (value.root)
    print_root(text, value.root);
  else
    print_rational(text, sort, value.value);
}

// Sets `digits` to the magnitude times the scale, rounded down, and says whether that is exact.
static bool truncate_scaled(Rational *digits, Rational value, Rational scale) {
  rational_multiply(digits, value, scale);
  rational_absolute(digits, *digits);
  bool is_exact = rational_is_integer(*digits);
  rational_floor(digits, *digits);
  return is_exact;
}

static bool find_digits(Rational *digits, Real value, int places) {
  Real scale = {0};
  Rational other = {0};
  real_power(&scale, real_of(rational_of(10)), places);
  bool is_exact = !value.root && truncate_scaled(digits, value.value, scale.value);
  while (value.root) {
    const Rational *ends = value.root->interval.end;
    truncate_scaled(digits, ends[LOWER], scale.value);
    truncate_scaled(&other, ends[UPPER], scale.value);
    if (rational_equal(*digits, other) && rational_sign(ends[LOWER]) == rational_sign(ends[UPPER]))
      break;
    root_refine(value.root);
  }
  real_clear(&scale);
  rational_clear(&other);
  return is_exact;
}

// As in Z3, the digits are cut off and not rounded, and '?' says so.
static void print_decimal(Text *text, Real value, int places) {
  Rational number = {0};
  Text bare = {0}, digits = {0};
  bool is_exact = find_digits(&number, value, places), is_negative = real_sign(value) < 0;
  text_append_rational(&bare, number);
  while (digits.count + bare.count <= places)
    text_append(&digits, "0");
  text_append(&digits, text_string(&bare));
  int whole = digits.count - places;
  while (is_exact && digits.count > whole && VECTOR_LAST(&digits) == '0')
    digits.count--;
  const char *all = text_string(&digits);
  text_format(text, "%s%.*s.%s%s%s%s", is_negative ? "(- " : "", whole, all, all + whole,
              is_exact && !all[whole] ? "0" : "", is_exact ? "" : "?", is_negative ? ")" : "");
  rational_clear(&number);
  VECTOR_FREE(&bare);
  VECTOR_FREE(&digits);
}

void print_type(Text *text, const Tandem *solver, Type type) {
  append_type(text, &solver->terms, &solver->sorts, type, write_sort);
}

// SMT-COMP takes an abstract value of the standard, which needs no declaration.
static void print_element(Text *text, const Tandem *solver, Type type, Rational value) {
  bool is_abstract = solver->options.model_smtcomp;
  Text name = {0};
  text_append(&name, is_abstract ? "@" : "");
  // The name of a sort's instance may hold bars, which no symbol can.
  for (const char *byte = symbol_name(&solver->sorts, type); *byte; byte++)
    VECTOR_PUSH(&name, *byte == '|' ? '!' : *byte);
  text_append(&name, "!val!");
  text_append_rational(&name, value);
  text_append(text, is_abstract ? "(as " : "");
  write_symbol(text, text_string(&name));
  VECTOR_FREE(&name);
  if (!is_abstract)
    return;
  text_append(text, " ");
  print_type(text, solver, type);
  text_append(text, ")");
}

// Stores on a constant array, which both Z3 and SMT-COMP use.
static void print_array(Text *text, const Tandem *solver, Type type, Real array) {
  const ArrayValues *arrays = &solver->history.model.arrays;
  ArraySort sort = terms_array_sort(&solver->terms, type);
  RealVector indices = array_indices(arrays, array);
  for (int i = 0; i < indices.count; i++)
    text_append(text, "(store ");
  text_append(text, "((as const ");
  print_type(text, solver, type);
  text_append(text, ") ");
  print_value(text, solver, sort.element, array_default(arrays, array));
  text_append(text, ")");
  FOR_EACH (index, &indices) {
    text_append(text, " ");
    print_value(text, solver, sort.index, *index);
    text_append(text, " ");
    print_value(text, solver, sort.element, array_select(arrays, array, *index));
    text_append(text, ")");
  }
  VECTOR_FREE(&indices);
}

void print_value(Text *text, const Tandem *solver, Type type, Real value) {
  bool is_smtcomp = solver->options.model_smtcomp;
  if (type_is_array(type))
    print_array(text, solver, type, value);
  else if (type > SORT_REAL)
    print_element(text, solver, type, value.value);
  else if (is_smtcomp && value.root)
    print_ordered_root(text, value.root);
  else if (type == SORT_REAL && solver->settings.prints_decimals && !is_smtcomp)
    print_decimal(text, value, (int)solver->settings.decimal_places);
  else
    print_exact(text, (Sort)type, value);
}

void print_plain_value(Text *text, const Tandem *solver, Type type, Real value) {
  if (type > SORT_REAL)
    print_value(text, solver, type, value);
  else if (value.root || type == SORT_BOOL)
    print_exact(text, (Sort)type, value);
  else
    text_append_rational(text, value.value);
}

static void print_extended(Text *text, const Tandem *solver, Extended number) {
  bool is_whole = !number.value.root && rational_is_integer(number.value.value);
  if (number.infinity) {
    text_append(text, number.infinity > 0 ? "oo" : "(* (- 1) oo)");
  } else if (!number.epsilon) {
    print_value(text, solver, is_whole ? SORT_INT : SORT_REAL, number.value);
  } else {
    bool is_sum = !real_is_zero(number.value);
    text_append(text, is_sum ? "(+ " : "");
    if (is_sum)
      print_value(text, solver, SORT_REAL, number.value);
    text_format(text, "%s%s%s", is_sum ? " " : "",
                number.epsilon > 0 ? "epsilon" : "(* (- 1.0) epsilon)", is_sum ? ")" : "");
  }
}

void print_optimum(Text *text, const Tandem *solver, int objective) {
  const Extended *ends = solver->objectives.optima.items[objective].ends;
  bool is_open = extended_compare(ends[LOWER], ends[UPPER]) != 0;
  text_append(text, is_open ? " (interval " : "");
  print_extended(text, solver, ends[LOWER]);
  if (!is_open)
    return;
  text_append(text, " ");
  print_extended(text, solver, ends[UPPER]);
  text_append(text, ")");
}

static void print_key(Text *text, const char *key, Layout layout) {
  text_format(text, layout == LAYOUT_JSON ? ", \"%s\": " : "\n :%s ", key);
}

void print_statistics(Text *text, const Statistics *statistics, Layout layout) {
  text_append(text, layout == LAYOUT_JSON ? "{\"answered_by\": " : "(:answered_by ");
  if (statistics->answered_by)
    text_format(text, "\"%s\"", statistics->answered_by);
  else
    text_append(text, layout == LAYOUT_JSON ? "null" : "\"\"");
#define PRINT_COUNTER(name)                                                                        \
  print_key(text, #name, layout);                                                                  \
  text_format(text, "%llu", (unsigned long long)statistics->name);
#define PRINT_TIMER(name)                                                                          \
  print_key(text, #name, layout);                                                                  \
  text_append_seconds(text, statistics->name);
  STATISTICS_COUNTERS(PRINT_COUNTER)
  STATISTICS_TIMERS(PRINT_TIMER)
  text_append(text, layout == LAYOUT_JSON ? "}" : ")");
}
