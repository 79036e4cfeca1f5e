// The commands as tandem_parse takes them: they are recorded in the solver's ParsedScript, and not
// run.
#include "front/api/settings.h"
#include "front/smtlib/commands/command.h"
#include "front/smtlib/parser.h"

static int keep_string(ParsedScript *parsed, const char *string) {
  int place = string ? parsed->strings.count : -1;
  if (string)
    text_append_bytes(&parsed->strings, string, strlen(string) + 1);
  return place;
}

static void record(Script *script, ParsedCommand command, const char *name, const char *value) {
  ParsedScript *parsed = &script->solver->parsed;
  command.name = keep_string(parsed, name);
  command.value = keep_string(parsed, value);
  VECTOR_PUSH(&parsed->commands, command);
}

static bool assert_formula(Script *script) {
  lexer_next(&script->lexer);
  Term formula = parse_formula(script);
  if (!formula || !script_close(script))
    return false;
  int label = script->root_label;
  record(script, (ParsedCommand){.kind = TANDEM_COMMAND_ASSERT, .expression = formula},
         label == NO_SYMBOL ? NULL : symbol_name(&script->solver->symbols, label), NULL);
  return true;
}

static bool assert_soft(Script *script) {
  ParsedCommand command = {.kind = TANDEM_COMMAND_ASSERT_SOFT};
  if (!read_soft_assertion(script, &command.expression, &command.weight) ||
      !solver_require_weight(script->solver,
                             term_of_expression(&script->solver->terms, command.weight)))
    return false;
  record(script, command, script->name.count ? text_string(&script->name) : NULL, NULL);
  return true;
}

static bool add_objective(Script *script, TandemCommandKind kind) {
  lexer_next(&script->lexer);
  Term term = parse_term(script);
  if (!term || !script_close(script) || !solver_require_objective(script->solver, term))
    return false;
  record(script, (ParsedCommand){.kind = kind, .expression = term}, NULL, NULL);
  return true;
}

static bool minimize(Script *script) {
  return add_objective(script, TANDEM_COMMAND_MINIMIZE);
}
static bool maximize(Script *script) {
  return add_objective(script, TANDEM_COMMAND_MAXIMIZE);
}

static bool set(Script *script, TandemCommandKind kind) {
  if (!read_keyword(script) || !read_value(script))
    return false;
  record(script, (ParsedCommand){.kind = kind}, text_string(&script->name),
         text_string(&script->transcript));
  return true;
}

static bool set_info(Script *script) {
  return set(script, TANDEM_COMMAND_SET_INFO);
}

// Of all options, only the one for global declarations changes how the rest is read.
static bool set_option(Script *script) {
  if (!set(script, TANDEM_COMMAND_SET_OPTION))
    return false;
  const char *name = text_string(&script->name);
  return (strcmp(name, "global-declarations") != 0 && strcmp(name, "global-decls") != 0) ||
         solver_set_keyword(script->solver, name, text_string(&script->transcript)) !=
             KEYWORD_FAILED;
}

// Each script may have a logic of its own.
static bool set_logic(Script *script) {
  return read_logic(script, &script->solver->logic);
}

// Options and information belong to no scope.
static void drop_assertions(ParsedScript *parsed, int first) {
  int kept = first;
  for (int i = first; i < parsed->commands.count; i++)
    if (!parsed->commands.items[i].expression)
      parsed->commands.items[kept++] = parsed->commands.items[i];
  parsed->commands.count = kept;
}

static bool push(Script *script) {
  ParsedScript *parsed = &script->solver->parsed;
  int64_t count = 1;
  Effect doubt = script->solver->doubt;
  bool is_pushed = script_read_count(script, &count) && solver_push(script->solver, count);
  script->solver->doubt = doubt; // a push that fails ends the script, and misleads no later pop
  if (!is_pushed)
    return false;
  for (; count > 0; count--)
    VECTOR_PUSH(&parsed->scopes, parsed->commands.count);
  return true;
}

static bool pop(Script *script) {
  ParsedScript *parsed = &script->solver->parsed;
  int64_t count = 1;
  if (!script_read_count(script, &count))
    return false;
  if (count > parsed->scopes.count)
    return solver_fail(script->solver, "cannot pop %lld of %d open scopes", (long long)count,
                       parsed->scopes.count);
  parsed->scopes.count -= (int)count;
  if (count)
    drop_assertions(parsed, parsed->scopes.items[parsed->scopes.count]);
  return solver_pop(script->solver, count);
}

// The solver loses no term, so that an error can still take the script back. The names become free
// to be declared again, which they could not stay after the pop of an outer scope.
static bool reset_assertions(Script *script) {
  Tandem *solver = script->solver;
  if (!script_close(script))
    return false;
  if (solver->scopes.count > solver->parsed.scopes.count)
    return solver_fail(solver,
                       "'reset-assertions' cannot be parsed while the solver has an open scope");
  solver->scopes.count = solver->parsed.scopes.count = 0;
  drop_assertions(&solver->parsed, 0);
  if (!solver->settings.global_declarations)
    solver->kept = solver->outdated = solver_extent(solver);
  return true;
}

static bool reset(Script *script) {
  return SCRIPT_FAIL(script, "'reset' is not supported in a script that is only parsed");
}

// After an error the whole script is taken back, so the effects are of no use.
const Command parsing_commands[] = {
    {.name = "assert", .run = assert_formula},
    {.name = "assert-soft", .run = assert_soft},
    {.name = "minimize", .run = minimize},
    {.name = "maximize", .run = maximize},
    {.name = "set-info", .run = set_info},
    {.name = "set-option", .run = set_option},
    {.name = "set-logic", .run = set_logic},
    {.name = "push", .run = push},
    {.name = "pop", .run = pop},
    {.name = "reset-assertions", .run = reset_assertions},
    {.name = "reset", .run = reset},
    {0},
};
