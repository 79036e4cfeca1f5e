#include "derivation.h"

enum { MOST_LITERALS = 500000000 };

void falsify(Derivation *derivation, int literal) {
  derivation->is_false.items[code_of(literal)] = true;
  PUSH(&derivation->trail, literal);
}

void undo_trail(Derivation *derivation) {
  for (IntVector *trail = &derivation->trail; trail->count; trail->count--)
    derivation->is_false.items[code_of(LAST(trail))] = false;
}

int read_reference(Derivation *derivation) {
  int count = derivation->table.count - derivation->first_term;
  long number = lexer_word(derivation->lexer, -count, count, "an earlier term");
  if (!number)
    FAIL(derivation->guard, "there is no term 0");
  int term = derivation->table.items[derivation->first_term + labs(number) - 1];
  if (number < 0 && !terms_is_boolean(derivation->terms, term))
    FAIL(derivation->guard, "term %ld is negated, but is not Boolean", -number);
  return number < 0 ? -term : term;
}

void assume_clause(Derivation *derivation) {
  IntVector *literals = &derivation->literals;
  RESERVE(&derivation->is_false, 2 * derivation->terms->all.count);
  int kept = 0;
  for (int i = 0; i < literals->count; i++) {
    int literal = literals->items[i];
    if (!terms_is_boolean(derivation->terms, literal))
      FAIL(derivation->guard, "literal %d of the clause is not Boolean", i + 1);
    if (!is_false(derivation, literal)) {
      falsify(derivation, literal);
      literals->items[kept++] = literal;
    }
  }
  literals->count = kept;
}

void read_clause(Derivation *derivation) {
  lexer_expect(derivation->lexer, TOKEN_OPEN);
  while (!lexer_accept(derivation->lexer, TOKEN_CLOSE))
    PUSH(&derivation->literals, read_reference(derivation));
  assume_clause(derivation);
}

int step_count(const Derivation *derivation) {
  return derivation->clauses.count - derivation->first_step;
}

Clause **clause_of(const Derivation *derivation, int step) {
  return &derivation->clauses.items[derivation->first_step + step - 1];
}

int read_step_number(Derivation *derivation) {
  return (int)lexer_word(derivation->lexer, 1, step_count(derivation), "an earlier step");
}

void keep_clause(Derivation *derivation) {
  const IntVector *literals = &derivation->literals;
  derivation->literal_count += literals->count;
  if (derivation->literal_count > MOST_LITERALS)
    GIVE_UP(derivation->guard, "the clauses have more than %d literals", MOST_LITERALS);
  Clause *clause = reallocate(NULL, sizeof(Clause) + literals->count * sizeof(int));
  clause->count = literals->count;
  for (int i = 0; i < literals->count; i++)
    clause->literals[i] = literals->items[i];
  PUSH(&derivation->clauses, clause);
  derivation->is_refuted = !clause->count;
  undo_trail(derivation);
  expander_trim(&derivation->expander);
}

void delete_clause(Derivation *derivation, int step) {
  Clause **clause = clause_of(derivation, step);
  derivation->literal_count -= *clause ? (*clause)->count : 0;
  free(*clause);
  *clause = NULL;
}
