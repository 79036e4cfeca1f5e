// A sparse matrix of rows `scale * basic = sum of coefficient * column`.
//
// Rows hold integers with no common divisor, and `scale` is positive: eliminating then costs one
// multiply-add for each cell and at most one chain of gcds for each row, where fractions would cost
// several gcds for each cell. A basic variable is in no row as a column. Rows and columns are
// unordered and point at each other.
#pragma once

#include "core/numbers/flint_numbers.h"
#include "core/numbers/linear.h"
#include "core/support/budget.h"

typedef struct {
  fmpz coefficient;
  int variable;
  int column_place;
} Cell;

typedef struct {
  VECTOR(Cell) cells;
  fmpz scale;
  int basic; // NO_VARIABLE in a free row
} Row;

typedef struct {
  int row, place;
} Entry;

typedef VECTOR(Entry) Column;

typedef struct {
  fmpz coefficient; // borrowed
  bool is_merged;
} SourceCell;

typedef struct {
  VECTOR(Row) rows;
  VECTOR(Column) columns; // by variable
  IntVector free_rows;
  // The row being added to others.
  IntVector source_places;         // by variable: its place in `source_cells`
  VECTOR(SourceCell) source_cells; // a 0 for the variables that it lacks, and then its cells
  IntVector unmerged;
  int64_t work; // in ticks; the owner collects it
  // If set, a substitution stops halfway once this has expired. All rows must then be removed.
  Budget *budget;
} Tableau;

static inline bool tableau_is_abandoned(Tableau *tableau) {
  if (!tableau->budget)
    return false;
  budget_spend(tableau->budget, tableau->work);
  tableau->work = 0;
  return budget_expired(tableau->budget);
}

void tableau_free(Tableau *tableau);
void tableau_add_column(Tableau *tableau);

// Adds the row `basic = sum`, for a sum with integer coefficients. It may mention basic variables,
// which tableau_substitute must then remove.
int tableau_add_row(Tableau *tableau, int basic, const Linear *sum);
void tableau_remove_row(Tableau *tableau, int row);
// Removes all rows. That is much faster than one at a time, as no links need mending.
void tableau_remove_rows(Tableau *tableau);
// Deletes a variable from all rows.
void tableau_clear_column(Tableau *tableau, int variable);

// Replaces the basic variable of `row` by that row wherever it is a column.
void tableau_substitute(Tableau *tableau, int row);
// Makes the variable at this place of the row its basic one.
void tableau_pivot(Tableau *tableau, int row, int place);

// How much the row's basic variable changes with the variable of this cell.
void cell_rate(Rational *result, const Row *row, const Cell *cell);

static inline int cell_sign(const Cell *cell) {
  if (COEFF_IS_MPZ(cell->coefficient))
    return fmpz_sgn(&cell->coefficient);
  return cell->coefficient > 0 ? 1 : -1;
}

static inline Cell *tableau_cell(const Tableau *tableau, Entry entry) {
  return &tableau->rows.items[entry.row].cells.items[entry.place];
}
