// The commands of Z3 for objectives and soft constraints.
#include "front/smtlib/commands/command.h"
#include "front/smtlib/parser.h"
#include "front/smtlib/printer.h"

static bool add_objective(Script *script, SymbolKind kind) {
  bool failed = false;
  Term term = parse_transcribed(script, &failed);
  if (!term && !failed)
    script_unexpected(script, "a term");
  return solver_add_objective(script->solver, kind, term && script_close(script) ? term : TERM_NONE,
                              text_string(&script->transcript)) >= 0;
}

static bool minimize(Script *script) {
  return add_objective(script, SYMBOL_MINIMISED);
}
static bool maximize(Script *script) {
  return add_objective(script, SYMBOL_MAXIMISED);
}

bool read_soft_assertion(Script *script, Term *formula, Term *weight) {
  Lexer *lexer = &script->lexer;
  *weight = terms_constant(&script->solver->terms, rational_of(1));
  script->name.count = 0;
  lexer_next(lexer);
  if (!(*formula = parse_formula(script)))
    return false;
  while (lexer_next(lexer) != TOKEN_CLOSE) {
    if (lexer_is(lexer, ":weight")) {
      lexer_next(lexer);
      script->error_position = lexer->position;
      if (!(*weight = parse_term(script)))
        return false;
    } else if (!lexer_is(lexer, ":id")) {
      return script_unexpected(script, "':weight' or ':id'");
    } else if (script_expect(script, TOKEN_SYMBOL, "a name")) {
      script->name.count = 0;
      // An objective is printed under its id, so a solver keeps that as a symbol is written.
      (script->solver->keeps_expressions ? text_append : write_symbol)(&script->name,
                                                                       script_token(script));
    } else {
      return false;
    }
  }
  return true;
}

static bool assert_soft(Script *script) {
  Term formula = TERM_NONE, weight = TERM_NONE;
  bool is_read = read_soft_assertion(script, &formula, &weight);
  return solver_assert_soft(script->solver, is_read ? formula : TERM_NONE, weight,
                            text_string(&script->name)) >= 0;
}

static bool get_objectives(Script *script) {
  Tandem *solver = script->solver;
  if (!script_close(script))
    return false;
  script->excused = !solver_require_optima(solver);
  if (script->excused)
    return false;
  text_append(&script->reply, "(objectives\n");
  for (int i = 0; i < objectives_count(&solver->objectives); i++) {
    text_format(&script->reply, " (%s ", symbol_name(&solver->objectives.list, i));
    print_optimum(&script->reply, solver, i);
    text_append(&script->reply, ")\n");
  }
  text_append(&script->reply, ")\n");
  return true;
}

const Command optimising_commands[] = {
    {"minimize", minimize, EFFECT_CONSTRAINTS},
    {"maximize", maximize, EFFECT_CONSTRAINTS},
    {"assert-soft", assert_soft, EFFECT_CONSTRAINTS},
    {"get-objectives", get_objectives, EFFECT_QUERY},
    {0},
};
