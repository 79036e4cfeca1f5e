#include "front/api/settings.h"

#include <ctype.h>

enum { MOST_DECIMAL_PLACES = 1000 };

static bool is_one_of(const char *name, const char *const *names) {
  while (*names && strcmp(name, *names) != 0)
    names++;
  return *names != NULL;
}
#define IS_ONE_OF(name, ...) is_one_of(name, (const char *const[]){__VA_ARGS__, NULL})

static bool *find_switch(Settings *settings, const char *name) {
  const struct {
    const char *name;
    bool *value;
  } switches[] = {{"print-success", &settings->print_success},
                  {"global-declarations", &settings->global_declarations},
                  {"produce-assertions", &settings->produce_assertions},
                  {"smtlib2-compliant", &settings->quote_echo},
                  {"pp.decimal", &settings->prints_decimals},
                  {"produce-models", &settings->produce_models},
                  {"produce-assignments", &settings->produce_assignments},
                  {"produce-unsat-cores", &settings->produce_unsat_cores},
                  {"produce-unsat-assumptions", &settings->produce_unsat_assumptions},
                  {"produce-proofs", &settings->produce_proofs},
                  {"incremental", &settings->incremental}};
  for (int i = 0; i < COUNT_OF(switches); i++)
    if (strcmp(name, switches[i].name) == 0)
      return switches[i].value;
  return NULL;
}

static bool read_switch(Tandem *solver, const char *name, const char *value, bool *setting) {
  if (!IS_ONE_OF(value, "true", "false"))
    return solver_fail(solver, "option '%s' takes false|true, not '%.80s'", name, value);
  *setting = *value == 't';
  return true;
}

static bool set_row(Tandem *solver, const OptionRow *row, const char *value) {
  if (option_set(&solver->options, row, value))
    return true;
  if (row->type == OPTION_SUBSET)
    return solver_fail(solver, "option '%s' takes some of %s, separated by commas, not '%.200s'",
                       row->name, row->choices, value);
  if (row->choices)
    return solver_fail(solver, "option '%s' takes %s, not '%.80s'", row->name, row->choices, value);
  return solver_fail(solver, "option '%s' takes a %snumber from %.0f to %.0f, not '%.80s'",
                     row->name, row->type == OPTION_INTEGER ? "whole " : "", row->minimum,
                     row->maximum, value);
}

bool solver_set_option(Tandem *solver, const char *name, const char *value) {
  if (IS_ONE_OF(name, "print-success", "global-declarations"))
    return read_switch(solver, name, value, find_switch(&solver->settings, name));
  if (option_find(name))
    return set_row(solver, option_find(name), value);
  const OptionRow *negated = strncmp(name, "no-", 3) == 0 ? option_find(name + 3) : NULL;
  if (!negated || negated->type != OPTION_SWITCH)
    return solver_fail(solver, "unknown option '%.80s'", name);
  bool is_off = false;
  return read_switch(solver, name, value, &is_off) &&
         set_row(solver, negated, is_off ? "false" : "true");
}

// Z3 takes '-' and '_' alike and either case, and has some limits and the seed once more in its
// modules.
static const char *canonical_name(const char *keyword, Text *spelling) {
  static const char *const synonyms[][2] = {{"random-seed", "seed"},
                                            {"global-decls", "global-declarations"},
                                            {"interactive-mode", "produce-assertions"},
                                            {"model", "produce-models"},
                                            {"dump-models", "model"},
                                            {"opt.priority", "priority"},
                                            {"reproducible-resource-limit", "rlimit"},
                                            {"memory-max-size", "memory"}};
  text_append(spelling, keyword);
  FOR_EACH (byte, spelling)
    *byte = (char)(*byte == '_' ? '-' : tolower((unsigned char)*byte));
  const char *name = text_string(spelling), *last = strrchr(name, '.');
  if (last && (strcmp(last, ".random-seed") == 0 ||
               IS_ONE_OF(name, "smt.timeout", "solver.timeout", "opt.timeout", "smt.rlimit",
                         "solver.rlimit", "opt.rlimit")))
    name = last + 1;
  for (int i = 0; i < COUNT_OF(synonyms); i++)
    if (strcmp(name, synonyms[i][0]) == 0)
      return synonyms[i][1];
  return name;
}

// In Z3's limits, this stands for none.
static bool is_no_limit(const char *value) {
  return strcmp(value, "4294967295") == 0;
}

// These are accepted because clients stop at `unsupported`. A limit would change results.
static bool only_tunes_z3(const char *name, const char *value) {
  static const char *const prefixes[] = {"pp.",         "model.",    "model-",    "smt.",    "sat.",
                                         "nlsat.",      "rewriter.", "solver.",   "tactic.", "opt.",
                                         "auto-config", "proof",     "unsat-core"};
  const char *last = strrchr(name, '.');
  if (last && IS_ONE_OF(last + 1, "max-conflicts", "max-steps", "max-memory"))
    return is_no_limit(value);
  for (int i = 0; i < COUNT_OF(prefixes); i++)
    if (strncmp(name, prefixes[i], strlen(prefixes[i])) == 0)
      return true;
  return false;
}

static bool is_numeral(const char *value) {
  return *value && !value[strspn(value, "0123456789")];
}

// Z3 counts this one in milliseconds, with 2^32 - 1 for none.
static bool set_timeout(Tandem *solver, const char *value) {
  if (!is_numeral(value))
    return solver_fail(solver, "option 'timeout' takes whole milliseconds, not '%.80s'", value);
  long long milliseconds = strtoll(value, NULL, 10);
  solver->options.timeout = milliseconds >= UINT32_MAX ? 0 : (double)milliseconds / 1000;
  return true;
}

static bool set_decimal_places(Tandem *solver, const char *value) {
  if (!is_numeral(value))
    return solver_fail(solver, "option 'pp.decimal_precision' takes a whole number, not '%.80s'",
                       value);
  solver->settings.decimal_places = MIN(strtoll(value, NULL, 10), MOST_DECIMAL_PLACES);
  return true;
}

static bool set_switch(Tandem *solver, const char *name, const char *value) {
  Settings *settings = &solver->settings;
  bool *setting = find_switch(settings, name);
  if (setting == &settings->produce_assertions &&
      solver->formulas.count + solver->named.count + solver->rejected)
    return solver_fail(solver, "this option must be set before the first assertion");
  if (!read_switch(solver, name, value, setting))
    return false;
  settings->print_success |= setting == &settings->quote_echo && *setting;
  return true;
}

// A misspelt :opt.priority must not pass for one of the options that only tune Z3.
static bool is_priority(const char *value) {
  return IS_ONE_OF(value, "box", "pareto");
}

static KeywordStatus set_by_name(Tandem *solver, const char *name, const char *value) {
  bool is_set;
  if (strcmp(name, "timeout") == 0)
    is_set = set_timeout(solver, value);
  else if (strcmp(name, "verbosity") == 0 || (strcmp(name, "verbose") == 0 && is_numeral(value)))
    is_set = solver_set_option(solver, "verbose", strcmp(value, "0") == 0 ? "false" : "true");
  else if (strcmp(name, "pp.decimal-precision") == 0)
    is_set = set_decimal_places(solver, value);
  else if (find_switch(&solver->settings, name))
    is_set = set_switch(solver, name, value);
  else if (IS_ONE_OF(name, "memory", "rlimit") && is_no_limit(value))
    is_set = solver_set_option(solver, name, "0");
  else if (option_find(name))
    is_set = solver_set_option(solver, name, value);
  else if (is_priority(value))
    is_set = solver_fail(solver, "unknown option '%.80s'; '%s' is a value of :opt.priority", name,
                         value);
  else
    return only_tunes_z3(name, value) ? KEYWORD_SET : KEYWORD_UNSUPPORTED;
  return is_set ? KEYWORD_SET : KEYWORD_FAILED;
}

KeywordStatus solver_set_keyword(Tandem *solver, const char *keyword, const char *value) {
  Text spelling = {0};
  KeywordStatus status = set_by_name(solver, canonical_name(keyword, &spelling), value);
  VECTOR_FREE(&spelling);
  return status;
}

bool keyword_changes_answers(const char *keyword, const char *value) {
  Text spelling = {0};
  const char *name = canonical_name(keyword, &spelling);
  bool is_on = strcmp(value, "true") == 0;
  bool changes = IS_ONE_OF(name, "global-declarations", "priority") ||
                 (is_on && (strstr(name, "global") || strcmp(name, "numeral-as-real") == 0));
  VECTOR_FREE(&spelling);
  return changes || is_priority(value);
}

static void print_choice(Text *text, const OptionRow *row, int place) {
  const char *choice = row->choices;
  for (int i = 0; i < place; i++)
    choice = strchr(choice, '|') + 1;
  text_append_bytes(text, choice, strcspn(choice, "|"));
}

// A subset is printed as a string, because a symbol cannot hold a comma.
static void print_subset(Text *text, const OptionRow *row, int64_t bits) {
  text_append(text, "\"");
  if (!bits)
    print_choice(text, row, 0);
  for (int place = 1; bits; place++, bits >>= 1) {
    if (!(bits & 1))
      continue;
    print_choice(text, row, place);
    text_append(text, bits > 1 ? "," : "");
  }
  text_append(text, "\"");
}

static void print_table_option(Text *text, const Options *options, const OptionRow *row) {
  double value = option_get(options, row);
  if (row->type == OPTION_SUBSET) {
    print_subset(text, row, (int64_t)value);
  } else if (row->choices) {
    print_choice(text, row, (int)value);
  } else if (row->type == OPTION_REAL) {
    text_append_seconds(text, value);
  } else {
    text_format(text, "%.0f", value);
  }
}

bool solver_get_keyword(Tandem *solver, const char *keyword, Text *text) {
  Text spelling = {0};
  const char *name = canonical_name(keyword, &spelling);
  const bool *setting = find_switch(&solver->settings, name);
  int before = text->count;
  if (setting)
    text_append(text, *setting ? "true" : "false");
  else if (strcmp(name, "timeout") == 0)
    text_format(text, "%.0f", 1000 * solver->options.timeout);
  else if (strcmp(name, "verbosity") == 0)
    text_format(text, "%d", solver->options.verbose);
  else if (strcmp(name, "pp.decimal-precision") == 0)
    text_format(text, "%d", (int)solver->settings.decimal_places);
  else if (option_find(name))
    print_table_option(text, &solver->options, option_find(name));
  VECTOR_FREE(&spelling);
  return text->count > before;
}
