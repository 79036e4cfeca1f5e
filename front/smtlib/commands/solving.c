// The commands that change the stack of assertions or check it.
#include "front/smtlib/commands/command.h"
#include "front/smtlib/model_printer.h"
#include "front/smtlib/parser.h"
#include "front/smtlib/printer.h"

static bool assert_formula(Script *script) {
  Tandem *solver = script->solver;
  script->transcript.count = 0;
  script->lexer.transcript = solver->settings.produce_assertions ? &script->transcript : NULL;
  lexer_next(&script->lexer);
  Term formula = parse_formula(script);
  script->lexer.transcript = NULL;
  if (!formula || !script_close(script))
    return false;
  solver_assert(solver, (Assertion){formula, script->root_label});
  if (script->transcript.count)
    text_format(&solver->assertion_text, "\n %s", text_string(&script->transcript));
  return true;
}

typedef struct {
  Script *script;
  bool has_header;
} Table;

static void report_progress(void *listener, double seconds) {
  Table *table = listener;
  const Statistics *statistics = &table->script->solver->statistics;
  Text line = {0};
  if (!table->has_header)
    text_format(&line, "; %7s %11s %9s %11s %9s %9s %11s\n", "seconds", "conflicts", "restarts",
                "pivots", "branches", "lemmas", "sls steps");
  table->has_header = true;
  text_format(&line, "; %7.0f %11.0f %9.0f %11.0f %9.0f %9.0f %11.0f\n", seconds,
              (double)(statistics->conflicts + statistics->mcsat_conflicts),
              (double)statistics->restarts, (double)statistics->pivots,
              (double)statistics->branches, (double)statistics->product_lemmas,
              (double)statistics->sls_steps);
  script_write(table->script, CHANNEL_DIAGNOSTIC, &line);
  VECTOR_FREE(&line);
}

static void report_bounds(void *listener) {
  Script *script = ((Table *)listener)->script;
  const Objectives *objectives = &script->solver->objectives;
  Text line = {0};
  text_append(&line, "; objectives:");
  for (int i = 0; i < objectives_count(objectives); i++) {
    text_append(&line, " ");
    print_optimum(&line, script->solver, i);
  }
  text_append(&line, "\n");
  script_write(script, CHANNEL_DIAGNOSTIC, &line);
  VECTOR_FREE(&line);
}

static void report_bug(Script *script, const CheckResult *result) {
  if (result->reason == REASON_INVALID_MODEL)
    text_append(&script->reply, "; a bug in Tandem: a model failed its exact check\n");
  if (result->reason == REASON_INVALID_LEMMA)
    text_format(&script->reply, "; a bug in Tandem: clause %llu, from %s, excludes a known model\n",
                (unsigned long long)result->witness.checked, result->witness.culprit);
  script_write(script, CHANNEL_DIAGNOSTIC, &script->reply);
}

// Takes over the assumptions and their text.
static void check(Script *script, IntVector assumptions, Text assumption_text) {
  Tandem *solver = script->solver;
  VECTOR_FREE(&solver->assumption_text);
  solver->assumption_text = assumption_text;
  Table table = {.script = script};
  Answer answer = solver_check(
      solver, assumptions,
      solver->options.verbose ? (Progress){report_progress, report_bounds, &table} : (Progress){0});
  report_bug(script, &solver->result);
  text_append(&script->reply, (const char *[]){"sat\n", "unsat\n", "unknown\n"}[answer]);
  if (solver->result.has_model && solver->options.model)
    print_model(&script->reply, solver);
}

// Reads assumptions up to a closing parenthesis, and a second one if they were a list.
static bool check_assuming(Script *script, bool is_list) {
  IntVector assumptions = {0};
  Text text = {0};
  bool failed = false;
  for (Term term; !failed && (term = parse_transcribed(script, &failed));) {
    if (term_sort(&script->solver->terms, term) != SORT_BOOL)
      failed = !SCRIPT_FAIL(script, "an assumption must be a Bool term");
    VECTOR_PUSH(&assumptions, term);
    text_append_bytes(&text, text_string(&script->transcript),
                      (size_t)script->transcript.count + 1);
  }
  if (!failed && (!is_list || script_close(script))) {
    check(script, assumptions, text);
    return true;
  }
  VECTOR_FREE(&assumptions);
  VECTOR_FREE(&text);
  return false;
}

// Z3 takes assumptions here too.
static bool check_sat(Script *script) {
  return check_assuming(script, false);
}

static bool check_sat_assuming(Script *script) {
  return script_expect(script, TOKEN_OPEN, "a list of assumptions") && check_assuming(script, true);
}

// Z3's tactics choose among its own engines.
static bool check_sat_using(Script *script) {
  if (lexer_next(&script->lexer) == TOKEN_CLOSE)
    return script_unexpected(script, "a tactic");
  if (!script_skip_expression(script) || !script_skip_options(script))
    return false;
  check(script, (IntVector){0}, (Text){0});
  return true;
}

static bool push(Script *script) {
  int64_t count = 1;
  return script_read_count(script, &count) && solver_push(script->solver, count);
}

static bool pop(Script *script) {
  int64_t count = 1;
  return script_read_count(script, &count) && solver_pop(script->solver, count);
}

static bool reset_assertions(Script *script) {
  if (!script_close(script))
    return false;
  solver_reset_assertions(script->solver);
  return true;
}

static bool reset(Script *script) {
  Tandem *solver = script->solver;
  if (!script_close(script))
    return false;
  // A client that has asked for `success` waits for this one too.
  text_append(&script->reply, solver->settings.print_success ? "success\n" : "");
  solver_reset(solver);
  VECTOR_FREE(&solver->channels[CHANNEL_REGULAR]);
  VECTOR_FREE(&solver->channels[CHANNEL_DIAGNOSTIC]);
  solver->settings = script->initial_settings;
  solver->logic = LOGIC_UNSET;
  solver->options = script->initial_options;
  return true;
}

static bool exit_script(Script *script) {
  script->finished = script_close(script);
  return script->finished;
}

const Command solving_commands[] = {
    {"assert", assert_formula, EFFECT_CONSTRAINTS},
    {"check-sat", check_sat, EFFECT_RESULT},
    {"check-sat-assuming", check_sat_assuming, EFFECT_RESULT},
    {"check-sat-using", check_sat_using, EFFECT_RESULT},
    {"push", push, EFFECT_SCOPES},
    {"pop", pop, EFFECT_SCOPES},
    {"reset-assertions", reset_assertions, EFFECT_SCOPES},
    {"reset", reset, EFFECT_ANY},
    {"exit", exit_script, EFFECT_SETTINGS},
    {0},
};
