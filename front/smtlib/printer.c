#include "front/smtlib/printer.h"

#include "core/numbers/flint_numbers.h"
#include "front/api/operators.h"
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

void print_value(Text *text, Sort sort, Real value) {
  if (value.root)
    print_root(text, value.root);
  else
    print_rational(text, sort, value.value);
}

// Under Z3's name for the function, and only if it is not 0 everywhere.
static void print_zero_divisions(Text *text, const Model *model, TermKind kind, const char *name) {
  Sort sort = kind == KIND_DIVIDE ? SORT_REAL : SORT_INT;
  int cases = 0;
  FOR_EACH (division, &model->zero_divisions) {
    if (division->kind != kind || real_is_zero(division->result))
      continue;
    if (!cases++)
      text_format(text, "  (define-fun %s ((x!0 %s) (x!1 %s)) %s\n    ", name, sort_name(sort),
                  sort_name(sort), sort_name(sort));
    text_append(text, "(ite (= x!0 ");
    print_value(text, sort, division->dividend);
    text_append(text, ") ");
    print_value(text, sort, division->result);
    text_append(text, " ");
  }
  if (!cases)
    return;
  print_rational(text, sort, rational_of(0));
  while (cases--)
    text_append(text, ")");
  text_append(text, ")\n");
}

void print_model(Text *text, const Tandem *solver) {
  const Model *model = &solver->history.model;
  text_append(text, solver->options.model_keyword ? "(model\n" : "(\n");
  for (int symbol = 0; symbol < solver->symbols.entries.count; symbol++) {
    const Meaning *meaning = symbol_meaning(&solver->symbols, symbol);
    if (meaning->kind != SYMBOL_DECLARED)
      continue;
    Sort sort = term_sort(&solver->terms, meaning->value);
    text_append(text, "  (define-fun ");
    write_symbol(text, symbol_name(&solver->symbols, symbol));
    text_format(text, " () %s\n    ", sort_name(sort));
    print_value(text, sort, model_get(model, term_ordinal(&solver->terms, meaning->value)));
    text_append(text, ")\n");
  }
  print_zero_divisions(text, model, KIND_DIV, "div0");
  print_zero_divisions(text, model, KIND_MOD, "mod0");
  print_zero_divisions(text, model, KIND_DIVIDE, "/0");
  text_append(text, ")\n");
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
