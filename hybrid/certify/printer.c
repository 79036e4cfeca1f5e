#include "hybrid/certify/printer.h"

enum { FLUSHED_BYTES = 1 << 16 };

static void flush(CertificatePrinter *printer) {
  const CertificateOutput *output = &printer->output;
  printer->has_failed = printer->has_failed || !output->write(output->context, printer->text.items,
                                                              (size_t)printer->text.count);
  printer->text.count = 0;
}

static void put(CertificatePrinter *printer, const char *string) {
  for (; *string; string++)
    VECTOR_PUSH(&printer->text, *string);
}

// Every item but the first of a list follows a space.
static void begin_item(CertificatePrinter *printer) {
  if (VECTOR_LAST(&printer->text) != '(')
    VECTOR_PUSH(&printer->text, ' ');
}

static void put_word(CertificatePrinter *printer, const char *word) {
  begin_item(printer);
  put(printer, word);
}

static void put_integer(CertificatePrinter *printer, int64_t value) {
  char digits[24], *first = digits + sizeof digits;
  *--first = 0;
  for (int64_t rest = llabs(value); rest || !*first; rest /= 10)
    *--first = (char)('0' + rest % 10);
  if (value < 0)
    *--first = '-';
  put_word(printer, first);
}

static void put_long_integer(CertificatePrinter *printer, mpz_srcptr value) {
  char *digits = ALLOCATE(char, mpz_sizeinbase(value, 10) + 2);
  put_word(printer, mpz_get_str(digits, 10, value));
  free(digits);
}

static void put_numerator(CertificatePrinter *printer, Rational value) {
  if (rational_is_big(value))
    put_long_integer(printer, mpq_numref(value.big));
  else
    put_integer(printer, value.numerator);
}

static void put_term(CertificatePrinter *printer, Term term) {
  int number = printer->numbers.items[term_index(term)];
  put_integer(printer, term_is_negated(term) ? -number : number);
}

static void put_clause(CertificatePrinter *printer, IntSpan clause) {
  put_word(printer, "(");
  FOR_EACH (literal, &clause)
    put_term(printer, *literal);
  put(printer, ")");
}

static void begin_line(CertificatePrinter *printer, const char *head) {
  if (printer->text.count > FLUSHED_BYTES)
    flush(printer);
  put(printer, "(");
  put(printer, head);
}

static const char *operator_of(const Terms *terms, Term term) {
  static const char *const names[] = {[KIND_TRUE] = "true",      [KIND_VARIABLE] = "symbol",
                                      [KIND_NUMBER] = "number",  [KIND_FUNCTION] = "symbol",
                                      [KIND_AND] = "and",        [KIND_XOR] = "xor",
                                      [KIND_ITE] = "ite",        [KIND_LESS_EQUAL] = "<=",
                                      [KIND_EQUAL] = "=",        [KIND_SUM] = "+",
                                      [KIND_PRODUCT] = "*",      [KIND_DIV] = "div",
                                      [KIND_MOD] = "mod",        [KIND_DIVIDE] = "/",
                                      [KIND_FLOOR] = "floor",    [KIND_POWER] = "^",
                                      [KIND_APPLY] = "apply",    [KIND_SELECT] = "select",
                                      [KIND_STORE] = "store",    [KIND_CONSTANT_ARRAY] = "const",
                                      [KIND_DIFFERENCE] = "diff"};
  TermKind kind = term_kind(terms, term);
  return kind == KIND_POWER && term_sort(terms, term) == SORT_INT ? "int^" : names[kind];
}

static void print_term(CertificatePrinter *printer, Term term) {
  const Terms *terms = &printer->proof->terms;
  TermKind kind = term_kind(terms, term);
  int_map_set(&printer->numbers, term_index(term), ++printer->term_count);
  begin_line(printer, "term");
  put_integer(printer, printer->term_count);
  put_word(printer, operator_of(terms, term));
  if (kind == KIND_CONSTANT_ARRAY)
    put_word(printer, printer->output.name_of_sort(printer->output.names, term_type(terms, term)));
  for (int i = kind == KIND_CONSTANT_ARRAY; i < term_arity(terms, term); i++)
    put_term(printer, term_child(terms, term, i));
  if (kind == KIND_VARIABLE || kind == KIND_FUNCTION) {
    put_word(printer, "|");
    put(printer, printer->output.name_of(printer->output.names,
                                         printer->proof->symbols.items[term_index(term)]));
    put(printer, "|");
  } else if (kind == KIND_NUMBER) {
    Rational denominator = {0};
    rational_denominator(&denominator, term_value(terms, term));
    put_numerator(printer, term_value(terms, term));
    put_numerator(printer, denominator);
    rational_clear(&denominator);
  }
  put(printer, ")\n");
}

static bool is_printed(const CertificatePrinter *printer, Term term) {
  return int_map_get(&printer->numbers, term_index(term));
}

static void introduce(CertificatePrinter *printer, IntSpan roots) {
  const Terms *terms = &printer->proof->terms;
  IntVector *stack = &printer->stack;
  for (int i = roots.count - 1; i >= 0; i--)
    if (roots.items[i])
      VECTOR_PUSH(stack, roots.items[i]);
  while (stack->count) {
    Term term = VECTOR_LAST(stack);
    int height = stack->count;
    for (int i = is_printed(printer, term) ? -1 : term_arity(terms, term) - 1; i >= 0; i--)
      if (!is_printed(printer, term_child(terms, term, i)))
        VECTOR_PUSH(stack, term_child(terms, term, i));
    if (stack->count == height && !is_printed(printer, VECTOR_POP(stack)))
      print_term(printer, term);
  }
}

static void begin_step(CertificatePrinter *printer, const char *rule, IntSpan terms) {
  introduce(printer, terms);
  begin_line(printer, rule);
  put_integer(printer, ++printer->step_count);
}

static int end_line(CertificatePrinter *printer, IntSpan integers) {
  FOR_EACH (integer, &integers)
    put_integer(printer, *integer);
  put(printer, ")\n");
  return printer->step_count;
}

static int print_axiom(CertificatePrinter *printer, const char *rule, IntSpan terms,
                       IntSpan integers) {
  begin_step(printer, rule, terms);
  FOR_EACH (term, &terms)
    put_term(printer, *term);
  return end_line(printer, integers);
}

int print_input(CertificatePrinter *printer, Term formula) {
  return print_axiom(printer, "input", SPAN(formula), (IntSpan){0});
}

int print_definition(CertificatePrinter *printer, Term term, int which) {
  return print_axiom(printer, "define", SPAN(term), SPAN(which));
}

int print_congruence(CertificatePrinter *printer, Term left, Term right) {
  return print_axiom(printer, "congruence", SPAN(left, right), (IntSpan){0});
}

int print_modulo(CertificatePrinter *printer, Term equation, int modulus) {
  return print_axiom(printer, "modulo", SPAN(equation), SPAN(modulus));
}

int print_chain(CertificatePrinter *printer, IntSpan clause, IntSpan steps) {
  begin_step(printer, "rup", clause);
  put_clause(printer, clause);
  return end_line(printer, steps);
}

int print_sum(CertificatePrinter *printer, const Derivation *derivation, int place) {
  IntSpan clause = inference_literals(derivation, place),
          words = inference_operands(derivation, place);
  for (int i = 0; i < words.count; i += WORDS_PER_SUMMAND)
    introduce(printer, SPAN(words.items[i + 2]));
  bool equates =
      words.count && term_is(&printer->proof->terms, term_not(words.items[1]), KIND_EQUAL);
  begin_step(printer, equates ? "equate" : "sum", clause);
  put_clause(printer, clause);
  if (equates) {
    put_numerator(printer, derivation->coefficients.items[words.items[0]]);
    put_term(printer, term_not(words.items[1]));
  }
  for (int i = equates ? WORDS_PER_SUMMAND : 0; i < words.count; i += WORDS_PER_SUMMAND) {
    Term factor = words.items[i + 2];
    put_word(printer, "(");
    put_numerator(printer, derivation->coefficients.items[words.items[i]]);
    put_term(printer, term_not(words.items[i + 1]));
    if (factor)
      put_term(printer,
               term_not_if(factor, term_sort(&printer->proof->terms, factor) == SORT_BOOL));
    put(printer, ")");
  }
  return end_line(printer, (IntSpan){0});
}

int print_restriction(CertificatePrinter *printer, IntSpan order, IntSpan steps) {
  begin_step(printer, "restrict", order);
  put_clause(printer, order);
  return end_line(printer, steps);
}

int print_symmetry(CertificatePrinter *printer, IntSpan cycles, IntSpan steps) {
  begin_step(printer, "symmetry", cycles);
  for (int start = 0, end = 0; end < cycles.count; end++) {
    if (cycles.items[end])
      continue;
    put_clause(printer, (IntSpan){cycles.items + start, end - start});
    start = end + 1;
  }
  return end_line(printer, steps);
}

int print_lex(CertificatePrinter *printer, int symmetry, int place) {
  return print_axiom(printer, "lex", (IntSpan){0}, SPAN(symmetry, place));
}

int print_hole(CertificatePrinter *printer, const char *kind, IntSpan clause) {
  begin_step(printer, "trust", clause);
  put_word(printer, kind);
  put_clause(printer, clause);
  return end_line(printer, (IntSpan){0});
}

void print_deletion(CertificatePrinter *printer, IntSpan steps) {
  if (!steps.count)
    return;
  begin_line(printer, "delete");
  end_line(printer, steps);
}

void certificate_open(CertificatePrinter *printer, const Proof *proof, CertificateOutput output) {
  *printer = (CertificatePrinter){.proof = proof, .output = output};
  put(printer, "(tandem-certificate 3\n");
}

bool certificate_close(CertificatePrinter *printer) {
  put(printer, ")\n");
  flush(printer);
  VECTOR_FREE(&printer->text);
  VECTOR_FREE(&printer->numbers);
  VECTOR_FREE(&printer->stack);
  return !printer->has_failed;
}
