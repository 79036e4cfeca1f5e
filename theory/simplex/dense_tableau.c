#include "theory/simplex/dense_tableau.h"

#include <math.h>

enum { MOST_ENTRIES = 4000000, ENTRIES_PER_TICK = 8 };
// A sum is taken for a rounding error if it is negligible, or smaller than its term by this factor.
// Such errors would otherwise fill the rows.
static const double NEGLIGIBLE = 1e-11, CANCELLATION = 1e-9;

bool dense_tableau_init(DenseTableau *tableau, int row_count, int column_count) {
  *tableau = (DenseTableau){.row_count = row_count, .column_count = column_count};
  if ((int64_t)row_count * column_count > MOST_ENTRIES)
    return false;
  int entry_count = row_count * dense_row_size(tableau);
  tableau->entries = ALLOCATE(double, entry_count);
  for (int row = 0; row < row_count; row++)
    dense_clear_row(tableau, row);
  return true;
}

void dense_tableau_free(DenseTableau *tableau) {
  free(tableau->entries);
  VECTOR_FREE(&tableau->support);
}

void dense_clear_row(DenseTableau *tableau, int row) {
  memset(dense_row(tableau, row), 0, (size_t)tableau->column_count * sizeof(double));
  dense_row(tableau, row)[tableau->column_count] = 1;
}

void dense_set_entry(DenseTableau *tableau, int row, int column, double entry) {
  double *entries = dense_row(tableau, row);
  entries[column] = entry;
  entries[tableau->column_count] += entry * entry;
}

void dense_scan_row(DenseTableau *tableau, int row) {
  const double *entries = dense_row(tableau, row);
  VECTOR_RESERVE(&tableau->support, dense_row_size(tableau));
  int *support = tableau->support.items, count = 0;
  for (int column = 0; column < tableau->column_count; column++) {
    support[count] = column;
    count += entries[column] != 0;
  }
  tableau->support.count = count;
}

static void eliminate(const DenseTableau *tableau, double *entries, const double *source,
                      int column) {
  double factor = entries[column], length = entries[tableau->column_count] - factor * factor;
  entries[column] = 0;
  FOR_EACH (other, &tableau->support) {
    double old = entries[*other], sum = old + factor * source[*other];
    entries[*other] = fabs(sum) < NEGLIGIBLE + CANCELLATION * fabs(old) ? 0 : sum;
    length += sum * sum - old * old;
  }
  entries[tableau->column_count] = MAX(length, 1);
}

void dense_pivot(DenseTableau *tableau, int row, int column, Budget *budget) {
  double *source = dense_row(tableau, row), entry = source[column];
  source[column] = -1;
  FOR_EACH (other, &tableau->support)
    source[*other] /= -entry;
  source[tableau->column_count] /= entry * entry;
  for (int other = 0; other < tableau->row_count; other++) {
    if (other == row || dense_row(tableau, other)[column] == 0)
      continue;
    eliminate(tableau, dense_row(tableau, other), source, column);
    budget_spend(budget, 1 + tableau->support.count / ENTRIES_PER_TICK);
  }
}
