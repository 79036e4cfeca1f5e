#include "front/api/names.h"

#include "front/api/operators.h"

bool logic_lacks_sort(LogicKind logic, Type type) {
  return type_is_number(type) &&
         (logic == LOGIC_NO_NUMBERS || logic == (type == SORT_INT ? LOGIC_REALS : LOGIC_INTEGERS));
}

// Scripts without a logic often define `abs` or `mod` for themselves, so the operators from `div`
// on are always free, and so are the aliases, which follow the operators in the table.
static bool is_free_operator(LogicKind logic, int symbol) {
  if (symbol == TANDEM_DIVIDE)
    return logic_lacks_sort(logic, SORT_REAL);
  return symbol >= TANDEM_DIV || (symbol >= TANDEM_LESS && logic == LOGIC_NO_NUMBERS);
}

static bool is_free(const Tandem *solver, const Symbols *table, const char *name) {
  int symbol = symbols_find(table, name);
  while (symbol != NO_SYMBOL && symbol_meaning(table, symbol)->kind == SYMBOL_REFUSED)
    symbol = table->entries.items[symbol].hidden;
  if (symbol == NO_SYMBOL)
    return true;
  if (table == &solver->sorts)
    return symbol < solver->initial.sorts ? logic_lacks_sort(solver->logic, symbol)
                                          : symbol < solver->outdated.sorts;
  if (symbol >= solver->initial.symbols)
    return symbol < solver->outdated.symbols;
  return symbol_meaning(table, symbol)->kind == SYMBOL_OPERATOR &&
         is_free_operator(solver->logic, symbol);
}

bool solver_name(Tandem *solver, const char *name, Meaning meaning) {
  Symbols *table = meaning.kind == SYMBOL_SORT || meaning.kind == SYMBOL_SORT_FAMILY
                       ? &solver->sorts
                       : &solver->symbols;
  if (!is_free(solver, table, name))
    return solver_fail(solver, "'%.80s' is already declared", name);
  int symbol = symbols_add(table, name, meaning);
  if (declared_term(&meaning))
    int_map_set(&solver->declarations, term_index(declared_term(&meaning)), 1 + symbol);
  solver->has_hidden_name |= table->entries.items[symbol].hidden != NO_SYMBOL;
  return true;
}

int solver_symbol_of(const Tandem *solver, Term declared) {
  int symbol = int_map_get(&solver->declarations, term_index(declared)) - 1;
  bool is_current = symbol != NO_SYMBOL && symbol < solver->symbols.entries.count &&
                    declared_term(symbol_meaning(&solver->symbols, symbol)) == declared;
  return is_current ? symbol : NO_SYMBOL;
}

static bool is_refusal(const Symbols *table, int symbol) {
  return symbol != NO_SYMBOL && symbol_meaning(table, symbol)->kind == SYMBOL_REFUSED;
}

void refuse_name(Symbols *table, const char *name) {
  if (!is_refusal(table, symbols_find(table, name)))
    symbols_add(table, name, (Meaning){.kind = SYMBOL_REFUSED});
}

bool follows_refusal(const Symbols *table, int symbol) {
  return is_refusal(table, table->entries.items[symbol].hidden);
}
