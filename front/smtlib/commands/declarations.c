// The commands that give names to variables, functions and sorts.
#include "front/api/expansion.h"
#include "front/api/functions.h"
#include "front/api/names.h"
#include "front/smtlib/commands/command.h"
#include "front/smtlib/parser.h"
#include "front/smtlib/sorts.h"

// Keeps the name for `finish`, and places an error about it. From here on it is known which name a
// refusal leaves without its meaning.
static bool read_name(Script *script, SymbolKind kind) {
  if (!script_expect(script, TOKEN_SYMBOL, "a name"))
    return false;
  script_introduce(script, kind);
  script->effect = EFFECT_NAMES;
  script->name.count = 0;
  text_append(&script->name, script_token(script));
  script->error_position = script->lexer.position;
  return true;
}

static bool finish(Script *script, Meaning meaning) {
  symbols_truncate(&script->locals, 0);
  script->parameter_count = 0;
  return script_close(script) && solver_name(script->solver, text_string(&script->name), meaning);
}

static bool finish_variable(Script *script) {
  int sort = 0;
  return parse_next_sort(script, &sort) &&
         finish(script, (Meaning){.kind = SYMBOL_DECLARED,
                                  .value = terms_variable(&script->solver->terms, sort)});
}

static bool declare_const(Script *script) {
  return read_name(script, SYMBOL_FUNCTION) && finish_variable(script);
}

// From the first sort of its domain.
static bool finish_function(Script *script) {
  IntVector *domain = &script->arguments;
  int sort = 0;
  for (; script->lexer.kind != TOKEN_CLOSE; lexer_next(&script->lexer)) {
    if (!parse_sort(script, &sort))
      return false;
    VECTOR_PUSH(domain, sort);
  }
  bool declared = parse_next_sort(script, &sort) && script_close(script) &&
                  solver_declare_function(script->solver, text_string(&script->name), domain, sort);
  domain->count = 0;
  return declared;
}

static bool declare_fun(Script *script) {
  if (!read_name(script, SYMBOL_FUNCTION) || !script_expect(script, TOKEN_OPEN, "'('"))
    return false;
  return lexer_next(&script->lexer) == TOKEN_CLOSE ? finish_variable(script)
                                                   : finish_function(script);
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
    if (!stage_parameter(script, (Meaning){.kind = SYMBOL_DEFINED}) ||
        !parse_next_sort(script, &sort) || !script_close(script))
      return false;
    VECTOR_LAST(&script->locals.entries).meaning.value =
        terms_variable(&script->solver->terms, sort);
  }
  return script->lexer.kind == TOKEN_CLOSE || script_unexpected(script, "a parameter");
}

static bool finish_definition(Script *script) {
  Terms *terms = &script->solver->terms;
  int count = script->locals.entries.count, first = terms_size(terms) - count, sort = 0;
  if (!parse_next_sort(script, &sort))
    return false;
  script->parameter_count = count;
  lexer_next(&script->lexer);
  Position position = script->lexer.position;
  Term body = parse_term(script),
       coerced = body ? solver_coerce(script->solver, body, sort) : TERM_NONE;
  if (body && !coerced)
    return script_at(script, position,
                     solver_fail(script->solver, "the body must be %s, not %s",
                                 solver_type_name(script->solver, sort).text,
                                 solver_type_name(script->solver, term_type(terms, body)).text));
  return body &&
         finish(script, solver_define(script->solver, SYMBOL_DEFINED, coerced, first, count));
}

static bool define_fun(Script *script) {
  return read_name(script, SYMBOL_FUNCTION) && read_parameters(script) && finish_definition(script);
}

static bool define_const(Script *script) {
  return read_name(script, SYMBOL_FUNCTION) && finish_definition(script);
}

static bool define_sort(Script *script) {
  if (!read_name(script, SYMBOL_SORT) || !script_expect(script, TOKEN_OPEN, "a list of parameters"))
    return false;
  int count = 0, sort = 0;
  while (lexer_next(&script->lexer) != TOKEN_CLOSE)
    if (!stage_parameter(script, (Meaning){.kind = SYMBOL_SORT, .value = -++count}))
      return false;
  return parse_next_sort(script, &sort) &&
         finish(script, (Meaning){.kind = SYMBOL_SORT, .value = sort, .parameter_count = count});
}

// Z3 needs no arity.
static bool declare_sort(Script *script) {
  Tandem *solver = script->solver;
  int64_t arity = 0;
  if (!read_name(script, SYMBOL_SORT) || !script_read_count(script, &arity))
    return false;
  if (!arity)
    return solver_declare_sort(solver, text_string(&script->name)) >= 0;
  return solver_name(solver, text_string(&script->name),
                     (Meaning){.kind = SYMBOL_SORT_FAMILY,
                               .value = solver->sorts.entries.count,
                               .parameter_count = (int)MIN(arity, INT32_MAX)});
}

// SMT-LIB 2.7 lets a solver do without polymorphism. What uses the parameter is then refused.
static bool declare_sort_parameter(Script *script) {
  if (!read_name(script, SYMBOL_SORT) || !script_close(script))
    return false;
  refuse_name(&script->solver->sorts, text_string(&script->name));
  text_append(&script->reply, "unsupported\n");
  return true;
}

static bool declare_datatypes(Script *script) {
  script->effect = EFFECT_NAMES;
  script->introduces_any_name = true;
  return SCRIPT_FAIL(script, "datatypes are not supported");
}

// A recursive definition is an axiom, which may have no model. A global one outlives its scope.
static bool refuse_recursion(Script *script) {
  script->effect = script->solver->settings.global_declarations ? EFFECT_ANY : EFFECT_CONSTRAINTS;
  return script_at(script, script->command_position,
                   solver_fail(script->solver, "recursive functions are not supported"));
}

static bool define_fun_rec(Script *script) {
  return read_name(script, SYMBOL_DEFINED) && refuse_recursion(script);
}

static bool define_funs_rec(Script *script) {
  Lexer *lexer = &script->lexer;
  if (!script_expect(script, TOKEN_OPEN, "a list of functions"))
    return false;
  while (lexer_next(lexer) == TOKEN_OPEN) {
    if (!script_expect(script, TOKEN_SYMBOL, "a name"))
      return false;
    script_introduce(script, SYMBOL_DEFINED);
    while (lexer->depth > 2)
      if (lexer_next(lexer) == TOKEN_END)
        return script_unexpected(script, "')'");
  }
  return lexer->kind == TOKEN_CLOSE ? refuse_recursion(script)
                                    : script_unexpected(script, "a function");
}

const Command declaration_commands[] = {
    {"declare-fun", declare_fun, EFFECT_ANY},
    {"declare-const", declare_const, EFFECT_ANY},
    {"define-fun", define_fun, EFFECT_ANY},
    {"define-const", define_const, EFFECT_ANY},
    {"define-sort", define_sort, EFFECT_ANY},
    {"declare-sort", declare_sort, EFFECT_ANY},
    {"declare-sort-parameter", declare_sort_parameter, EFFECT_ANY},
    {"declare-datatype", declare_datatypes, EFFECT_ANY},
    {"declare-datatypes", declare_datatypes, EFFECT_ANY},
    {"define-fun-rec", define_fun_rec, EFFECT_ANY},
    {"define-funs-rec", define_funs_rec, EFFECT_ANY},
    {0},
};
