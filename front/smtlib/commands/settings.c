// The commands for logics, options and information.
#include "front/smtlib/commands/command.h"
#include "front/smtlib/printer.h"

static bool ends_with(const char *string, const char *suffix) {
  size_t length = strlen(string), suffix_length = strlen(suffix);
  return length >= suffix_length && strcmp(string + length - suffix_length, suffix) == 0;
}

// The logic only gives numerals their sort. What a wider one adds is refused where it is used.
static bool set_logic(Script *script) {
  Settings *settings = &script->solver->settings;
  if (!script_expect(script, TOKEN_SYMBOL, "a logic"))
    return false;
  const char *logic = script_token(script);
  bool real_numerals =
      ends_with(logic, "LRA") || ends_with(logic, "NRA") || ends_with(logic, "RDL");
  if (!script_close(script))
    return false;
  if (settings->has_logic)
    return solver_fail(script->solver, "the logic has already been set");
  settings->has_logic = true;
  settings->real_numerals = real_numerals;
  return true;
}

// Leaves the keyword without its colon in `name`.
static bool read_keyword(Script *script) {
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

// Reads the rest of a command, leaving a value that is one token in `transcript`.
static bool read_attribute(Script *script) {
  script->transcript.count = 0;
  if (!read_keyword(script))
    return false;
  if (lexer_next(&script->lexer) == TOKEN_CLOSE)
    return true;
  script->error_position = script->lexer.position;
  text_append(&script->transcript, script_token(script));
  return script_skip_expression(script) && script_close(script);
}

static int channel_named(const Script *script) {
  if (name_is(script, "regular-output-channel"))
    return CHANNEL_REGULAR;
  return name_is(script, "diagnostic-output-channel") ? CHANNEL_DIAGNOSTIC : -1;
}

static bool set_channel(Script *script, Channel channel, const char *name) {
  if (!*name || !script->streams->write(script->streams->context, name, "", 0))
    return solver_fail(script->solver, "cannot write to '%.200s'", name);
  Text *chosen = &script->solver->settings.channels[channel];
  chosen->count = 0;
  text_append(chosen, name);
  return true;
}

static bool read_switch(Script *script, const char *value, bool *setting) {
  if (strcmp(value, "true") != 0 && strcmp(value, "false") != 0)
    return solver_fail(script->solver, "option '%s' takes false|true, not '%.80s'",
                       script->name.items, value);
  *setting = *value == 't';
  return true;
}

// Z3 counts this one in milliseconds, with 2^32 - 1 for none.
static bool set_timeout(Script *script, const char *value) {
  if (!*value || value[strspn(value, "0123456789")])
    return solver_fail(script->solver, "option 'timeout' takes whole milliseconds, not '%.80s'",
                       value);
  long long milliseconds = strtoll(value, NULL, 10);
  script->solver->options.timeout = milliseconds >= UINT32_MAX ? 0 : (double)milliseconds / 1000;
  return true;
}

// What these ask for needs no asking.
static bool is_always_on(const Script *script) {
  return name_is(script, "produce-models") || name_is(script, "produce-assignments") ||
         name_is(script, "produce-unsat-cores") || name_is(script, "produce-unsat-assumptions") ||
         name_is(script, "incremental");
}

// Options that tune or format Z3. They are accepted because clients stop at `unsupported`.
static bool is_ignored(const Script *script) {
  static const char *const prefixes[] = {
      "pp.",     "model.",  "model_",      "smt.",        "sat.",           "nlsat.", "rewriter.",
      "solver.", "tactic.", "auto_config", "auto-config", "produce-proofs", "proof",  "unsat_core"};
  for (int i = 0; i < COUNT_OF(prefixes); i++)
    if (strncmp(script->name.items, prefixes[i], strlen(prefixes[i])) == 0)
      return true;
  return false;
}

// The row of the option table for a keyword. Z3's `:model` means that models are available.
static const char *table_name(const Script *script) {
  if (name_is(script, "random-seed") || ends_with(script->name.items, ".random_seed"))
    return "seed";
  if (name_is(script, "global-decls"))
    return "global-declarations";
  bool is_setting = name_is(script, "print-success") || name_is(script, "global-declarations");
  return is_setting || (option_find(script->name.items) && !name_is(script, "model"))
             ? script->name.items
             : NULL;
}

static bool set_compliance(Script *script, const char *value) {
  Settings *settings = &script->solver->settings;
  if (!read_switch(script, value, &settings->quote_echo))
    return false;
  settings->print_success |= settings->quote_echo;
  return true;
}

static bool set_option(Script *script) {
  Tandem *solver = script->solver;
  if (!read_attribute(script))
    return false;
  const char *value = text_string(&script->transcript);
  if (channel_named(script) >= 0)
    return set_channel(script, (Channel)channel_named(script), value);
  if (name_is(script, "timeout"))
    return set_timeout(script, value);
  if (name_is(script, "verbosity"))
    return solver_set_option(solver, "verbose", strcmp(value, "0") == 0 ? "false" : "true");
  if (name_is(script, "produce-assertions") || name_is(script, "interactive-mode"))
    return solver->formulas.count + solver->named.count + solver->rejected
               ? solver_fail(solver, "this option must be set before the first assertion")
               : read_switch(script, value, &solver->settings.produce_assertions);
  if (name_is(script, "smtlib2_compliant") || name_is(script, "smtlib2-compliant"))
    return set_compliance(script, value);
  if (table_name(script))
    return solver_set_option(solver, table_name(script), value);
  if (is_always_on(script) || name_is(script, "model"))
    return read_switch(script, value, &(bool){true});
  text_append(&script->reply, is_ignored(script) ? "" : "unsupported\n");
  return true;
}

static void print_table_option(Text *text, const Options *options, const OptionRow *row) {
  double value = option_get(options, row);
  if (row->choices) {
    const char *choice = row->choices;
    for (int i = 0; i < (int)value; i++)
      choice = strchr(choice, '|') + 1;
    text_append_bytes(text, choice, strcspn(choice, "|"));
  } else if (row->type == OPTION_REAL) {
    text_append_seconds(text, value);
  } else {
    text_format(text, "%.0f", value);
  }
}

// NULL unless the keyword names a switch outside the option table.
static const bool *switch_named(const Script *script) {
  static const bool always = true;
  const Settings *settings = &script->solver->settings;
  if (name_is(script, "print-success"))
    return &settings->print_success;
  if (name_is(script, "global-declarations"))
    return &settings->global_declarations;
  if (name_is(script, "produce-assertions") || name_is(script, "interactive-mode"))
    return &settings->produce_assertions;
  return is_always_on(script) ? &always : NULL;
}

static bool get_option(Script *script) {
  const Options *options = &script->solver->options;
  Text *reply = &script->reply;
  if (!read_keyword(script) || !script_close(script))
    return false;
  if (channel_named(script) >= 0)
    write_string(reply, script_channel(script, (Channel)channel_named(script)));
  else if (switch_named(script))
    text_append(reply, *switch_named(script) ? "true" : "false");
  else if (name_is(script, "timeout") || name_is(script, "verbosity"))
    text_format(reply, "%.0f",
                name_is(script, "timeout") ? 1000 * options->timeout : options->verbose);
  else if (table_name(script) && option_find(table_name(script)))
    print_table_option(reply, options, option_find(table_name(script)));
  else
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
  else if (name_is(script, "all-statistics"))
    print_statistics(reply, &solver->statistics, LAYOUT_SMTLIB);
  text_append(reply, reply->count ? "\n" : "unsupported\n");
  return true;
}

const Command setting_commands[] = {
    {.name = "set-info", .run = read_attribute}, {.name = "set-logic", .run = set_logic},
    {.name = "set-option", .run = set_option},   {.name = "get-option", .run = get_option},
    {.name = "get-info", .run = get_info},       {0},
};
