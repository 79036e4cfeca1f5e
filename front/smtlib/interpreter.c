#include "front/smtlib/interpreter.h"

#include "front/smtlib/commands/catalogue.h"
#include "front/smtlib/parser.h"
#include "front/smtlib/refusal.h"

// Reads to the end of a check or a query, which parsing does not run.
static bool pass_over(Script *script) {
  while (lexer_next(&script->lexer) != TOKEN_CLOSE)
    if (!script_skip_expression(script))
      return false;
  return true;
}

static bool run_command(Script *script) {
  if (script->lexer.kind != TOKEN_OPEN)
    return script_unexpected(script, "'(' to start a command");
  if (!script_expect(script, TOKEN_SYMBOL, "a command"))
    return false;
  const Command *command = find_command(&script->lexer);
  script->effect = command ? command->effect : effect_of_unknown_command(&script->lexer);
  if (script->solver->keeps_expressions) {
    const Command *recording = find_in_list(parsing_commands, &script->lexer);
    if (recording)
      return recording->run(script);
    if (script->effect == EFFECT_QUERY || script->effect == EFFECT_RESULT)
      return pass_over(script);
  }
  if (command)
    return command->run(script);
  if (lexer_is(&script->lexer, "benchmark"))
    return SCRIPT_FAIL(script, "this is SMT-LIB 1; only SMT-LIB 2 is supported");
  return SCRIPT_FAIL(script, "unknown or unsupported command '%.80s'", script_token(script));
}

// One line, because clients read replies by lines.
static void place_error(Script *script) {
  Tandem *solver = script->solver;
  solver_fail(solver, "line %lld column %lld: %s", (long long)script->error_position.line,
              (long long)script->error_position.column, text_string(&solver->error));
  FOR_EACH (byte, &solver->error)
    if (*byte == '\n' || *byte == '\r')
      *byte = ' ';
}

static void report_error(Script *script) {
  place_error(script);
  script->reply.count = 0;
  text_append(&script->reply, "(error ");
  write_string(&script->reply, script->solver->error.items);
  text_append(&script->reply, ")\n");
}

// Runs the command that begins at the current token. `before` is the solver's extent.
static bool try_command(Script *script, Extent before) {
  Tandem *solver = script->solver;
  script->command_position = script->error_position = script->lexer.position;
  script->excused = script->introduces_any_name = script->has_skipped_list = false;
  script->effect = EFFECT_ANY;
  symbols_truncate(&script->introduced, 0);
  if (!run_command(script))
    return false;
  if (solver->symbols.entries.count > before.symbols || solver->sorts.entries.count > before.sorts)
    solver_keep_if_global(solver);
  return true;
}

// Fails if the input has turned out to be no text at all.
static bool require_text(Script *script) {
  const char *format = script->lexer.source.foreign_format;
  return !format || SCRIPT_FAIL(script, "the input is %s; give it as plain text", format);
}

// Says whether the run is still free of failures.
static bool serve_command(Script *script) {
  Tandem *solver = script->solver;
  Extent before = solver_extent(solver);
  bool succeeded = try_command(script, before);
  if (!succeeded) {
    refuse_command(script, before);
    report_error(script);
  }
  if (!script->reply.count && solver->settings.print_success)
    text_append(&script->reply, "success\n");
  script_write(script, CHANNEL_REGULAR, &script->reply);
  return succeeded || script->excused;
}

static bool serve_commands(Script *script) {
  bool succeeded = true, in_stray_text = false;
  while (!script->finished && lexer_next(&script->lexer) != TOKEN_END) {
    script_report_reading(script);
    bool is_stray = script->lexer.kind != TOKEN_OPEN;
    // A run of text outside any command gets one error.
    if (!is_stray || !in_stray_text)
      succeeded &= serve_command(script);
    in_stray_text = is_stray;
  }
  if (require_text(script))
    return succeeded;
  report_error(script);
  script_write(script, CHANNEL_REGULAR, &script->reply);
  return false;
}

static Script script_start(Tandem *solver, const TandemStreams *streams) {
  return (Script){.solver = solver,
                  .streams = streams,
                  .lexer.source.streams = streams,
                  .initial_options = solver->options,
                  .initial_settings = solver->settings};
}

static void script_free(Script *script) {
  lexer_free(&script->lexer);
  symbols_free(&script->locals);
  symbols_free(&script->introduced);
  VECTOR_FREE(&script->reply);
  VECTOR_FREE(&script->name);
  VECTOR_FREE(&script->transcript);
  VECTOR_FREE(&script->frames);
  VECTOR_FREE(&script->arguments);
  VECTOR_FREE(&script->patterns);
}

bool script_run(Tandem *solver, const TandemStreams *streams) {
  Script script = script_start(solver, streams);
  bool succeeded = serve_commands(&script);
  script_free(&script);
  return succeeded;
}

size_t read_unread(void *context, char *buffer, size_t size) {
  Unread *unread = context;
  size = MIN(size, unread->size);
  memcpy(buffer, unread->bytes, size);
  *unread = (Unread){unread->bytes + size, unread->size - size};
  return size;
}

static bool parse_commands(Script *script) {
  while (!script->finished && lexer_next(&script->lexer) != TOKEN_END)
    if (!try_command(script, solver_extent(script->solver)))
      return false;
  return require_text(script);
}

// All that a parsed script can change.
typedef struct {
  Extent extent, kept, outdated;
  int scopes;
  LogicKind logic;
} Snapshot;

bool script_parse(Tandem *solver, const char *bytes, size_t size) {
  Snapshot before = {solver_extent(solver), solver->kept, solver->outdated, solver->scopes.count,
                     solver->logic};
  TandemStreams streams = {.read = read_unread, .context = &(Unread){bytes, size}};
  Script script = script_start(solver, &streams);
  parsed_script_free(&solver->parsed);
  solver->has_result = false;
  solver->options.verbose = false;
  solver->keeps_expressions = true;
  bool succeeded = parse_commands(&script);
  solver->keeps_expressions = false;
  solver->options = script.initial_options;
  solver->settings = script.initial_settings;
  solver->scopes.count = before.scopes;
  // The global declarations of a script do not outlive the client's scopes.
  if (!succeeded || before.scopes)
    solver->kept = before.kept;
  if (!succeeded) {
    place_error(&script);
    solver->outdated = before.outdated;
    solver->logic = before.logic;
    solver_restore(solver, before.extent);
  }
  script_free(&script);
  return succeeded;
}

Term script_read_formula(Tandem *solver, const char *text) {
  TandemStreams streams = {.read = read_unread, .context = &(Unread){text, strlen(text)}};
  Script script = script_start(solver, &streams);
  script.lexer.source.has_begun = true; // a name may begin like an archive
  lexer_next(&script.lexer);
  Term formula = parse_formula(&script);
  if (formula && !script_expect(&script, TOKEN_END, "the end of the formula"))
    formula = TERM_NONE;
  script_free(&script);
  return formula;
}
