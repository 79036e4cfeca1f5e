#include "front/smtlib/interpreter.h"

#include "front/smtlib/commands/catalogue.h"
#include "front/smtlib/parser.h"
#include "front/smtlib/refusal.h"

static bool run_command(Script *script) {
  if (script->lexer.kind != TOKEN_OPEN)
    return script_unexpected(script, "'(' to start a command");
  if (!script_expect(script, TOKEN_SYMBOL, "a command"))
    return false;
  const Command *command = find_command(&script->lexer);
  script->effect = command ? command->effect : effect_of_unknown_command(&script->lexer);
  if (command)
    return command->run(script);
  if (lexer_is(&script->lexer, "benchmark"))
    return SCRIPT_FAIL(script, "this is SMT-LIB 1; only SMT-LIB 2 is supported");
  return SCRIPT_FAIL(script, "unknown or unsupported command '%.80s'", script_token(script));
}

// One line, because clients read replies by lines.
static void report_error(Script *script) {
  Tandem *solver = script->solver;
  solver_fail(solver, "line %lld column %lld: %s", (long long)script->error_position.line,
              (long long)script->error_position.column, text_string(&solver->error));
  FOR_EACH (byte, &solver->error)
    if (*byte == '\n' || *byte == '\r')
      *byte = ' ';
  script->reply.count = 0;
  text_append(&script->reply, "(error ");
  write_string(&script->reply, solver->error.items);
  text_append(&script->reply, ")\n");
}

// Says whether the run is still free of failures.
static bool serve_command(Script *script) {
  Tandem *solver = script->solver;
  Extent before = solver_extent(solver);
  script->command_position = script->error_position = script->lexer.position;
  script->excused = script->introduces_any_name = script->has_skipped_list = false;
  script->effect = EFFECT_ANY;
  symbols_truncate(&script->introduced, 0);
  bool succeeded = run_command(script);
  if (!succeeded) {
    refuse_command(script, before);
    report_error(script);
  } else if (solver->symbols.entries.count > before.symbols ||
             solver->sorts.entries.count > before.sorts) {
    solver_keep_if_global(solver);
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
  const char *format = script->lexer.source.foreign_format;
  if (!format)
    return succeeded;
  SCRIPT_FAIL(script, "the input is %s; give it as plain text", format);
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
}

bool script_run(Tandem *solver, const TandemStreams *streams) {
  Script script = script_start(solver, streams);
  bool succeeded = serve_commands(&script);
  script_free(&script);
  return succeeded;
}

size_t read_from_string(const char **rest, char *buffer, size_t size) {
  size = strnlen(*rest, size);
  memcpy(buffer, *rest, size);
  *rest += size;
  return size;
}

static size_t read_formula_text(void *context, char *buffer, size_t size) {
  return read_from_string(context, buffer, size);
}

Term script_read_formula(Tandem *solver, const char *text) {
  TandemStreams streams = {.read = read_formula_text, .context = &text};
  Script script = script_start(solver, &streams);
  script.lexer.source.has_begun = true; // a name may begin like an archive
  lexer_next(&script.lexer);
  Term formula = parse_formula(&script);
  if (formula && !script_expect(&script, TOKEN_END, "the end of the formula"))
    formula = TERM_NONE;
  script_free(&script);
  return formula;
}
