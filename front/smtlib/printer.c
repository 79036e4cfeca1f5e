#include "front/smtlib/printer.h"

#include "front/operators.h"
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

void print_value(Text *text, Sort sort, Rational value) {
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

// Under Z3's name for the function, and only if it is not 0 everywhere.
static void print_zero_divisions(Text *text, const Model *model, TermKind kind, const char *name) {
  Sort sort = kind == KIND_DIVIDE ? SORT_REAL : SORT_INT;
  int cases = 0;
  FOR_EACH(division, &model->zero_divisions) {
    if (division->kind != kind || rational_is_zero(division->result))
      continue;
    if (!cases++)
      text_format(text, "  (define-fun %s ((x!0 %s) (x!1 %s)) %s\n    ", name, sort_name(sort), sort_name(sort), sort_name(sort));
    text_append(text, "(ite (= x!0 ");
    print_value(text, sort, division->dividend);
    text_append(text, ") ");
    print_value(text, sort, division->result);
    text_append(text, " ");
  }
  if (!cases)
    return;
  print_value(text, sort, rational_of(0));
  while (cases--)
    text_append(text, ")");
  text_append(text, ")\n");
}

void print_model(Text *text, const Tandem *solver) {
  const Model *model = &solver->result.model;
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
#define PRINT_COUNTER(name) \
  print_key(text, #name, layout); \
  text_format(text, "%llu", (unsigned long long)statistics->name);
#define PRINT_TIMER(name) \
  print_key(text, #name, layout); \
  text_append_seconds(text, statistics->name);
  STATISTICS_COUNTERS(PRINT_COUNTER)
  STATISTICS_TIMERS(PRINT_TIMER)
  text_append(text, layout == LAYOUT_JSON ? "}" : ")");
}
