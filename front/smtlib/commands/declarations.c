// The commands that give names to variables, functions and sorts.
#include "front/api/operators.h"
#include "front/smtlib/commands/command.h"
#include "front/smtlib/parser.h"

enum { DEEPEST_SORT = 100 };

static bool fail_unknown_sort(Script *script) {
  static const char *const foreign[][2] = {{"Array", "arrays"},
                                           {"BitVec", "bit-vectors"},
                                           {"String", "strings"},
                                           {"RegLan", "strings"},
                                           {"Seq", "sequences"},
                                           {"Float", "floating-point numbers"},
                                           {"RoundingMode", "floating-point numbers"}};
  for (int i = 0; i < COUNT_OF(foreign); i++)
    if (strncmp(script_token(script), foreign[i][0], strlen(foreign[i][0])) == 0)
      return SCRIPT_FAIL(script, "unknown sort '%.80s': %s are not supported", script_token(script),
                         foreign[i][1]);
  return SCRIPT_FAIL(script, "unknown sort '%.80s'", script_token(script));
}

static const Meaning *find_sort(Script *script) {
  const Symbols *tables[] = {&script->locals, &script->solver->sorts};
  for (int i = 0; i < COUNT_OF(tables); i++) {
    int symbol = symbols_find(tables[i], script_token(script));
    if (symbol != NO_SYMBOL && symbol_meaning(tables[i], symbol)->kind == SYMBOL_SORT)
      return symbol_meaning(tables[i], symbol);
  }
  fail_unknown_sort(script);
  return NULL;
}

// Gives a Sort, or -n for the n-th parameter of a sort being defined.
static bool parse_sort(Script *script, int *sort) {
  Lexer *lexer = &script->lexer;
  bool is_applied = lexer->kind == TOKEN_OPEN;
  if (lexer->depth > DEEPEST_SORT)
    return SCRIPT_FAIL(script, "a sort may be nested at most %d deep", DEEPEST_SORT);
  if (is_applied && lexer_next(lexer) == TOKEN_SYMBOL && lexer_is(lexer, "_"))
    lexer_next(lexer);
  if (lexer->kind != TOKEN_SYMBOL)
    return script_unexpected(script, "a sort");
  const Meaning *meaning = find_sort(script);
  if (!meaning)
    return false;
  *sort = meaning->value;
  int count = 0;
  for (int argument = 0; is_applied && lexer_next(lexer) != TOKEN_CLOSE;) {
    if (!parse_sort(script, &argument))
      return false;
    if (++count == -meaning->value)
      *sort = argument;
  }
  return count == meaning->parameter_count ||
         SCRIPT_FAIL(script, "the sort takes %d parameters, not %d", meaning->parameter_count,
                     count);
}

static bool next_sort(Script *script, int *sort) {
  lexer_next(&script->lexer);
  return parse_sort(script, sort);
}

// Keeps the name for `finish`, and places an error about it.
static bool read_name(Script *script) {
  if (!script_expect(script, TOKEN_SYMBOL, "a name"))
    return false;
  script->declares = true;
  script->name.count = 0;
  text_append(&script->name, script_token(script));
  script->error_position = script->lexer.position;
  return true;
}

static bool finish(Script *script, Meaning meaning) {
  symbols_truncate(&script->locals, 0);
  script->in_function = false;
  return script_close(script) && solver_name(script->solver, text_string(&script->name), meaning);
}

static bool finish_variable(Script *script) {
  int sort = 0;
  return next_sort(script, &sort) &&
         finish(script, (Meaning){.kind = SYMBOL_DECLARED,
                                  .value = terms_variable(&script->solver->terms, (Sort)sort)});
}

static bool declare_const(Script *script) {
  return read_name(script) && finish_variable(script);
}

static bool declare_fun(Script *script) {
  if (!read_name(script) || !script_expect(script, TOKEN_OPEN, "'('"))
    return false;
  TokenKind kind = lexer_next(&script->lexer);
  if (kind == TOKEN_SYMBOL || kind == TOKEN_OPEN)
    return SCRIPT_FAIL(script, "uninterpreted functions with arguments are not supported");
  return kind == TOKEN_CLOSE ? finish_variable(script) : script_unexpected(script, "')'");
}

static bool stage_parameter(Script *script, Meaning meaning) {
  if (script->lexer.kind != TOKEN_SYMBOL)
    return script_unexpected(script, "a parameter");
  if (symbols_find(&script->locals, script_token(script)) != NO_SYMBOL)
    return SCRIPT_FAIL(script, "two parameters are named '%.80s'", script_token(script));
  symbols_add(&script->locals, script_token(script), meaning);
  return true;
}

static bool read_parameters(Script *script) {
  if (!script_expect(script, TOKEN_OPEN, "a list of parameters"))
    return false;
  while (lexer_next(&script->lexer) == TOKEN_OPEN) {
    int sort = 0;
    lexer_next(&script->lexer);
    if (!stage_parameter(script, (Meaning){.kind = SYMBOL_DEFINED}) || !next_sort(script, &sort) ||
        !script_close(script))
      return false;
    VECTOR_LAST(&script->locals.entries).meaning.value =
        terms_variable(&script->solver->terms, (Sort)sort);
  }
  return script->lexer.kind == TOKEN_CLOSE || script_unexpected(script, "a parameter");
}

static bool finish_definition(Script *script) {
  Terms *terms = &script->solver->terms;
  int count = script->locals.entries.count, first = terms_size(terms) - count, sort = 0;
  if (!next_sort(script, &sort))
    return false;
  script->in_function = count > 0;
  lexer_next(&script->lexer);
  Position position = script->lexer.position;
  Term body = parse_term(script), coerced = body ? coerce(terms, body, (Sort)sort) : TERM_NONE;
  if (body && !coerced)
    return script_at(script, position,
                     solver_fail(script->solver, "the body must be %s, not %s",
                                 sort_name((Sort)sort), sort_name(term_sort(terms, body))));
  return body && finish(script, (Meaning){SYMBOL_DEFINED, coerced, count, first});
}

static bool define_fun(Script *script) {
  return read_name(script) && read_parameters(script) && finish_definition(script);
}

static bool define_const(Script *script) {
  return read_name(script) && finish_definition(script);
}

static bool define_sort(Script *script) {
  if (!read_name(script) || !script_expect(script, TOKEN_OPEN, "a list of parameters"))
    return false;
  int count = 0, sort = 0;
  while (lexer_next(&script->lexer) != TOKEN_CLOSE)
    if (!stage_parameter(script, (Meaning){.kind = SYMBOL_SORT, .value = -++count}))
      return false;
  return next_sort(script, &sort) &&
         finish(script, (Meaning){.kind = SYMBOL_SORT, .value = sort, .parameter_count = count});
}

static bool declare_sort(Script *script) {
  return SCRIPT_FAIL(script, "uninterpreted sorts are not supported");
}
static bool declare_datatype(Script *script) {
  return SCRIPT_FAIL(script, "datatypes are not supported");
}
static bool define_recursive(Script *script) {
  return SCRIPT_FAIL(script, "recursive functions are not supported");
}
static bool define_one_recursive(Script *script) {
  return read_name(script) && define_recursive(script);
}

const Command declaration_commands[] = {
    {.name = "declare-fun", .run = declare_fun},
    {.name = "declare-const", .run = declare_const},
    {.name = "define-fun", .run = define_fun},
    {.name = "define-const", .run = define_const},
    {.name = "define-sort", .run = define_sort},
    {.name = "declare-sort", .run = declare_sort},
    {.name = "declare-datatype", .run = declare_datatype},
    {.name = "declare-datatypes", .run = declare_datatype},
    {.name = "define-fun-rec", .run = define_one_recursive},
    {.name = "define-funs-rec", .run = define_recursive},
    {0},
};
