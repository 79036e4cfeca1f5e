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

// value *= factor
static inline void multiply(Tableau *tableau, fmpz *value, fmpz factor) {
  __int128 product = (__int128)*value * factor;
  if (is_small(*value) && is_small(factor) && fits_small(product)) {
    *value = (fmpz)product;
    return;
  }
  fmpz_mul(value, value, &factor);
  tableau->work += TICKS_PER_BIG_OPERATION;
}

// value += left * right
static inline void add_product(Tableau *tableau, fmpz *value, fmpz left, fmpz right) {
  __int128 sum = (__int128)left * right + *value;
  if (is_small(*value) && is_small(left) && is_small(right) && fits_small(sum)) {
    *value = (fmpz)sum;
    return;
  }
  fmpz_addmul(value, &left, &right);
  tableau->work += TICKS_PER_BIG_OPERATION + (int64_t)fmpz_size(value);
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

static void remove_common_divisor(Tableau *tableau, Row *row) {
  if (row->scale == 1)
    return;
  fmpz_t divisor;
  fmpz_init_set(divisor, &row->scale);
  // The newest cells are the likeliest to be coprime to the scale.
  for (int i = row->cells.count - 1; i >= 0 && *divisor != 1; i--)
    shrink_divisor(divisor, row->cells.items[i].coefficient);
  if (*divisor != 1) {
    tableau->work +=
        (int64_t)row->cells.count * (is_small(row->scale) ? 2 : TICKS_PER_BIG_OPERATION);
    divide_exactly(&row->scale, *divisor);
    FOR_EACH (cell, &row->cells)
      divide_exactly(&cell->coefficient, *divisor);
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

// Returns the coefficient, owned. The last cell of the row takes the place.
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
  FOR_EACH (row, &tableau->rows) {
    FOR_EACH (cell, &row->cells)
      fmpz_clear(&cell->coefficient);
    fmpz_clear(&row->scale);
    VECTOR_FREE(&row->cells);
  }
  FOR_EACH (column, &tableau->columns)
    VECTOR_FREE(column);
  VECTOR_FREE(&tableau->rows);
  VECTOR_FREE(&tableau->columns);
  VECTOR_FREE(&tableau->free_rows);
  VECTOR_FREE(&tableau->source_places);
  VECTOR_FREE(&tableau->merged);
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

// target = multiplier * target + factor * source, with the source marked in `source_places`.
static void combine(Tableau *tableau, int row, fmpz multiplier, fmpz factor, const Row *source) {
  Row *target = &tableau->rows.items[row];
  const int *source_places = tableau->source_places.items;
  char *merged = tableau->merged.items;
  tableau->work += 4 + (target->cells.count + 2 * source->cells.count) / 2;
  for (int i = target->cells.count - 1; i >= 0; i--) {
    Cell *cell = &target->cells.items[i];
    int place = source_places[cell->variable];
    if (multiplier != 1)
      multiply(tableau, &cell->coefficient, multiplier);
    if (!place)
      continue;
    merged[place - 1] = true;
    add_product(tableau, &cell->coefficient, factor, source->cells.items[place - 1].coefficient);
    if (cell->coefficient == 0)
      remove_cell(tableau, target, i);
  }
  for (int i = 0; i < source->cells.count; i++) {
    const Cell *cell = &source->cells.items[i];
    if (!merged[i])
      add_product(tableau, &append_cell(tableau, row, cell->variable)->coefficient, factor,
                  cell->coefficient);
    merged[i] = false;
  }
  multiply(tableau, &target->scale, multiplier);
}

static void eliminate(Tableau *tableau, Entry entry, const Row *source) {
  Row *target = &tableau->rows.items[entry.row];
  fmpz factor = remove_cell(tableau, target, entry.place), multiplier = 1;
  if (source->scale != 1) {
    fmpz_t shared;
    fmpz_init_set(shared, &source->scale);
    shrink_divisor(shared, factor);
    fmpz_divexact(&multiplier, &source->scale, shared);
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
  VECTOR_EXTEND(&tableau->merged, source->cells.count);
  for (int i = 0; i < source->cells.count; i++)
    tableau->source_places.items[source->cells.items[i].variable] = i + 1;
  while (column->count)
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
