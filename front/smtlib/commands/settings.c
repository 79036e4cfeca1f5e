// The commands for logics, options and information.
#include "front/api/settings.h"
#include "front/smtlib/commands/command.h"
#include "front/smtlib/printer.h"

static LogicKind kind_of_logic(const char *name) {
  if (strstr(name, "IRA") || strstr(name, "ALL"))
    return LOGIC_MIXED;
  if (strstr(name, "LRA") || strstr(name, "NRA") || strstr(name, "RDL"))
    return LOGIC_REALS;
  bool has_integers =
      strstr(name, "LIA") || strstr(name, "NIA") || strstr(name, "EIA") || strstr(name, "IDL");
  return has_integers ? LOGIC_INTEGERS : LOGIC_NO_NUMBERS;
}

bool read_logic(Script *script, LogicKind *logic) {
  if (!script_expect(script, TOKEN_SYMBOL, "a logic"))
    return false;
  *logic = kind_of_logic(script_token(script));
  return script_close(script);
}

// The logic only says how to read numerals and `/`, and which names are free. What a wider one adds
// is refused where it is used.
static bool set_logic(Script *script) {
  Tandem *solver = script->solver;
  LogicKind logic = LOGIC_UNSET;
  if (!read_logic(script, &logic))
    return false;
  // The sort of numerals is all that can change an answer without a further error.
  if ((logic == LOGIC_REALS) == (solver->logic == LOGIC_REALS))
    script->effect = EFFECT_SETTINGS;
  if (solver->logic != LOGIC_UNSET)
    return solver_fail(solver, "the logic has already been set");
  solver->logic = logic;
  return true;
}

bool read_keyword(Script *script) {
  if (!script_expect(script, TOKEN_KEYWORD, "a keyword"))
    return false;
  script->name.count = 0;
  text_append(&script->name, script_token(script) + 1);
  text_string(&script->name);
  return true;
}

static bool name_is(const Script *script, const char *name) {
  return strcmp(script->name.items, name) == 0;
}

bool read_value(Script *script) {
  script->transcript.count = 0;
  if (lexer_next(&script->lexer) == TOKEN_CLOSE)
    return true;
  script->error_position = script->lexer.position;
  text_append(&script->transcript, script_token(script));
  return script_skip_expression(script) && script_close(script);
}

static bool set_info(Script *script) {
  return read_keyword(script) && read_value(script);
}

static int channel_named(const Script *script) {
  if (name_is(script, "regular-output-channel"))
    return CHANNEL_REGULAR;
  return name_is(script, "diagnostic-output-channel") ? CHANNEL_DIAGNOSTIC : -1;
}

static bool set_channel(Script *script, Channel channel, const char *name) {
  if (!*name || !script->streams->write(script->streams->context, name, "", 0))
    return solver_fail(script->solver, "cannot write to '%.200s'", name);
  Text *chosen = &script->solver->channels[channel];
  chosen->count = 0;
  text_append(chosen, name);
  return true;
}

static bool set_option(Script *script) {
  if (!read_keyword(script))
    return false;
  bool is_read = read_value(script);
  const char *value = text_string(&script->transcript);
  if (!keyword_changes_answers(script->name.items, value))
    script->effect = EFFECT_SETTINGS;
  if (!is_read)
    return false;
  if (channel_named(script) >= 0)
    return set_channel(script, (Channel)channel_named(script), value);
  KeywordStatus status = solver_set_keyword(script->solver, script->name.items, value);
  if (status == KEYWORD_UNSUPPORTED) {
    solver_refuse(script->solver, script->effect);
    text_append(&script->reply, "unsupported\n");
  }
  return status != KEYWORD_FAILED;
}

static bool get_option(Script *script) {
  Text *reply = &script->reply;
  if (!read_keyword(script) || !script_close(script))
    return false;
  if (channel_named(script) >= 0)
    write_string(reply, script_channel(script, (Channel)channel_named(script)));
  else if (!solver_get_keyword(script->solver, script->name.items, reply))
    text_append(reply, "unsupported");
  text_append(reply, "\n");
  return true;
}

static bool get_info(Script *script) {
  static const char *const facts[][2] = {{"name", "\"Tandem\""},
                                         {"version", "\"" TANDEM_VERSION "\""},
                                         {"authors", "\"The Tandem project\""},
                                         {"error-behavior", "continued-execution"}};
  const Tandem *solver = script->solver;
  Text *reply = &script->reply;
  if (!read_keyword(script) || !script_close(script))
    return false;
  for (int i = 0; i < COUNT_OF(facts); i++)
    if (name_is(script, facts[i][0]))
      text_format(reply, "(:%s %s)", facts[i][0], facts[i][1]);
  if (name_is(script, "reason-unknown"))
    text_format(reply, "(:reason-unknown \"%s\")",
                solver->has_result ? solver->reason_unknown : "");
  else if (name_is(script, "assertion-stack-levels"))
    text_format(reply, "(:assertion-stack-levels %d)", solver->scopes.count);
  else if (name_is(script, "rlimit")) // Boogie reads it into 32 bits.
    text_format(reply, "(:rlimit %d)", (int)MIN(solver->statistics.ticks, INT32_MAX));
  else if (name_is(script, "all-statistics"))
    print_statistics(reply, &solver->statistics, LAYOUT_SMTLIB);
  text_append(reply, reply->count ? "\n" : "unsupported\n");
  return true;
}

const Command setting_commands[] = {
    {"set-info", set_info, EFFECT_SETTINGS}, {"set-logic", set_logic, EFFECT_ANY},
    {"set-option", set_option, EFFECT_ANY},  {"get-option", get_option, EFFECT_QUERY},
    {"get-info", get_info, EFFECT_QUERY},    {0},
};
