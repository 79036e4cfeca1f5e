#include "core/simplify/hull.h"

enum { MOST_EQUATIONS = 12 };
// For Zassenhaus's algorithm a row has three blocks of columns: a copy of the form that elimination
// cancels, a copy that it keeps, and the values in the cases. The last two start at these columns.
enum { KEPT = MOST_HULL_MONOMIALS, VALUES = 2 * MOST_HULL_MONOMIALS };

void hull_free(Hull *hull) {
  FOR_EACH (row, &hull->rows)
    linear_free(row);
  VECTOR_FREE(&hull->rows);
  VECTOR_FREE(&hull->monomials);
}

// The column of the monomial, or MOST_HULL_MONOMIALS if there is no room for another one.
static int coordinate_of(Hull *hull, Term monomial) {
  int place = 0;
  while (place < hull->monomials.count && hull->monomials.items[place] != monomial)
    place++;
  if (place == hull->monomials.count && place < MOST_HULL_MONOMIALS)
    VECTOR_PUSH(&hull->monomials, monomial);
  return place;
}

static bool is_short(const Linear *row) {
  FOR_EACH (summand, row)
    if (rational_is_big(summand->coefficient))
      return false;
  return true;
}

// The row of an equation, which is empty if the equation is too large. The first case puts its form
// in the kept block, and later cases put theirs in the block that is cancelled.
static Linear row_of(Hull *hull, const Terms *terms, Term equation) {
  Linear row = {0};
  bool fits = term_arity(terms, atom_form(terms, equation)) <= 2 * MOST_HULL_MONOMIALS;
  if (fits)
    polynomial_add_atom(terms, &row, equation);
  FOR_EACH (summand, &row) {
    int coordinate = summand->variable ? coordinate_of(hull, summand->variable) : 0;
    fits &= coordinate < MOST_HULL_MONOMIALS;
    if (!summand->variable && !hull->case_count)
      rational_negate(&summand->coefficient, summand->coefficient);
    summand->variable =
        summand->variable ? coordinate + (hull->case_count ? 0 : KEPT) : VALUES + hull->case_count;
  }
  if (!fits || !is_short(&row))
    linear_clear(&row);
  linear_normalise(&row);
  return row;
}

// Reduces the row by the others, and takes ownership of it. The row is dropped if only values are
// left in it, or if its numbers outgrow a machine word.
static void add_to_echelon(Hull *hull, Linear row) {
  for (int i = 0; i < hull->rows.count && row.count;) {
    bool cancels = hull->rows.items[i].items[0].variable == row.items[0].variable;
    if (cancels)
      linear_eliminate(&row, &hull->rows.items[i], row.items[0].variable);
    if (cancels && !is_short(&row))
      linear_clear(&row);
    i = cancels ? 0 : i + 1;
  }
  if (row.count && row.items[0].variable < VALUES)
    VECTOR_PUSH(&hull->rows, row);
  else
    linear_free(&row);
}

static void repeat_form(Linear *row) {
  for (int i = 0, count = row->count; i < count && row->items[i].variable < VALUES; i++)
    linear_add(row, row->items[i].coefficient, row->items[i].variable - KEPT);
  linear_normalise(row);
}

bool hull_add_case(Hull *hull, const Terms *terms, const IntVector *equations) {
  assert(hull->case_count < MOST_HULL_CASES);
  FOR_EACH (row, &hull->rows)
    repeat_form(row);
  for (int i = 0; i < MIN(equations->count, MOST_EQUATIONS); i++)
    add_to_echelon(hull, row_of(hull, terms, equations->items[i]));
  int kept = 0;
  FOR_EACH (row, &hull->rows) {
    if (row->items[0].variable >= KEPT)
      hull->rows.items[kept++] = *row;
    else
      linear_free(row);
  }
  hull->rows.count = kept;
  hull->case_count++;
  return kept > 0;
}

Term hull_read(const Hull *hull, Terms *terms, int row, Rational values[MOST_HULL_CASES]) {
  Polynomial form = {0};
  memset(values, 0, MOST_HULL_CASES * sizeof *values);
  FOR_EACH (summand, &hull->rows.items[row])
    if (summand->variable >= VALUES)
      values[summand->variable - VALUES] = summand->coefficient;
    else
      linear_add(&form, summand->coefficient, hull->monomials.items[summand->variable - KEPT]);
  linear_normalise(&form);
  Term term = polynomial_term(terms, &form);
  linear_free(&form);
  return term;
}
