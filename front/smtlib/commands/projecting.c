// Z3's commands for quantifier elimination and for interpolants.
#include "core/terms/polarity.h"
#include "front/smtlib/commands/command.h"
#include "front/smtlib/parser.h"
#include "front/smtlib/term_printer.h"
#include "hybrid/quantifiers/covers.h"

static Context start_work(Tandem *solver) {
  return context_start(&solver->options, &solver->statistics, solver_limits(solver));
}

// Appends a formula that projection has made, or fails with the reason why there is none.
static bool print_cover(Script *script, Term cover, const Context *context, const char *failure) {
  if (!cover && context->budget.expiry)
    return SCRIPT_FAIL(script, "the projection was stopped: %s",
                       describe_reason(result_of_failure(&context->budget).reason));
  if (!cover)
    return SCRIPT_FAIL(script, "%s", failure);
  return print_term(&script->reply, script->solver, cover, SORT_BOOL) ||
         SCRIPT_FAIL(
             script,
             "the result is too long to print, or is not plain arithmetic over names in use");
}

static bool apply(Script *script) {
  Tandem *solver = script->solver;
  if (!script_expect(script, TOKEN_SYMBOL, "the tactic qe"))
    return false;
  if (!lexer_is(&script->lexer, "qe") && !lexer_is(&script->lexer, "qe2"))
    return script_unexpected(script, "the tactic qe");
  if (!script_skip_options(script))
    return false;
  if (solver->rejected || solver->doubt)
    return SCRIPT_FAIL(script, "the goal is in doubt, since an earlier command has failed");
  Extent before = solver_extent(solver);
  Context context = start_work(solver);
  text_append(&script->reply, "(goals\n(goal");
  FOR_EACH (assertion, &solver->asserted) {
    text_append(&script->reply, "\n  ");
    if (!print_cover(script, eliminate_quantifiers(&solver->terms, *assertion, &context), &context,
                     "a quantifier could not be eliminated: it is over a function, an array, a "
                     "product of integers or a polynomial that is too large"))
      return false;
  }
  text_append(&script->reply, "\n  :precision precise :depth 1)\n)\n");
  solver_restore(solver, before);
  return true;
}

static bool get_interpolant(Script *script) {
  Tandem *solver = script->solver;
  Extent before = solver_extent(solver);
  Term parts[2];
  for (int i = 0; i < COUNT_OF(parts); i++) {
    lexer_next(&script->lexer);
    if (!(parts[i] = parse_formula(script)))
      return false;
  }
  if (!script_close(script))
    return false;
  if (has_quantifier(&solver->terms, parts, COUNT_OF(parts)))
    return SCRIPT_FAIL(script, "the formulas of an interpolant cannot have quantifiers");
  Context context = start_work(solver);
  if (!print_cover(script, interpolate(&solver->terms, parts[0], parts[1], &context), &context,
                   "there is no interpolant: the formulas have a common model, or are not linear"))
    return false;
  text_append(&script->reply, "\n");
  solver_restore(solver, before);
  return true;
}

const Command projecting_commands[] = {
    {"apply", apply, EFFECT_QUERY},
    {"get-interpolant", get_interpolant, EFFECT_QUERY},
    {0},
};
