#include "core/simplify/tables.h"

#include "core/terms/polynomial.h"

enum { MOST_SWITCHES = 6, MOST_NODES = 32 };

// One assertion: if the switches have these settings, `equation` holds.
typedef struct {
  Term variable, equation;
  int count;
  Term switches[MOST_SWITCHES]; // Boolean variables or their negations, ascending
  int place;                    // among the assertions
} Case;

typedef VECTOR(Case) Cases;

static bool add_conjunct(const Terms *terms, Case *entry, Term term) {
  if (term_kind(terms, term) == KIND_VARIABLE && entry->count < MOST_SWITCHES) {
    entry->switches[entry->count++] = term;
    return true;
  }
  if (term_kind(terms, term) != KIND_EQUAL || !term_is_negated(term) || entry->equation)
    return false;
  entry->equation = term_not(term);
  entry->variable = atom_form(terms, term);
  return term_kind(terms, entry->variable) == KIND_VARIABLE;
}

// The assertion must deny a conjunction of switches and one disequality.
static bool read_case(const Terms *terms, Term assertion, Case *entry) {
  Term pending[MOST_NODES] = {term_not(assertion)};
  for (int next = 0, count = 1; next < count; next++) {
    Term term = pending[next];
    if (term_kind(terms, term) != KIND_AND || term_is_negated(term)) {
      if (!add_conjunct(terms, entry, term))
        return false;
      continue;
    }
    if (count + term_arity(terms, term) > MOST_NODES)
      return false;
    for (int i = 0; i < term_arity(terms, term); i++)
      pending[count++] = term_child(terms, term, i);
  }
  entry->count = sort_unique_ints(entry->switches, entry->count);
  for (int i = 1; i < entry->count; i++)
    if (entry->switches[i] == term_not(entry->switches[i - 1]))
      return false;
  return entry->equation && entry->count;
}

// A bit for each switch that is on.
static int setting_of(const Case *entry) {
  int setting = 0;
  for (int i = 0; i < entry->count; i++)
    setting |= !term_is_negated(entry->switches[i]) << i;
  return setting;
}

static int compare_tables(const Case *left, const Case *right) {
  int order = left->variable != right->variable ? left->variable - right->variable
                                                : left->count - right->count;
  for (int i = 0; !order && i < left->count; i++)
    order = term_index(left->switches[i]) - term_index(right->switches[i]);
  return order;
}

static int compare_cases(const void *left, const void *right) {
  int order = compare_tables(left, right);
  return order ? order : setting_of(left) - setting_of(right);
}

static bool is_complete(const Case *table, int size) {
  for (int setting = 0; setting < size; setting++)
    if (setting_of(&table[setting]) != setting)
      return false;
  return size == 1 << table->count;
}

// The table is linear if, in every row, the lowest switch that is on adds the same amount as it
// does when it is the only one on.
static bool is_linear(const Terms *terms, const Case *table, int size) {
  Rational expected = {0};
  bool linear = true;
  for (int setting = 1; linear && setting < size; setting++) {
    int lowest = setting & -setting;
    rational_subtract(&expected, atom_bound(terms, table[lowest].equation),
                      atom_bound(terms, table[0].equation));
    rational_add(&expected, expected, atom_bound(terms, table[setting - lowest].equation));
    linear = rational_equal(expected, atom_bound(terms, table[setting].equation));
  }
  rational_clear(&expected);
  return linear;
}

static Term equation_of(Terms *terms, const Case *table) {
  Term sum = terms_constant(terms, atom_bound(terms, table->equation));
  Term one = terms_constant(terms, rational_of(1)), zero = terms_constant(terms, rational_of(0));
  Rational step = {0};
  for (int i = 0; i < table->count; i++) {
    rational_subtract(&step, atom_bound(terms, table[1 << i].equation),
                      atom_bound(terms, table->equation));
    sum = terms_add_multiple(terms, sum, step,
                             terms_ite(terms, term_positive(table->switches[i]), one, zero));
  }
  rational_clear(&step);
  return terms_equal(terms, table->variable, sum);
}

bool replace_tables(Simplified *simplified) {
  Terms *terms = simplified->terms;
  Cases cases = {0};
  for (int place = 0; place < simplified->assertions.count; place++) {
    Case entry = {.place = place};
    if (read_case(terms, simplified->assertions.items[place], &entry))
      VECTOR_PUSH(&cases, entry);
  }
  VECTOR_SORT(&cases, compare_cases);
  bool replaced = false;
  for (int first = 0, size; first < cases.count; first += size) {
    const Case *table = &cases.items[first];
    for (size = 1; first + size < cases.count && compare_tables(table, table + size) == 0;)
      size++;
    if (!is_complete(table, size) || !is_linear(terms, table, size))
      continue;
    Term *assertions = simplified->assertions.items;
    for (int i = 0; i < size; i++) {
      logger_cite(simplified->logger, assertions[table[i].place]);
      assertions[table[i].place] = i ? TERM_TRUE : equation_of(terms, table);
    }
    logger_state(simplified->logger, assertions[table->place]);
    replaced = true;
  }
  VECTOR_FREE(&cases);
  return replaced;
}
