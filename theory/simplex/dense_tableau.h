// A tableau in floating point, for the searches that only guide the exact simplex. Each row gives
// the change of a basic variable from the changes of the variables of the columns.
#pragma once

#include "core/support/budget.h"
#include "core/support/memory.h"

typedef struct {
  int row_count, column_count;
  double *entries;   // by row; each ends with its squared length, the weight of the steepest edge
  IntVector support; // the columns in which the row that was scanned last is not 0
} DenseTableau;

// All entries start as 0. Fails if there would be too many; the tableau must be freed either way.
bool dense_tableau_init(DenseTableau *tableau, int row_count, int column_count);
void dense_tableau_free(DenseTableau *tableau);

// How many numbers a row takes, its length included.
static inline int dense_row_size(const DenseTableau *tableau) {
  return tableau->column_count + 1;
}
static inline double *dense_row(const DenseTableau *tableau, int row) {
  return tableau->entries + (ptrdiff_t)row * dense_row_size(tableau);
}
static inline double dense_row_length(const DenseTableau *tableau, int row) {
  return dense_row(tableau, row)[tableau->column_count];
}

void dense_clear_row(DenseTableau *tableau, int row);
// Sets an entry that has been 0.
void dense_set_entry(DenseTableau *tableau, int row, int column, double entry);

// Sets `support`.
void dense_scan_row(DenseTableau *tableau, int row);
// Exchanges the variables of the row and the column. The row must have been scanned last.
void dense_pivot(DenseTableau *tableau, int row, int column, Budget *budget);
