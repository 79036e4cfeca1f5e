#include "front/smtlib/sorts.h"

#include "front/api/functions.h"
#include "front/smtlib/printer.h"

enum { DEEPEST_SORT = 100, LONGEST_SORT_NAME = 10000 };

static bool fail_unknown_sort(Script *script) {
  static const char *const foreign[][2] = {{"BitVec", "bit-vectors"},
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

// `Array` is in no table, so that a script without arrays may give that name a meaning of its own.
static const Meaning *find_sort(Script *script) {
  static const Meaning array = {.kind = SYMBOL_ARRAY_FAMILY, .parameter_count = 2};
  const Symbols *tables[] = {&script->locals, &script->solver->sorts};
  for (int i = 0; i < COUNT_OF(tables); i++) {
    int symbol = symbols_find(tables[i], script_token(script));
    if (symbol == NO_SYMBOL || symbol_meaning(tables[i], symbol)->kind == SYMBOL_DEFINED)
      continue;
    if (symbol_meaning(tables[i], symbol)->kind != SYMBOL_REFUSED)
      return symbol_meaning(tables[i], symbol);
    script_fail_refused(script);
    return NULL;
  }
  if (strcmp(script_token(script), "Array") == 0)
    return &array;
  fail_unknown_sort(script);
  return NULL;
}

static bool has_parameter(const Terms *terms, int sort) {
  return type_is_array(sort) ? has_parameter(terms, terms_array_sort(terms, sort).index) ||
                                   has_parameter(terms, terms_array_sort(terms, sort).element)
                             : sort < 0;
}

// Each instance of a declared family is a sort of its own, named as it is written.
static bool instantiate(Script *script, int family, const IntVector *arguments, int *sort) {
  Tandem *solver = script->solver;
  FOR_EACH (argument, arguments)
    if (has_parameter(&solver->terms, *argument))
      return SCRIPT_FAIL(script, "a declared sort cannot take the parameter of a defined one");
  Text name = {0};
  text_append(&name, "(");
  write_symbol(&name, symbol_name(&solver->sorts, family));
  for (int i = 0; i < arguments->count && name.count <= LONGEST_SORT_NAME; i++) {
    text_append(&name, " ");
    print_type(&name, solver, arguments->items[i]);
  }
  text_append(&name, ")");
  *sort = symbols_find(&solver->sorts, text_string(&name));
  // An instance that is older than a part of its name is one of sorts that were declared again.
  FOR_EACH (argument, arguments)
    *sort = *sort < newest_sort_in(&solver->terms, *argument) ? NO_SYMBOL : *sort;
  *sort = *sort < family ? NO_SYMBOL : *sort;
  if (*sort == NO_SYMBOL && name.count <= LONGEST_SORT_NAME)
    *sort = solver_declare_sort(solver, name.items);
  else if (*sort == NO_SYMBOL)
    SCRIPT_FAIL(script, "a sort may be at most %d characters long", LONGEST_SORT_NAME);
  VECTOR_FREE(&name);
  return *sort >= 0;
}

// Puts the arguments in the place of the parameters of a defined sort.
static bool substitute(Tandem *solver, int body, const IntVector *arguments, int *sort) {
  if (!type_is_array(body)) {
    *sort = body < 0 && arguments->count ? arguments->items[-body - 1] : body;
    return true;
  }
  ArraySort array = terms_array_sort(&solver->terms, body);
  return substitute(solver, array.index, arguments, &array.index) &&
         substitute(solver, array.element, arguments, &array.element) &&
         (*sort = solver_array_type(solver, array.index, array.element)) >= 0;
}

static bool apply_sort(Script *script, Meaning meaning, const IntVector *arguments, int *sort) {
  if (arguments->count != meaning.parameter_count)
    return SCRIPT_FAIL(script, "the sort takes %d parameters, not %d", meaning.parameter_count,
                       arguments->count);
  if (meaning.kind == SYMBOL_SORT_FAMILY)
    return instantiate(script, meaning.value, arguments, sort);
  if (meaning.kind == SYMBOL_SORT)
    return script_at(script, script->lexer.position,
                     substitute(script->solver, meaning.value, arguments, sort));
  assert(arguments->count == 2);
  *sort = solver_array_type(script->solver, arguments->items[0], arguments->items[1]);
  return script_at(script, script->lexer.position, *sort >= 0);
}

static bool parse_nested(Script *script, int *sort, int depth) {
  Lexer *lexer = &script->lexer;
  bool is_applied = lexer->kind == TOKEN_OPEN;
  if (depth > DEEPEST_SORT)
    return SCRIPT_FAIL(script, "a sort may be nested at most %d deep", DEEPEST_SORT);
  if (is_applied && lexer_next(lexer) == TOKEN_SYMBOL && lexer_is(lexer, "_"))
    lexer_next(lexer);
  if (lexer->kind != TOKEN_SYMBOL)
    return script_unexpected(script, "a sort");
  const Meaning *found = find_sort(script);
  if (!found)
    return false;
  Meaning meaning = *found;
  IntVector arguments = {0};
  bool parsed = true;
  while (parsed && is_applied && lexer_next(lexer) != TOKEN_CLOSE) {
    VECTOR_PUSH(&arguments, 0);
    parsed = parse_nested(script, &VECTOR_LAST(&arguments), depth + 1);
  }
  parsed = parsed && apply_sort(script, meaning, &arguments, sort);
  VECTOR_FREE(&arguments);
  return parsed;
}

bool parse_sort(Script *script, int *sort) {
  return parse_nested(script, sort, 1);
}
