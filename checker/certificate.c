#include "certificate.h"

#include "rules.h"
#include "symmetry.h"

enum { WORK_PER_STEP = 400000000 };

static int read_symbol(Derivation *derivation) {
  Lexer *lexer = derivation->lexer;
  if (!lexer_is_name(lexer))
    lexer_reject(lexer, "a name");
  int name = scope_name(derivation->scope, lexer->text.items, lexer->text.count);
  const Binding *binding = scope_find(derivation->scope, name, SPACE_TERMS);
  if (!binding || !binding->is_declared)
    FAIL(derivation->guard, "'%.60s' is not declared at the check", lexer->text.items);
  lexer_next(lexer);
  return binding->value.term;
}

static int read_number(Derivation *derivation) {
  number_copy(&derivation->coefficient, lexer_integer(derivation->lexer));
  Number *denominator = lexer_integer(derivation->lexer);
  if (number_sign(denominator) <= 0)
    FAIL(derivation->guard, "the denominator is not positive");
  if (denominator->word != 1) {
    number_invert(denominator);
    number_multiply(derivation->guard, &derivation->coefficient, denominator);
  }
  return terms_number(derivation->terms, &derivation->coefficient);
}

static int read_formula(Derivation *derivation) {
  Sorted formula = read_term(derivation->reader);
  if (formula.sort != SORT_BOOL)
    FAIL(derivation->guard, "the formula is %s, but must be Bool", name_of_sort(formula.sort));
  return formula.term;
}

static bool has_cases(const Derivation *derivation) {
  return derivation->version >= VERSION_OF_CASES && !derivation->is_in_case;
}

static int read_table_term(Derivation *derivation) {
  Lexer *lexer = derivation->lexer;
  if (lexer_accept_word(lexer, "symbol"))
    return read_symbol(derivation);
  if (lexer_accept_word(lexer, "number"))
    return read_number(derivation);
  if (has_cases(derivation) && lexer_accept_word(lexer, "formula"))
    return read_formula(derivation);
  Operator op = OP_TRUE, last = derivation->version >= VERSION_OF_ARRAYS ? OP_DIFF : OP_APPLY;
  while (!lexer_accept_word(lexer, signatures[op].name))
    if (op++ == last)
      lexer_reject(lexer, "an operator");
  IntVector *operands = &derivation->literals;
  if (op == OP_CONST)
    PUSH(operands, read_sort(derivation->reader));
  while (lexer->token != TOKEN_CLOSE)
    PUSH(operands, read_reference(derivation));
  return terms_make(derivation->terms, op, operands->items, operands->count);
}

static void open_case(Derivation *derivation) {
  IntVector *literals = &derivation->literals;
  derivation->case_clause.count = 0;
  for (int i = 0; i < literals->count; i++) {
    PUSH(&derivation->case_clause, literals->items[i]);
    int code = code_of(-literals->items[i]);
    if (!AT(&derivation->is_asserted, code))
      PUSH(&derivation->assumed, code);
    derivation->is_asserted.items[code] = true;
  }
  undo_trail(derivation);
  derivation->first_term = derivation->table.count;
  derivation->first_step = derivation->clauses.count;
}

// Nothing of it remains but its clause.
static void close_case(Derivation *derivation) {
  for (int step = step_count(derivation); step > 0; step--)
    delete_clause(derivation, step);
  derivation->table.count = derivation->first_term;
  derivation->clauses.count = derivation->first_step;
  derivation->first_term = derivation->first_step = 0;
  restriction_free(&derivation->restriction);
  for (IntVector *assumed = &derivation->assumed; assumed->count; assumed->count--)
    derivation->is_asserted.items[LAST(assumed)] = false;
  derivation->literals.count = 0;
  for (int i = 0; i < derivation->case_clause.count; i++)
    PUSH(&derivation->literals, derivation->case_clause.items[i]);
}

static void read_items(Derivation *derivation);

static void check_case(Derivation *derivation) {
  Lexer *lexer = derivation->lexer;
  if (!has_cases(derivation))
    FAIL(derivation->guard, "%s has no cases",
         derivation->is_in_case ? "a case" : "version 1 of the format");
  if (derivation->restriction.is_in_force)
    FAIL(derivation->guard, "no case may follow a restriction");
  read_clause(derivation);
  open_case(derivation);
  lexer_expect(lexer, TOKEN_OPEN);
  if (!lexer_accept_word(lexer, "tandem-certificate"))
    lexer_reject(lexer, "a certificate");
  int version = derivation->version;
  derivation->is_in_case = true;
  read_items(derivation);
  derivation->is_in_case = false;
  derivation->version = version;
  close_case(derivation);
}

static void begin_item(Derivation *derivation, const char *item, int number) {
  derivation->item = item;
  derivation->number = number;
  derivation->literals.count = 0;
  derivation->guard->work = WORK_PER_STEP;
  lexer_word(derivation->lexer, number, number, "this number");
}

static void read_item(Derivation *derivation) {
  Lexer *lexer = derivation->lexer;
  if (lexer_accept_word(lexer, "term")) {
    begin_item(derivation, "term", derivation->table.count - derivation->first_term + 1);
    int term = read_table_term(derivation);
    PUSH(&derivation->table, term);
  } else if (lexer_accept_word(lexer, "delete")) {
    while (lexer->token != TOKEN_CLOSE)
      delete_clause(derivation, read_step_number(derivation));
  } else {
    Rule rule = lexer_accept_word(lexer, "case") ? check_case : rule_accept(lexer);
    if (!rule)
      lexer_reject(lexer, "'term', 'delete' or a rule");
    begin_item(derivation, "step", step_count(derivation) + 1);
    rule(derivation);
    keep_clause(derivation);
  }
}

// From the version to past the closing parenthesis.
static void read_items(Derivation *derivation) {
  Lexer *lexer = derivation->lexer;
  derivation->version =
      (int)lexer_word(lexer, 1, VERSION_OF_ARRAYS, "version 1, 2 or 3 of the format");
  if (derivation->is_in_case && derivation->version == VERSION_OF_CASES)
    FAIL(derivation->guard, "expected version 1 or 3 in a case");
  while (lexer->token != TOKEN_CLOSE) {
    derivation->line = lexer->line;
    lexer_expect(lexer, TOKEN_OPEN);
    read_item(derivation);
    lexer_expect(lexer, TOKEN_CLOSE);
    derivation->item = NULL;
  }
  if (!step_count(derivation))
    FAIL(derivation->guard, "there is no step");
  if (!derivation->is_refuted)
    FAIL(derivation->guard, "the clause of step %d, the last, is not empty",
         step_count(derivation));
  lexer_next(lexer);
}

static void read_certificate(void *context) {
  Derivation *derivation = context;
  read_items(derivation);
  if (derivation->lexer->token != TOKEN_END)
    FAIL(derivation->guard, "there is text after the certificate");
}

void certificate_check(Reader *reader, Verdict *verdict) {
  Lexer *lexer = reader->lexer;
  Terms *terms = reader->terms;
  Scope *scope = reader->scope;
  Derivation derivation = {.guard = lexer->guard,
                           .lexer = lexer,
                           .terms = terms,
                           .scope = scope,
                           .reader = reader,
                           .verdict = verdict};
  expander_start(&derivation.expander, terms);
  for (int i = 0; i < scope->assertions.count; i++) {
    const Assertion *assertion = &scope->assertions.items[i];
    if (assertion->literal && is_alive(assertion->lifetime, scope->checks))
      AT(&derivation.is_asserted, code_of(assertion->literal)) = true;
  }
  bool is_right = attempt(derivation.guard, read_certificate, &derivation);
  const char *cause = derivation.guard->cause;
  if (!is_right && derivation.item)
    VERDICT_REJECT(verdict, "%s %d, line %ld: %s", derivation.item, derivation.number,
                   derivation.line, cause);
  else if (!is_right)
    VERDICT_REJECT(verdict, "line %ld column %ld: %s", lexer->line, lexer->column, cause);
  for (int i = 0; i < derivation.clauses.count; i++)
    free(derivation.clauses.items[i]);
  expander_free(&derivation.expander);
  restriction_free(&derivation.restriction);
  accumulator_free(&derivation.total);
  number_clear(&derivation.coefficient);
  FREE_ALL(derivation.table.items, derivation.clauses.items, derivation.is_asserted.items,
           derivation.literals.items, derivation.is_false.items, derivation.trail.items,
           derivation.factors.items, derivation.case_clause.items, derivation.assumed.items);
}
