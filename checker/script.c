#include "script.h"

enum { MOST_LEVELS = 1000000, NO_NAME = -1 };

typedef struct {
  Reader *reader;
  Lexer *lexer;
  Scope *scope;
  bool has_logic, has_exited;
  // What it could not follow, and a solver may have: so far, and up to the latest check.
  int doubts, doubts_at_check;

  // Of the current command, for what remains if it fails.
  enum { PLAIN, ASSERTS, CHECKS, LOSES_LABELS, HIDES_NAMES } effect;
  long line;
  int name; // that it declares
  Space space;
} Script;

// A command takes effect only after this, when nothing can fail any more.
static void finish(Script *script) {
  if (script->lexer->token != TOKEN_CLOSE)
    lexer_reject(script->lexer, "')'");
}

static int read_count(Script *script, int otherwise, int most) {
  if (script->lexer->token != TOKEN_NUMBER)
    return otherwise;
  return (int)lexer_word(script->lexer, 0, most, "a smaller numeral");
}

static void read_new_name(Script *script, Space space) {
  script->space = space;
  script->name = read_name(script->reader);
}

static void bind(Script *script, Binding binding) {
  finish(script);
  reader_require_free(script->reader, script->name, script->space);
  // A use may be meant for the declaration that failed, as an overloading.
  script->doubts += binding.arity && script->space == SPACE_TERMS &&
                    scope_find(script->scope, script->name, SPACE_HIDDEN);
  binding.name = script->name;
  binding.space = script->space;
  scope_bind(script->scope, binding);
}

static void declare_function(Script *script, bool has_parameters) {
  read_new_name(script, SPACE_TERMS);
  Binding binding = {.is_declared = true, .first_sort = script->scope->parameter_sorts.count};
  if (has_parameters)
    lexer_expect(script->lexer, TOKEN_OPEN);
  for (; has_parameters && !lexer_accept(script->lexer, TOKEN_CLOSE); binding.arity++) {
    int sort = read_sort(script->reader);
    PUSH(&script->scope->parameter_sorts, sort);
  }
  int sort = binding.value.sort = read_sort(script->reader);
  binding.value.term = terms_symbol(script->reader->terms, sort, binding.arity);
  bind(script, binding);
}

static void define_function(Script *script, bool has_parameters) {
  read_new_name(script, SPACE_TERMS);
  bind(script, read_definition(script->reader, has_parameters));
}

static void define_recursively(Script *script, bool has_one_name) {
  // A recursive definition is an axiom, which a model might break.
  script->effect = has_one_name ? ASSERTS : HIDES_NAMES;
  if (has_one_name)
    read_new_name(script, SPACE_TERMS);
  FAIL(script->reader->guard, "recursive functions and datatypes are not supported");
}

static void introduce_sort(Script *script, bool is_declared) {
  read_new_name(script, SPACE_SORTS);
  if (!is_declared) {
    bind(script, read_sort_definition(script->reader));
    return;
  }
  Binding binding = {.is_declared = true, .arity = read_count(script, 0, INT_MAX)};
  binding.value.term = terms_symbol(script->reader->terms, SORT_INT, binding.arity);
  bind(script, binding);
}

static void assert_formula(Script *script, bool is_assumption) {
  script->effect = is_assumption ? CHECKS : ASSERTS;
  long line = is_assumption ? script->lexer->line : script->line;
  Sorted formula = read_term(script->reader);
  if (formula.sort != SORT_BOOL)
    FAIL(script->reader->guard, "the term is %s, but must be Bool", name_of_sort(formula.sort));
  if (!is_assumption)
    finish(script);
  scope_assert(script->scope, formula.term, NULL, line, is_assumption);
}

static void check_assuming(Script *script, bool has_list) {
  script->effect = CHECKS;
  if (has_list)
    lexer_expect(script->lexer, TOKEN_OPEN);
  while (script->lexer->token != TOKEN_CLOSE)
    assert_formula(script, true);
  if (has_list)
    lexer_next(script->lexer);
  finish(script);
  script->scope->checks++;
  script->doubts_at_check = script->doubts;
}

static void check_using(Script *script, bool has_list) {
  script->effect = CHECKS;
  if (script->lexer->token == TOKEN_CLOSE)
    lexer_reject(script->lexer, "a tactic");
  while (script->lexer->token != TOKEN_CLOSE)
    lexer_skip(script->lexer);
  check_assuming(script, has_list);
}

static void change_level(Script *script, bool is_push) {
  int level = script->scope->level, most = is_push ? MOST_LEVELS - level : level;
  int count = read_count(script, 1, most);
  finish(script);
  if (count > most)
    FAIL(script->reader->guard, "there is no such level");
  scope_pop(script->scope, is_push ? level + count : level - count);
}

static void reset(Script *script, bool is_total) {
  finish(script);
  if (!is_total) {
    scope_reset_assertions(script->scope);
    return;
  }
  scope_reset(script->scope);
  script->reader->numerals_are_real = script->reader->translator.lacks_reals = false;
  script->has_logic = false;
}

static void set_logic(Script *script) {
  const char *logic = scope_spelling(script->scope, read_name(script->reader));
  finish(script);
  bool has_both = strstr(logic, "IRA") || strstr(logic, "ALL");
  bool only_reals =
      !has_both && (strstr(logic, "LRA") || strstr(logic, "NRA") || strstr(logic, "RDL"));
  bool only_integers = !has_both && !only_reals &&
                       (strstr(logic, "LIA") || strstr(logic, "NIA") || strstr(logic, "EIA") ||
                        strstr(logic, "IDL"));
  if (script->has_logic) {
    script->doubts += only_reals != script->reader->numerals_are_real;
    return;
  }
  script->has_logic = true;
  script->reader->numerals_are_real = only_reals;
  script->reader->translator.lacks_reals = only_integers;
  script->scope->lacks_integers = !only_integers && !has_both;
  script->scope->lacks_reals = !only_reals && !has_both;
}

static void set_global(Script *script) {
  bool is_global = !strcmp(script->lexer->text.items, "true");
  if (!is_global && strcmp(script->lexer->text.items, "false") != 0)
    lexer_reject(script->lexer, "true or false");
  lexer_next(script->lexer);
  finish(script);
  // Solvers differ in what this does to the scopes that are open.
  script->doubts += script->scope->level > 0 && script->scope->is_global != is_global;
  script->scope->is_global = is_global;
}

static void set(Script *script, bool is_logic) {
  if (is_logic)
    set_logic(script);
  else if (lexer_accept_word(script->lexer, ":global-declarations") ||
           lexer_accept_word(script->lexer, ":global_declarations") ||
           lexer_accept_word(script->lexer, ":global-decls") ||
           lexer_accept_word(script->lexer, ":global_decls"))
    set_global(script);
}

// Whether the command changes neither names, but for labels, nor assertions.
static bool is_harmless(const Lexer *lexer) {
  static const char *const names[] = {"set-info", "echo",     "eval",     "simplify",
                                      "labels",   "minimize", "maximize", "assert-soft"};
  for (int i = 0; i < LENGTH(names); i++)
    if (lexer_is(lexer, names[i]))
      return true;
  return lexer_is_name(lexer) && !strncmp(lexer->text.items, "get-", strlen("get-"));
}

static const struct {
  const char *name;
  void (*run)(Script *script, bool variant);
  bool variant;
} commands[] = {
    {"assert", assert_formula, false},
    {"declare-fun", declare_function, true},
    {"declare-const", declare_function, false},
    {"define-fun", define_function, true},
    {"define-const", define_function, false},
    {"define-fun-rec", define_recursively, true},
    {"define-funs-rec", define_recursively, false},
    {"declare-datatype", define_recursively, false},
    {"declare-datatypes", define_recursively, false},
    {"declare-sort", introduce_sort, true},
    {"define-sort", introduce_sort, false},
    {"check-sat", check_assuming, false},
    {"check-sat-assuming", check_assuming, true},
    {"check-sat-using", check_using, false},
    {"push", change_level, true},
    {"pop", change_level, false},
    {"reset", reset, true},
    {"reset-assertions", reset, false},
    {"set-logic", set, true},
    {"set-option", set, false},
};

static void run_command(void *context) {
  Script *script = context;
  for (int i = 0; i < LENGTH(commands); i++)
    if (lexer_accept_word(script->lexer, commands[i].name)) {
      commands[i].run(script, commands[i].variant);
      return;
    }
  script->has_exited =
      lexer_accept_word(script->lexer, "exit") && script->lexer->token == TOKEN_CLOSE;
  script->doubts += !script->has_exited && !is_harmless(script->lexer);
  script->effect = LOSES_LABELS;
}

// Where the checker gave up, a solver may have gone on. The command's names then stay taken and its
// check counts, so that nothing after it is read in another way than it was meant.
static void undo_command(Script *script, int first_binding, int first_assertion) {
  const Guard *guard = script->reader->guard;
  Scope *scope = script->scope;
  reader_clear(script->reader);
  scope_retract(scope, first_binding, guard->gave_up);
  // A name that was free can be left without a meaning, and an assertion can be done without.
  bool is_contained = script->name == NO_NAME
                          ? script->effect == ASSERTS
                          : !scope_is_taken(scope, script->name, script->space) &&
                                !scope_find(scope, script->name, script->space);
  script->doubts += !is_contained;
  if (script->effect == CHECKS)
    script->doubts_at_check = script->doubts;
  if (script->name != NO_NAME)
    scope_withhold(scope, script->name, script->space, guard->gave_up);
  if (!guard->gave_up)
    scope->assertions.count = first_assertion;
  bool is_check = script->effect == CHECKS && guard->gave_up;
  if (script->effect == ASSERTS || is_check) {
    char cause[sizeof guard->cause + 64];
    snprintf(cause, sizeof cause, "line %ld column %ld: %s", script->lexer->line,
             script->lexer->column, guard->cause);
    scope_assert(scope, 0, cause, script->line, is_check);
  }
  if (guard->gave_up)
    script->effect = LOSES_LABELS;
  scope->checks += is_check;
}

static void skip_rest_of_command(Script *script) {
  Lexer *lexer = script->lexer;
  for (bool is_label = false; lexer->depth > 0 && lexer->token != TOKEN_END; lexer_next(lexer)) {
    if (lexer_is_name(lexer) && (is_label || script->effect == HIDES_NAMES)) {
      int name = scope_name(script->scope, lexer->text.items, lexer->text.count);
      scope_withhold(script->scope, name, SPACE_TERMS, script->effect == LOSES_LABELS);
    }
    is_label = lexer_is(lexer, ":named");
    // A parenthesis that is out of place may have put a command inside another.
    for (int i = 0; i < LENGTH(commands); i++)
      script->doubts += lexer_is(lexer, commands[i].name);
  }
}

int script_read(Reader *reader, int check, bool *poses_problem) {
  Lexer *lexer = reader->lexer;
  Scope *scope = reader->scope;
  Script script = {.reader = reader, .lexer = lexer, .scope = scope};
  bool has_command = false;
  while (lexer->token != TOKEN_END && !script.has_exited && !(check && scope->checks == check)) {
    script.line = lexer->line;
    script.effect = PLAIN;
    script.name = NO_NAME;
    script.doubts += lexer->token != TOKEN_OPEN;
    lexer_next(lexer);
    if (!lexer->depth)
      continue;
    if (lexer_is(lexer, "benchmark") || lexer_is(lexer, "tandem-certificate"))
      FAIL(reader->guard, "it is not an SMT-LIB 2 script");
    has_command |= lexer->token == TOKEN_SYMBOL && !lexer_is(lexer, "model");
    int first_binding = scope->bindings.count, first_assertion = scope->assertions.count;
    if (!attempt(reader->guard, run_command, &script))
      undo_command(&script, first_binding, first_assertion);
    skip_rest_of_command(&script);
  }
  if (!has_command)
    FAIL(reader->guard, "it has no SMT-LIB command; the problem must be the first file");
  *poses_problem = scope->checks || scope->assertions.count;
  int checks = scope->checks ? scope->checks : 1;
  if (check > checks)
    FAIL(reader->guard, "it has no check number %d, only %d", check, checks);
  int doubts = scope->checks ? script.doubts_at_check : script.doubts;
  scope_return_to(scope, checks);
  return doubts;
}
