#include "theory/simplex/tableau.h"

enum { TICKS_PER_BIG_OPERATION = 8 };

void cell_rate(Rational *result, const Row *row, const Cell *cell) {
  rational_set_fmpz(result, &cell->coefficient);
  if (row->scale == 1)
    return;
  Rational scale = {0};
  rational_set_fmpz(&scale, &row->scale);
  rational_divide(result, *result, scale);
  rational_clear(&scale);
}

static bool is_small(fmpz value) {
  return !COEFF_IS_MPZ(value);
}
static bool fits_small(__int128 value) {
  return value >= COEFF_MIN && value <= COEFF_MAX;
}

static void scale_and_add_big(Tableau *tableau, fmpz *value, fmpz multiplier, fmpz left,
                              fmpz right) {
  if (multiplier != 1)
    fmpz_mul(value, value, &multiplier);
  if (right != 0)
    fmpz_addmul(value, &left, &right);
  tableau->work += (int64_t)((multiplier != 1) + (right != 0)) *
                   (TICKS_PER_BIG_OPERATION + (int64_t)fmpz_size(value) / 2);
}

// value = multiplier * value + left * right
static inline void scale_and_add(Tableau *tableau, fmpz *value, fmpz multiplier, fmpz left,
                                 fmpz right) {
  __int128 sum = (__int128)*value * multiplier + (__int128)left * right;
  if (__builtin_expect(is_small(*value) && is_small(right) && is_small(multiplier) &&
                           is_small(left) && fits_small(sum),
                       true))
    *value = (fmpz)sum;
  else
    scale_and_add_big(tableau, value, multiplier, left, right);
}

// divisor = gcd(divisor, value), for a positive divisor.
static inline void shrink_divisor(fmpz *divisor, fmpz value) {
  if (is_small(*divisor) && is_small(value))
    *divisor = (fmpz)word_gcd((uint64_t)*divisor, (uint64_t)labs(value % *divisor));
  else if (!fmpz_divisible(&value, divisor))
    fmpz_gcd(divisor, divisor, &value);
}

static inline void divide_exactly(fmpz *value, fmpz divisor) {
  if (is_small(*value) && is_small(divisor))
    *value /= divisor;
  else
    fmpz_divexact(value, value, &divisor);
}

// A positive word, prepared so that dividing its multiples takes a shift and a multiplication.
typedef struct {
  int64_t value;
  int shift;
  uint64_t inverse; // of the odd part, modulo 2^64
} WordDivisor;

static WordDivisor word_divisor(int64_t value) {
  int shift = __builtin_ctzll((uint64_t)value);
  uint64_t odd = (uint64_t)value >> shift, inverse = (3 * odd) ^ 2;
  // The first guess of the inverse is right in its lowest five bits, and each of Newton's steps
  // doubles their number.
  for (int i = 0; i < 4; i++)
    inverse *= 2 - odd * inverse;
  return (WordDivisor){value, shift, inverse};
}

// Divides exactly. The result is arbitrary unless the dividend is a multiple of the divisor.
static inline int64_t word_quotient(int64_t dividend, WordDivisor divisor) {
  return (int64_t)((uint64_t)(dividend >> divisor.shift) * divisor.inverse);
}

static inline bool word_divides(WordDivisor divisor, int64_t dividend) {
  int64_t product;
  return !__builtin_mul_overflow(word_quotient(dividend, divisor), divisor.value, &product) &&
         product == dividend;
}

// Divides a row by a common divisor, given a word that is a multiple of it.
static void remove_word_divisor(Tableau *tableau, Row *row, fmpz multiple) {
  WordDivisor divisor = word_divisor(multiple);
  for (int i = row->cells.count - 1; i >= 0; i--) {
    fmpz coefficient = row->cells.items[i].coefficient;
    if (is_small(coefficient) && word_divides(divisor, coefficient))
      continue;
    shrink_divisor(&multiple, coefficient);
    if (multiple == 1)
      return;
    divisor = word_divisor(multiple);
  }
  tableau->work += row->cells.count / 2;
  divide_exactly(&row->scale, multiple);
  FOR_EACH (cell, &row->cells)
    if (is_small(cell->coefficient))
      cell->coefficient = word_quotient(cell->coefficient, divisor);
    else
      divide_exactly(&cell->coefficient, multiple);
}

static void remove_common_divisor(Tableau *tableau, Row *row) {
  if (row->scale == 1)
    return;
  fmpz_t divisor;
  fmpz_init_set(divisor, &row->scale);
  // The newest cells are the likeliest to be coprime to the scale.
  for (int i = row->cells.count - 1; i >= 0 && !is_small(*divisor); i--)
    shrink_divisor(divisor, row->cells.items[i].coefficient);
  if (!is_small(*divisor)) {
    tableau->work += (int64_t)row->cells.count * TICKS_PER_BIG_OPERATION;
    divide_exactly(&row->scale, *divisor);
    FOR_EACH (cell, &row->cells)
      divide_exactly(&cell->coefficient, *divisor);
  } else if (*divisor != 1) {
    remove_word_divisor(tableau, row, *divisor);
  }
  fmpz_clear(divisor);
}

static inline Cell *append_cell(Tableau *tableau, int row, int variable) {
  Row *target = &tableau->rows.items[row];
  Column *column = &tableau->columns.items[variable];
  VECTOR_PUSH(&target->cells, (Cell){0, variable, column->count});
  VECTOR_PUSH(column, (Entry){row, target->cells.count - 1});
  return &VECTOR_LAST(&target->cells);
}

static inline void unlink_cell(Tableau *tableau, const Cell *cell) {
  Column *column = &tableau->columns.items[cell->variable];
  Entry moved = VECTOR_POP(column);
  if (cell->column_place == column->count)
    return;
  column->items[cell->column_place] = moved;
  tableau_cell(tableau, moved)->column_place = cell->column_place;
}

// Removes a cell and returns its coefficient, which the caller owns. The last cell of the row takes
// its place.
static inline fmpz remove_cell(Tableau *tableau, Row *row, int place) {
  Cell *cell = &row->cells.items[place];
  fmpz coefficient = cell->coefficient;
  unlink_cell(tableau, cell);
  *cell = VECTOR_POP(&row->cells);
  if (place < row->cells.count)
    tableau->columns.items[cell->variable].items[cell->column_place].place = place;
  return coefficient;
}

void tableau_free(Tableau *tableau) {
  tableau_remove_rows(tableau);
  FOR_EACH (column, &tableau->columns)
    VECTOR_FREE(column);
  VECTOR_FREE(&tableau->rows);
  VECTOR_FREE(&tableau->columns);
  VECTOR_FREE(&tableau->free_rows);
  VECTOR_FREE(&tableau->source_places);
  VECTOR_FREE(&tableau->source_cells);
  VECTOR_FREE(&tableau->unmerged);
}

void tableau_add_column(Tableau *tableau) {
  VECTOR_PUSH(&tableau->columns, (Column){0});
  VECTOR_PUSH(&tableau->source_places, 0);
}

int tableau_add_row(Tableau *tableau, int basic, const Linear *sum) {
  if (!tableau->free_rows.count) {
    VECTOR_PUSH(&tableau->free_rows, tableau->rows.count);
    VECTOR_PUSH(&tableau->rows, (Row){0});
  }
  int row = VECTOR_POP(&tableau->free_rows);
  tableau->rows.items[row].basic = basic;
  fmpz_one(&tableau->rows.items[row].scale);
  FOR_EACH (summand, sum)
    rational_get_fmpz(&append_cell(tableau, row, summand->variable)->coefficient,
                      summand->coefficient);
  tableau->work += sum->count;
  return row;
}

void tableau_remove_row(Tableau *tableau, int row) {
  Row *removed = &tableau->rows.items[row];
  FOR_EACH (cell, &removed->cells) {
    unlink_cell(tableau, cell);
    fmpz_clear(&cell->coefficient);
  }
  tableau->work += removed->cells.count;
  removed->cells.count = 0;
  removed->basic = NO_VARIABLE;
  VECTOR_PUSH(&tableau->free_rows, row);
}

void tableau_remove_rows(Tableau *tableau) {
  FOR_EACH (row, &tableau->rows) {
    FOR_EACH (cell, &row->cells)
      fmpz_clear(&cell->coefficient);
    fmpz_clear(&row->scale);
    tableau->work += row->cells.count;
    VECTOR_FREE(&row->cells);
  }
  FOR_EACH (column, &tableau->columns)
    column->count = 0;
  tableau->rows.count = tableau->free_rows.count = 0;
}

void tableau_clear_column(Tableau *tableau, int variable) {
  Column *column = &tableau->columns.items[variable];
  while (column->count) {
    Entry entry = VECTOR_LAST(column);
    Row *row = &tableau->rows.items[entry.row];
    fmpz coefficient = remove_cell(tableau, row, entry.place);
    fmpz_clear(&coefficient);
    remove_common_divisor(tableau, row);
  }
}

// Appends the multiples of the source's cells that met none in the row.
static void append_unmerged(Tableau *tableau, int row, fmpz factor, const Row *source) {
  SourceCell *cells = tableau->source_cells.items;
  int *unmerged = tableau->unmerged.items, count = 0;
  for (int i = 0; i < source->cells.count; i++) {
    unmerged[count] = i;
    count += !cells[i + 1].is_merged;
    cells[i + 1].is_merged = false;
  }
  for (int i = 0; i < count; i++) {
    const Cell *cell = &source->cells.items[unmerged[i]];
    scale_and_add(tableau, &append_cell(tableau, row, cell->variable)->coefficient, 1, factor,
                  cell->coefficient);
  }
}

// target = multiplier * target + factor * source. Whether a cell meets one of the source cannot be
// predicted, so nothing branches on it: one that does not meets the 0 in `source_cells`.
static void combine(Tableau *tableau, int row, fmpz multiplier, fmpz factor, const Row *source) {
  Row *target = &tableau->rows.items[row];
  const int *source_places = tableau->source_places.items;
  SourceCell *source_cells = tableau->source_cells.items;
  Cell *cells = target->cells.items;
  tableau->work += 4 + (target->cells.count + 2 * source->cells.count) / 2;
  for (int i = target->cells.count - 1; i >= 0; i--) {
    SourceCell *met = &source_cells[source_places[cells[i].variable]];
    met->is_merged = true;
    scale_and_add(tableau, &cells[i].coefficient, multiplier, factor, met->coefficient);
    if (cells[i].coefficient == 0)
      remove_cell(tableau, target, i);
  }
  append_unmerged(tableau, row, factor, source);
  scale_and_add(tableau, &target->scale, multiplier, 0, 0);
}

static void eliminate(Tableau *tableau, Entry entry, const Row *source) {
  Row *target = &tableau->rows.items[entry.row];
  fmpz factor = remove_cell(tableau, target, entry.place), multiplier = 1;
  if (source->scale != 1) {
    fmpz_t shared;
    fmpz_init_set(shared, &source->scale);
    shrink_divisor(shared, factor);
    fmpz_set(&multiplier, &source->scale);
    divide_exactly(&multiplier, *shared);
    divide_exactly(&factor, *shared);
    fmpz_clear(shared);
  }
  combine(tableau, entry.row, multiplier, factor, source);
  remove_common_divisor(tableau, target);
  fmpz_clear(&factor);
  fmpz_clear(&multiplier);
}

void tableau_substitute(Tableau *tableau, int row) {
  const Row *source = &tableau->rows.items[row];
  const Column *column = &tableau->columns.items[source->basic];
  if (!column->count)
    return;
  VECTOR_EXTEND(&tableau->source_cells, source->cells.count + 1);
  VECTOR_EXTEND(&tableau->unmerged, source->cells.count);
  for (int i = 0; i < source->cells.count; i++) {
    tableau->source_places.items[source->cells.items[i].variable] = i + 1;
    tableau->source_cells.items[i + 1].coefficient = source->cells.items[i].coefficient;
  }
  while (column->count && !tableau_is_abandoned(tableau))
    eliminate(tableau, VECTOR_LAST(column), source);
  FOR_EACH (cell, &source->cells)
    tableau->source_places.items[cell->variable] = 0;
}

static inline void negate(fmpz *value) {
  if (is_small(*value))
    *value = -*value;
  else
    fmpz_neg(value, value);
}

void tableau_pivot(Tableau *tableau, int row, int place) {
  Row *pivot = &tableau->rows.items[row];
  int entering = pivot->cells.items[place].variable;
  bool positive = cell_sign(&pivot->cells.items[place]) > 0;
  // s * basic = a * entering + rest  becomes  -a * entering = -s * basic + rest.
  fmpz coefficient = remove_cell(tableau, pivot, place);
  negate(&pivot->scale);
  append_cell(tableau, row, pivot->basic)->coefficient = pivot->scale;
  pivot->scale = coefficient;
  pivot->basic = entering;
  if (positive)
    FOR_EACH (cell, &pivot->cells)
      negate(&cell->coefficient);
  else
    negate(&pivot->scale);
  tableau_substitute(tableau, row);
}
