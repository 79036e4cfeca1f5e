#include "front/smtlib/refusal.h"

#include "front/api/names.h"
#include "front/smtlib/commands/catalogue.h"

// These are the queries of other solvers. Any other name may be a misspelt `assert` or `pop`.
Effect effect_of_unknown_command(const Lexer *lexer) {
  static const char *const queries[] = {"display", "help"};
  for (int i = 0; i < COUNT_OF(queries); i++)
    if (lexer_is(lexer, queries[i]))
      return EFFECT_QUERY;
  return strncmp(lexer->text.items, "get-", strlen("get-")) == 0 ? EFFECT_QUERY : EFFECT_ANY;
}

// Any symbol in a datatype may be a constructor or a selector. Of the sorts that exist, it can
// declare only those that the logic leaves free.
static void introduce_possible_name(Script *script) {
  const Tandem *solver = script->solver;
  script_introduce(script, SYMBOL_FUNCTION);
  if (logic_lacks_sort(solver->logic, symbols_find(&solver->sorts, script_token(script))))
    script_introduce(script, SYMBOL_SORT);
}

// An operator that stands bare in a declaration may be the name that was meant.
static bool is_stray_name(const Script *script) {
  const Symbols *symbols = &script->solver->symbols;
  int symbol = symbols_find(symbols, script_token(script));
  return script->effect == EFFECT_NAMES && script->lexer.depth == 1 && symbol != NO_SYMBOL &&
         symbol_meaning(symbols, symbol)->kind == SYMBOL_OPERATOR;
}

// The rest may have labels. It may also hold whole commands, if a parenthesis is out of place.
static void skip_rest(Script *script) {
  Lexer *lexer = &script->lexer;
  lexer->transcript = NULL;
  for (bool is_label = false; lexer->depth > 0 && lexer->kind != TOKEN_END; lexer_next(lexer)) {
    bool is_own_name = lexer->depth == 1 && lexer->previous == TOKEN_OPEN;
    bool is_argument = lexer->depth > 1 && lexer->previous != TOKEN_OPEN;
    const Command *swallowed = is_own_name || is_argument ? NULL : find_command(lexer);
    if (swallowed && swallowed->effect >= EFFECT_NAMES)
      script->effect = EFFECT_ANY;
    if (is_label && lexer->kind == TOKEN_SYMBOL)
      script_introduce(script, SYMBOL_LABEL);
    else if (lexer->kind == TOKEN_SYMBOL && (script->introduces_any_name || is_stray_name(script)))
      introduce_possible_name(script);
    is_label = lexer_is(lexer, ":named");
  }
}

static void refuse_names(Script *script) {
  Tandem *solver = script->solver;
  const Symbols *names = &script->introduced;
  for (int i = 0; i < names->entries.count; i++)
    refuse_name(symbol_meaning(names, i)->kind == SYMBOL_SORT ? &solver->sorts : &solver->symbols,
                symbol_name(names, i));
  if (names->entries.count)
    solver_keep_if_global(solver);
}

static void note_failure(Tandem *solver, Position position) {
  uint32_t hash = hash_combine(solver->failures, (uint64_t)position.line);
  solver->failures = hash_combine(hash, (uint64_t)position.column) | 1;
}

void refuse_command(Script *script, Extent before) {
  skip_rest(script);
  if (script->has_skipped_list)
    script->effect = EFFECT_ANY;
  script->frames.count = script->arguments.count = script->patterns.count = 0;
  script->parameter_count = script->binder_count = 0;
  symbols_truncate(&script->locals, 0);
  solver_restore(script->solver, before);
  if (script->effect == EFFECT_QUERY)
    return;
  refuse_names(script);
  solver_refuse(script->solver, script->effect);
  note_failure(script->solver, script->command_position);
}
