// The commands that ask about the last check or the assertions.
#include "front/api/certificates.h"
#include "front/api/values.h"
#include "front/smtlib/commands/command.h"
#include "front/smtlib/model_printer.h"
#include "front/smtlib/parser.h"
#include "front/smtlib/printer.h"
#include "front/smtlib/term_printer.h"

enum { LONGEST_PROOF = 1 << 30 };

static bool require(Script *script, Answer answer) {
  script->excused = !solver_require(script->solver, answer);
  return !script->excused;
}

static bool get_model(Script *script) {
  if (!script_close(script) || !require(script, ANSWER_SAT))
    return false;
  print_model(&script->reply, script->solver);
  return true;
}

// Appends what separates the entries of a list, or opens it.
static void begin_entry(Script *script, const char *separator) {
  text_append(&script->reply, script->reply.count ? separator : "(");
}

static void end_list(Script *script) {
  text_append(&script->reply, script->reply.count ? ")\n" : "()\n");
}

static bool append_value(Script *script, const char *before, Term term, const char *after) {
  Real value;
  if (!solver_evaluate(script->solver, term, &value))
    return false;
  text_append(&script->reply, before);
  print_value(&script->reply, script->solver, term_type(&script->solver->terms, term), value);
  text_append(&script->reply, after);
  return true;
}

// Reads the one term of a command of Z3, whose options only tune its rewriter.
static Term read_term_and_options(Script *script) {
  bool failed = false;
  Term term = parse_transcribed(script, &failed);
  if (!term)
    return !failed && script_unexpected(script, "a term");
  return script_skip_options(script) ? term : TERM_NONE;
}

static bool eval(Script *script) {
  Extent before = solver_extent(script->solver);
  Term term = read_term_and_options(script);
  if (!term || !require(script, ANSWER_SAT) || !append_value(script, "", term, "\n"))
    return false;
  solver_restore(script->solver, before);
  return true;
}

static bool simplify_term(Script *script) {
  Extent before = solver_extent(script->solver);
  Term term = read_term_and_options(script);
  if (!term)
    return false;
  if (!print_simplified(&script->reply, script->solver, term))
    text_append(&script->reply, text_string(&script->transcript));
  text_append(&script->reply, "\n");
  solver_restore(script->solver, before);
  return true;
}

static bool get_value(Script *script) {
  Extent before = solver_extent(script->solver);
  if (!script_expect(script, TOKEN_OPEN, "a list of terms") || !require(script, ANSWER_SAT))
    return false;
  bool failed = false;
  for (Term term; (term = parse_transcribed(script, &failed));) {
    begin_entry(script, "\n ");
    text_format(&script->reply, "(%s", text_string(&script->transcript));
    if (!append_value(script, " ", term, ")"))
      return false;
  }
  end_list(script);
  solver_restore(script->solver, before);
  return !failed && script_close(script);
}

static bool get_assignment(Script *script) {
  const Symbols *symbols = &script->solver->symbols;
  if (!script_close(script) || !require(script, ANSWER_SAT))
    return false;
  for (int symbol = script->solver->outdated.symbols; symbol < symbols->entries.count; symbol++) {
    const Meaning *meaning = symbol_meaning(symbols, symbol);
    if (meaning->kind != SYMBOL_LABEL ||
        term_sort(&script->solver->terms, meaning->value) != SORT_BOOL)
      continue;
    begin_entry(script, " ");
    text_append(&script->reply, "(");
    write_symbol(&script->reply, symbol_name(symbols, symbol));
    if (!append_value(script, " ", meaning->value, ")"))
      return false;
  }
  end_list(script);
  return true;
}

// Boogie asks after `unknown` too, and takes an error for a failure of the prover.
static bool list_labels(Script *script) {
  Tandem *solver = script->solver;
  const Symbols *symbols = &solver->symbols;
  if (!script_close(script))
    return false;
  bool has_model = solver->has_result && solver->result.has_model;
  text_append(&script->reply, "(labels");
  for (int symbol = solver->outdated.symbols; has_model && symbol < symbols->entries.count;
       symbol++) {
    Meaning meaning = *symbol_meaning(symbols, symbol);
    Real value;
    if (meaning.kind != SYMBOL_TRACE_LABEL)
      continue;
    if (!solver_evaluate(solver, meaning.value, &value))
      return false;
    if (real_is_zero(value))
      continue;
    text_append(&script->reply, " ");
    write_symbol(&script->reply, symbol_name(symbols, symbol));
  }
  text_append(&script->reply, ")\n");
  return true;
}

static bool print_core(Script *script, bool labels) {
  Tandem *solver = script->solver;
  if (!script_close(script) || !require(script, ANSWER_UNSAT))
    return false;
  if (solver->assumptions.count && !solver->assumption_text.count)
    return solver_fail(solver, "the assumptions came from tandem_check; ask tandem_core");
  IntVector core = solver_core(solver, labels);
  const char *assumption = solver->assumption_text.items;
  int passed = 0;
  FOR_EACH (candidate, &core) {
    int assertion = *candidate - solver->assumptions.count;
    begin_entry(script, " ");
    for (; assertion < 0 && passed < *candidate; passed++)
      assumption += strlen(assumption) + 1;
    if (assertion < 0)
      text_append(&script->reply, assumption);
    else
      write_symbol(&script->reply,
                   symbol_name(&solver->symbols, solver->named.items[assertion].label));
  }
  end_list(script);
  VECTOR_FREE(&core);
  return true;
}

static bool get_unsat_core(Script *script) {
  return print_core(script, true);
}
static bool get_unsat_assumptions(Script *script) {
  return print_core(script, false);
}

static bool get_assertions(Script *script) {
  Tandem *solver = script->solver;
  if (!script_close(script))
    return false;
  if (!solver->settings.produce_assertions)
    return solver_fail(solver, "get-assertions needs (set-option :produce-assertions true)");
  Text *text = &solver->assertion_text;
  text_format(&script->reply, "(%s)\n", text->count ? text_string(text) + strlen("\n ") : "");
  return true;
}

// A reply is handed over whole, so it must fit in memory.
static bool append_part(void *reply, const char *bytes, size_t size) {
  bool fits = size <= (size_t)(LONGEST_PROOF - ((Text *)reply)->count);
  if (fits)
    text_append_bytes(reply, bytes, size);
  return fits;
}

static bool get_proof(Script *script) {
  Tandem *solver = script->solver;
  if (!script_close(script))
    return false;
  script->excused = !solver_has_refuted(solver);
  return solver_certify(solver, solver_limits(solver), append_part, &script->reply);
}

static bool echo(Script *script) {
  if (!script_expect(script, TOKEN_STRING, "a string"))
    return false;
  if (script->solver->settings.quote_echo)
    write_string(&script->reply, script_token(script));
  else
    text_append(&script->reply, script_token(script));
  text_append(&script->reply, "\n");
  return script_close(script);
}

const Command query_commands[] = {
    {"get-value", get_value, EFFECT_QUERY},
    {"get-model", get_model, EFFECT_QUERY},
    {"get-assignment", get_assignment, EFFECT_QUERY},
    {"get-unsat-core", get_unsat_core, EFFECT_QUERY},
    {"get-unsat-assumptions", get_unsat_assumptions, EFFECT_QUERY},
    {"get-assertions", get_assertions, EFFECT_QUERY},
    {"get-proof", get_proof, EFFECT_QUERY},
    {"labels", list_labels, EFFECT_QUERY},
    {"eval", eval, EFFECT_QUERY},
    {"simplify", simplify_term, EFFECT_QUERY},
    {"echo", echo, EFFECT_QUERY},
    {0},
};
