#include "model.h"

#include "evaluation.h"

enum { FIRST_PRECISION = 64, MOST_PRECISION = 1 << 18, WORK_FOR_A_MODEL = 1000000000 };

static const struct {
  const char *name;
  Operator op;
  int sort; // of both parameters and the result
} tables[] = {{"div0", OP_DIV, SORT_INT}, {"mod0", OP_MOD, SORT_INT}, {"/0", OP_DIVIDE, SORT_REAL}};

typedef struct {
  Reader *reader;
  Scope *scope;
  Verdict *verdict;
  Evaluator evaluator;
  Binding tables[LENGTH(tables)];
  int elements;
  const char *subject;        // the name whose value is being read
  const Assertion *assertion; // that is being evaluated
} Model;

static void declare_tables(Model *model) {
  IntVector *sorts = &model->scope->parameter_sorts;
  for (int i = 0; i < LENGTH(tables); i++) {
    int symbol = model->evaluator.tables[tables[i].op] =
        terms_symbol(model->reader->terms, SORT_REAL, 2);
    model->tables[i] =
        (Binding){scope_name(model->scope, tables[i].name, strlen(tables[i].name)),
                  .value = {symbol, tables[i].sort}, .arity = 2, .first_sort = sorts->count};
    PUSH(sorts, tables[i].sort);
    PUSH(sorts, tables[i].sort);
  }
}

// The elements of a declared sort count as different integers.
static void read_element(Model *model) {
  Reader *reader = model->reader;
  int name = read_name(reader);
  reader_require_free(reader, name, SPACE_MODEL);
  lexer_expect(reader->lexer, TOKEN_OPEN);
  lexer_expect(reader->lexer, TOKEN_CLOSE);
  int sort = read_sort(reader), element = terms_number(reader->terms, WORD(model->elements++));
  if (sort <= SORT_REAL)
    FAIL(reader->guard, "only the elements of a declared sort can be declared");
  scope_bind(model->scope, (Binding){name, SPACE_MODEL, .value = {element, sort}});
}

static int *body_of(Model *model, const Binding *declaration) {
  return &AT(&model->evaluator.bodies, declaration->value.term);
}

// A problem may declare a `div0` of its own, whose value then comes before the table.
static const Binding *find_declaration(Model *model, int name) {
  const Binding *found = scope_find(model->scope, name, SPACE_TERMS);
  found = found && found->is_declared ? found : NULL;
  for (int i = 0; i < LENGTH(tables); i++)
    if (model->tables[i].name == name && (!found || *body_of(model, found)))
      return &model->tables[i];
  return found;
}

static bool takes_or_gives_array(const Model *model, const Binding *declaration) {
  const Terms *terms = model->reader->terms;
  for (int i = 0; i < declaration->arity; i++)
    if (is_array_sort(terms, model->scope->parameter_sorts.items[declaration->first_sort + i]))
      return true;
  return is_array_sort(terms, declaration->value.sort);
}

static void read_value(Model *model) {
  Reader *reader = model->reader;
  int name = read_name(reader);
  const Binding *found = find_declaration(model, name);
  // Z3 also lists labels, which have no declaration. No assertion with an array is evaluated.
  if (!found || takes_or_gives_array(model, found)) {
    while (reader->lexer->token != TOKEN_CLOSE)
      lexer_skip(reader->lexer);
    return;
  }
  model->subject = scope_spelling(model->scope, name);
  Binding declaration = *found, definition = read_definition(reader, true);
  const int *sorts = model->scope->parameter_sorts.items;
  if (definition.value.sort != declaration.value.sort || definition.arity != declaration.arity ||
      memcmp(sorts + definition.first_sort, sorts + declaration.first_sort,
             definition.arity * sizeof(int)) != 0)
    FAIL(reader->guard, "its sorts are not those that it was declared with");
  if (term_of(reader->terms, definition.value.term).has_array)
    FAIL(reader->guard, "it has an array, which the checker cannot evaluate");
  if (*body_of(model, &declaration))
    FAIL(reader->guard, "it has two values");
  *body_of(model, &declaration) = definition.value.term;
  model->subject = NULL;
}

static void read_model(void *context) {
  Model *model = context;
  Reader *reader = model->reader;
  Lexer *lexer = reader->lexer;
  reader->space = SPACE_MODEL;
  reader->numerals_are_real = reader->translator.lacks_reals = false;
  declare_tables(model);
  reader->root_variable = model->evaluator.variable = terms_symbol(reader->terms, SORT_REAL, 0);
  scope_bind(model->scope, (Binding){scope_name(model->scope, "x", 1), SPACE_MODEL,
                                     .value = {model->evaluator.variable, SORT_REAL}});
  while (!lexer_accept(lexer, TOKEN_CLOSE)) {
    lexer_expect(lexer, TOKEN_OPEN);
    if (lexer_accept_word(lexer, "declare-fun"))
      read_element(model);
    else if (lexer_accept_word(lexer, "define-fun"))
      read_value(model);
    else
      lexer_reject(lexer, "'define-fun' or 'declare-fun'");
    lexer_expect(lexer, TOKEN_CLOSE);
  }
  if (lexer->token != TOKEN_END)
    FAIL(reader->guard, "there is text after the model");
  for (int i = 0; i < LENGTH(tables); i++)
    if (!*body_of(model, &model->tables[i]))
      *body_of(model, &model->tables[i]) = TERM_ZERO;
}

static void evaluate_assertion(void *context) {
  Model *model = context;
  Evaluator *evaluator = &model->evaluator;
  long *precision = &evaluator->arithmetic.precision;
  if (!model->assertion->literal)
    FAIL(model->reader->guard, "it could not be read, at %s", model->assertion->cause);
  if (term_of(model->reader->terms, model->assertion->literal).has_array) {
    verdict_add_hole(model->verdict, "array");
    return;
  }
  const Value *value = evaluate(evaluator, model->assertion->literal);
  while (value->hole && !strcmp(value->hole, "algebraic") && *precision < MOST_PRECISION) {
    *precision *= 2;
    value = evaluate(evaluator, model->assertion->literal);
  }
  if (value->hole)
    verdict_add_hole(model->verdict, value->hole);
  else if (!value->low.word)
    FAIL(model->reader->guard, "it is false in the model");
}

// Nothing is evaluated after a limit has been met, which leaves the evaluator in disorder.
static void evaluate_assertions(Model *model) {
  Guard *guard = model->reader->guard;
  guard->work += WORK_FOR_A_MODEL;
  model->evaluator.arithmetic.precision = FIRST_PRECISION;
  for (int i = 0; i < model->scope->assertions.count; i++) {
    model->assertion = &model->scope->assertions.items[i];
    if (!is_alive(model->assertion->lifetime, model->scope->checks) ||
        attempt(guard, evaluate_assertion, model))
      continue;
    if (guard->gave_up)
      verdict_add_hole(model->verdict, "limit");
    else
      VERDICT_REJECT(model->verdict, "the assertion at line %ld: %s", model->assertion->line,
                     guard->cause);
    return;
  }
}

void model_check(Reader *reader, Verdict *verdict) {
  Model model = {.reader = reader, .scope = reader->scope, .verdict = verdict};
  evaluator_start(&model.evaluator, reader->terms, reader->scope);
  const Lexer *lexer = reader->lexer;
  if (attempt(reader->guard, read_model, &model))
    evaluate_assertions(&model);
  else if (model.subject)
    VERDICT_REJECT(verdict, "the value of '%.60s', line %ld column %ld: %s", model.subject,
                   lexer->line, lexer->column, reader->guard->cause);
  else
    VERDICT_REJECT(verdict, "line %ld column %ld: %s", lexer->line, lexer->column,
                   reader->guard->cause);
  evaluator_free(&model.evaluator);
}
