#include "certificate.h"

#include "axioms.h"
#include "residues.h"

enum { LATEST_VERSION = 2, WORK_PER_STEP = 400000000, MOST_LITERALS = 500000000 };

// No literal occurs twice.
typedef struct {
  int count;
  int literals[];
} Clause;

typedef struct {
  Guard *guard;
  Lexer *lexer;
  Terms *terms;
  Scope *scope;
  Reader *reader;
  Verdict *verdict;
  Expander expander;
  bool has_cases; // it is of version 2, and no case is being read

  IntVector table;                // the terms, by the certificate's numbers less 1
  VECTOR(Clause *) clauses;       // likewise of the steps; NULL once deleted
  VECTOR(bool) is_asserted;       // by the code of a literal
  int64_t literal_count;          // in all the clauses that have not been deleted
  bool is_refuted;                // the last step has the empty clause
  int first_term, first_step;     // in those two: where the numbers of the open case start
  IntVector case_clause, assumed; // its clause, and the negations that were no assertions before

  const char *item; // "term" or "step" while one is being read
  int number;
  long line;
  IntVector literals;    // the item's operands or clause
  VECTOR(bool) is_false; // by code: the literals of the clause, and what `rup` concludes
  IntVector trail;       // those literals
  Accumulator total;
  VECTOR(const Polynomial *) factors;
  Number coefficient;
} Certificate;

static int code_of(int literal) {
  return 2 * abs(literal) + (literal < 0);
}

static bool is_false(const Certificate *certificate, int literal) {
  return certificate->is_false.items[code_of(literal)];
}

static void falsify(Certificate *certificate, int literal) {
  certificate->is_false.items[code_of(literal)] = true;
  PUSH(&certificate->trail, literal);
}

static void undo_trail(Certificate *certificate) {
  for (IntVector *trail = &certificate->trail; trail->count; trail->count--)
    certificate->is_false.items[code_of(LAST(trail))] = false;
}

// The number of an earlier term or its negative, as the checker's own.
static int read_reference(Certificate *certificate) {
  int count = certificate->table.count - certificate->first_term;
  long number = lexer_word(certificate->lexer, -count, count, "an earlier term");
  if (!number)
    FAIL(certificate->guard, "there is no term 0");
  int term = certificate->table.items[certificate->first_term + labs(number) - 1];
  if (number < 0 && !terms_is_boolean(certificate->terms, term))
    FAIL(certificate->guard, "term %ld is negated, but is not Boolean", -number);
  return number < 0 ? -term : term;
}

static int read_positive(Certificate *certificate) {
  int term = read_reference(certificate);
  if (term < 0)
    FAIL(certificate->guard, "expected a term, not a negation");
  return term;
}

static int read_symbol(Certificate *certificate) {
  Lexer *lexer = certificate->lexer;
  if (!lexer_is_name(lexer))
    lexer_reject(lexer, "a name");
  int name = scope_name(certificate->scope, lexer->text.items, lexer->text.count);
  const Binding *binding = scope_find(certificate->scope, name, SPACE_TERMS);
  if (!binding || !binding->is_declared)
    FAIL(certificate->guard, "'%.60s' is not declared at the check", lexer->text.items);
  lexer_next(lexer);
  return binding->value.term;
}

static int read_number(Certificate *certificate) {
  number_copy(&certificate->coefficient, lexer_integer(certificate->lexer));
  Number *denominator = lexer_integer(certificate->lexer);
  if (number_sign(denominator) <= 0)
    FAIL(certificate->guard, "the denominator is not positive");
  if (denominator->word != 1) {
    number_invert(denominator);
    number_multiply(certificate->guard, &certificate->coefficient, denominator);
  }
  return terms_number(certificate->terms, &certificate->coefficient);
}

static int read_formula(Certificate *certificate) {
  Sorted formula = read_term(certificate->reader);
  if (formula.sort != SORT_BOOL)
    FAIL(certificate->guard, "the formula is %s, but must be Bool", name_of_sort(formula.sort));
  return formula.term;
}

static int read_table_term(Certificate *certificate) {
  Lexer *lexer = certificate->lexer;
  if (lexer_accept_word(lexer, "symbol"))
    return read_symbol(certificate);
  if (lexer_accept_word(lexer, "number"))
    return read_number(certificate);
  if (certificate->has_cases && lexer_accept_word(lexer, "formula"))
    return read_formula(certificate);
  Operator op = OP_TRUE;
  while (!lexer_accept_word(lexer, signatures[op].name))
    if (op++ == OP_APPLY)
      lexer_reject(lexer, "an operator");
  IntVector *operands = &certificate->literals;
  while (lexer->token != TOKEN_CLOSE)
    PUSH(operands, read_reference(certificate));
  return terms_make(certificate->terms, op, operands->items, operands->count);
}

// Takes the literals as false, and drops those that are repeated.
static void assume_clause(Certificate *certificate) {
  IntVector *literals = &certificate->literals;
  RESERVE(&certificate->is_false, 2 * certificate->terms->all.count);
  int kept = 0;
  for (int i = 0; i < literals->count; i++) {
    int literal = literals->items[i];
    if (!terms_is_boolean(certificate->terms, literal))
      FAIL(certificate->guard, "literal %d of the clause is not Boolean", i + 1);
    if (!is_false(certificate, literal)) {
      falsify(certificate, literal);
      literals->items[kept++] = literal;
    }
  }
  literals->count = kept;
}

static void read_clause(Certificate *certificate) {
  lexer_expect(certificate->lexer, TOKEN_OPEN);
  while (!lexer_accept(certificate->lexer, TOKEN_CLOSE))
    PUSH(&certificate->literals, read_reference(certificate));
  assume_clause(certificate);
}

static int step_count(const Certificate *certificate) {
  return certificate->clauses.count - certificate->first_step;
}

static Clause **clause_of(const Certificate *certificate, int step) {
  return &certificate->clauses.items[certificate->first_step + step - 1];
}

static int read_step_number(Certificate *certificate) {
  return (int)lexer_word(certificate->lexer, 1, step_count(certificate), "an earlier step");
}

static void check_input(Certificate *certificate) {
  int literal = read_reference(certificate);
  if (!AT(&certificate->is_asserted, code_of(literal))) {
    const Assertion *unread = scope_unread_assertion(certificate->scope);
    FAIL(certificate->guard, "the literal is no assertion or assumption of the check%s%s",
         unread ? "; one could not be read, at the problem's " : "", unread ? unread->cause : "");
  }
  PUSH(&certificate->literals, literal);
}

static void check_define(Certificate *certificate) {
  int term = read_positive(certificate);
  int which = (int)lexer_word(certificate->lexer, 0, INT_MAX, "the number of a defining clause");
  axiom_define(certificate->terms, term, which, &certificate->literals);
  assume_clause(certificate);
}

static void check_congruence(Certificate *certificate) {
  int first = read_positive(certificate), second = read_positive(certificate);
  axiom_congruence(certificate->terms, first, second, &certificate->literals);
  assume_clause(certificate);
}

// Returns whether all literals of the step are false.
static bool propagate(Certificate *certificate, int step) {
  const Clause *clause = *clause_of(certificate, step);
  if (!clause)
    FAIL(certificate->guard, "step %d has been deleted", step);
  int unit = 0;
  for (int i = 0; i < clause->count; i++) {
    int literal = clause->literals[i];
    if (is_false(certificate, literal))
      continue;
    if (unit || is_false(certificate, -literal))
      FAIL(certificate->guard, "step %d has %s", step,
           unit ? "two literals that are not false" : "a true literal");
    unit = literal;
  }
  if (unit)
    falsify(certificate, -unit);
  return !unit;
}

static void check_rup(Certificate *certificate) {
  read_clause(certificate);
  falsify(certificate, -TERM_TRUE);
  bool has_conflict = false;
  for (int i = 0; i < certificate->literals.count; i++)
    has_conflict |= is_false(certificate, -certificate->literals.items[i]);
  while (certificate->lexer->token != TOKEN_CLOSE) {
    int step = read_step_number(certificate);
    if (has_conflict)
      FAIL(certificate->guard, "step %d is named after the conflict", step);
    has_conflict = propagate(certificate, step);
  }
  if (!has_conflict)
    FAIL(certificate->guard, "the named steps lead to no conflict");
}

// Adds it to the total, and returns whether it is strict.
static bool read_summand(Certificate *certificate) {
  bool has_equation = false, has_term = false, is_strict = true;
  number_copy(&certificate->coefficient, lexer_integer(certificate->lexer));
  certificate->factors.count = 0;
  do {
    int factor = read_reference(certificate);
    if (terms_is_numeric(certificate->terms, factor)) {
      PUSH(&certificate->factors, expand(&certificate->expander, factor));
      has_term = true;
      continue;
    }
    if (!is_false(certificate, factor))
      FAIL(certificate->guard, "a factor is neither a literal of the clause nor a numeric term");
    Hypothesis hypothesis = expand_hypothesis(&certificate->expander, factor);
    if (!hypothesis.polynomial)
      FAIL(certificate->guard, "a factor is a literal that gives no hypothesis");
    PUSH(&certificate->factors, hypothesis.polynomial);
    has_equation |= hypothesis.relation == IS_ZERO;
    is_strict &= hypothesis.relation == IS_POSITIVE;
  } while (!lexer_accept(certificate->lexer, TOKEN_CLOSE));
  if (!has_equation && (has_term || number_sign(&certificate->coefficient) <= 0))
    FAIL(certificate->guard, "a summand without an equation has %s",
         has_term ? "a numeric term as a factor" : "a coefficient that is not positive");
  accumulate_product(&certificate->expander.ring, &certificate->total, &certificate->coefficient,
                     certificate->factors.items, certificate->factors.count);
  return is_strict;
}

static void check_sum(Certificate *certificate) {
  read_clause(certificate);
  bool is_strict = false;
  while (lexer_accept(certificate->lexer, TOKEN_OPEN))
    is_strict |= read_summand(certificate);
  if (certificate->lexer->token != TOKEN_CLOSE)
    lexer_reject(certificate->lexer, "a summand");
  Polynomial *total = accumulator_take(&certificate->expander.ring, &certificate->total);
  int variables = total->count - 1, sign = number_sign(&total->summands[0].coefficient);
  polynomial_free(total);
  if (variables)
    FAIL(certificate->guard, "the total is not constant: %d of its monomials remain", variables);
  if (sign > 0 || (sign == 0 && !is_strict))
    FAIL(certificate->guard, "the total is %s", sign ? "positive" : "0, and no summand is strict");
}

static void check_modulo(Certificate *certificate) {
  int equation = read_positive(certificate);
  const Number *modulus = lexer_integer(certificate->lexer);
  residues_refute(&certificate->expander, equation, mpq_numref(VIEW(modulus)));
  PUSH(&certificate->literals, -equation);
}

static void check_trust(Certificate *certificate) {
  if (!lexer_is_name(certificate->lexer))
    lexer_reject(certificate->lexer, "a kind");
  verdict_add_hole(certificate->verdict, certificate->lexer->text.items);
  lexer_next(certificate->lexer);
  read_clause(certificate);
}

static void keep_clause(Certificate *certificate) {
  const IntVector *literals = &certificate->literals;
  certificate->literal_count += literals->count;
  if (certificate->literal_count > MOST_LITERALS)
    GIVE_UP(certificate->guard, "the clauses have more than %d literals", MOST_LITERALS);
  Clause *clause = reallocate(NULL, sizeof(Clause) + literals->count * sizeof(int));
  clause->count = literals->count;
  for (int i = 0; i < literals->count; i++)
    clause->literals[i] = literals->items[i];
  PUSH(&certificate->clauses, clause);
  certificate->is_refuted = !clause->count;
  undo_trail(certificate);
  expander_trim(&certificate->expander);
}

static void delete_clause(Certificate *certificate, int step) {
  Clause **clause = clause_of(certificate, step);
  certificate->literal_count -= *clause ? (*clause)->count : 0;
  free(*clause);
  *clause = NULL;
}

static void open_case(Certificate *certificate) {
  IntVector *literals = &certificate->literals;
  certificate->case_clause.count = 0;
  for (int i = 0; i < literals->count; i++) {
    PUSH(&certificate->case_clause, literals->items[i]);
    int code = code_of(-literals->items[i]);
    if (!AT(&certificate->is_asserted, code))
      PUSH(&certificate->assumed, code);
    certificate->is_asserted.items[code] = true;
  }
  undo_trail(certificate);
  certificate->first_term = certificate->table.count;
  certificate->first_step = certificate->clauses.count;
}

// Nothing of it remains but its clause.
static void close_case(Certificate *certificate) {
  for (int step = step_count(certificate); step > 0; step--)
    delete_clause(certificate, step);
  certificate->table.count = certificate->first_term;
  certificate->clauses.count = certificate->first_step;
  certificate->first_term = certificate->first_step = 0;
  for (IntVector *assumed = &certificate->assumed; assumed->count; assumed->count--)
    certificate->is_asserted.items[LAST(assumed)] = false;
  certificate->literals.count = 0;
  for (int i = 0; i < certificate->case_clause.count; i++)
    PUSH(&certificate->literals, certificate->case_clause.items[i]);
}

static void read_items(Certificate *certificate, int latest_version);

static void check_case(Certificate *certificate) {
  Lexer *lexer = certificate->lexer;
  if (!certificate->has_cases)
    FAIL(certificate->guard, "version 1 of the format has no cases");
  read_clause(certificate);
  open_case(certificate);
  lexer_expect(lexer, TOKEN_OPEN);
  if (!lexer_accept_word(lexer, "tandem-certificate"))
    lexer_reject(lexer, "a certificate");
  read_items(certificate, 1);
  certificate->has_cases = true;
  close_case(certificate);
}

static void begin_item(Certificate *certificate, const char *item, int number) {
  certificate->item = item;
  certificate->number = number;
  certificate->literals.count = 0;
  certificate->guard->work = WORK_PER_STEP;
  lexer_word(certificate->lexer, number, number, "this number");
}

static void read_item(Certificate *certificate) {
  static const struct {
    const char *name;
    void (*check)(Certificate *certificate);
  } rules[] = {{"rup", check_rup},
               {"sum", check_sum},
               {"define", check_define},
               {"input", check_input},
               {"trust", check_trust},
               {"modulo", check_modulo},
               {"congruence", check_congruence},
               {"case", check_case}};
  Lexer *lexer = certificate->lexer;
  if (lexer_accept_word(lexer, "term")) {
    begin_item(certificate, "term", certificate->table.count - certificate->first_term + 1);
    int term = read_table_term(certificate);
    PUSH(&certificate->table, term);
  } else if (lexer_accept_word(lexer, "delete")) {
    while (lexer->token != TOKEN_CLOSE)
      delete_clause(certificate, read_step_number(certificate));
  } else {
    int rule = 0;
    while (!lexer_accept_word(lexer, rules[rule].name))
      if (++rule == LENGTH(rules))
        lexer_reject(lexer, "'term', 'delete' or a rule");
    begin_item(certificate, "step", step_count(certificate) + 1);
    rules[rule].check(certificate);
    keep_clause(certificate);
  }
}

// From the version to past the closing parenthesis.
static void read_items(Certificate *certificate, int latest_version) {
  Lexer *lexer = certificate->lexer;
  const char *expected =
      latest_version > 1 ? "version 1 or 2 of the format" : "version 1 in a case";
  certificate->has_cases = lexer_word(lexer, 1, latest_version, expected) > 1;
  while (lexer->token != TOKEN_CLOSE) {
    certificate->line = lexer->line;
    lexer_expect(lexer, TOKEN_OPEN);
    read_item(certificate);
    lexer_expect(lexer, TOKEN_CLOSE);
    certificate->item = NULL;
  }
  if (!step_count(certificate))
    FAIL(certificate->guard, "there is no step");
  if (!certificate->is_refuted)
    FAIL(certificate->guard, "the clause of step %d, the last, is not empty",
         step_count(certificate));
  lexer_next(lexer);
}

static void read_certificate(void *context) {
  Certificate *certificate = context;
  read_items(certificate, LATEST_VERSION);
  if (certificate->lexer->token != TOKEN_END)
    FAIL(certificate->guard, "there is text after the certificate");
}

void certificate_check(Reader *reader, Verdict *verdict) {
  Lexer *lexer = reader->lexer;
  Terms *terms = reader->terms;
  Scope *scope = reader->scope;
  Certificate certificate = {.guard = lexer->guard,
                             .lexer = lexer,
                             .terms = terms,
                             .scope = scope,
                             .reader = reader,
                             .verdict = verdict};
  expander_start(&certificate.expander, terms);
  for (int i = 0; i < scope->assertions.count; i++) {
    const Assertion *assertion = &scope->assertions.items[i];
    if (assertion->literal && is_alive(assertion->lifetime, scope->checks))
      AT(&certificate.is_asserted, code_of(assertion->literal)) = true;
  }
  bool is_right = attempt(certificate.guard, read_certificate, &certificate);
  const char *cause = certificate.guard->cause;
  if (!is_right && certificate.item)
    VERDICT_REJECT(verdict, "%s %d, line %ld: %s", certificate.item, certificate.number,
                   certificate.line, cause);
  else if (!is_right)
    VERDICT_REJECT(verdict, "line %ld column %ld: %s", lexer->line, lexer->column, cause);
  for (int i = 0; i < certificate.clauses.count; i++)
    free(certificate.clauses.items[i]);
  expander_free(&certificate.expander);
  accumulator_free(&certificate.total);
  number_clear(&certificate.coefficient);
  FREE_ALL(certificate.table.items, certificate.clauses.items, certificate.is_asserted.items,
           certificate.literals.items, certificate.is_false.items, certificate.trail.items,
           certificate.factors.items, certificate.case_clause.items, certificate.assumed.items);
}
