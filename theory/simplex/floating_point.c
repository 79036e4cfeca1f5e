#include "theory/simplex/floating_point.h"

#include <math.h>

enum { MOST_ENTRIES = 4000000, ENTRIES_PER_TICK = 8 };
static const double FEASIBLE = 1e-9, NEGLIGIBLE = 1e-11, LEAST_PIVOT = 1e-7, COST_SLACK = 1e-7;

// A variable with its row or column. Each is scaled so that the entries are near 1.
typedef struct {
  int variable;
  double value, limits[2];
  double weight; // of a row: its squared length; of a column: its reduced cost
  Placement placement;
} Line;

typedef struct {
  Simplex *simplex;
  VECTOR(Line) rows, columns;
  double *entries;
  IntVector support; // the columns in which the pivot row is not 0
} DenseTableau;

static double *row_entries(const DenseTableau *dense, int row) {
  return dense->entries + (ptrdiff_t)row * dense->columns.count;
}

static Line line_of(Simplex *simplex, int variable) {
  Line line = {variable,
               rational_to_double(simplex_value(simplex, variable)->value),
               {-INFINITY, INFINITY},
               0,
               PLACE_UNMOVED};
  for (Side side = LOWER; side <= UPPER; side++)
    if (simplex_bound(simplex, variable, side))
      line.limits[side] = rational_to_double(simplex_bound(simplex, variable, side)->limit.value);
  return line;
}

// A column starts at its bound nearer to 0, with a random cost that holds it there.
static void place_column(Line *column, Random *random) {
  Side side = fabs(column->limits[LOWER]) <= fabs(column->limits[UPPER]) ? LOWER : UPPER;
  if (isinf(column->limits[side]))
    return;
  column->value = column->limits[side];
  column->placement = side == LOWER ? PLACE_LOWER : PLACE_UPPER;
  column->weight = -side_sign(side) * (1 + random_below(random, 1000) / 1000.0);
}

static void fill_row(DenseTableau *dense, int place, const IntVector *column_of) {
  Line *row = &dense->rows.items[place];
  const Linear *definition = &dense->simplex->definitions.items[row->variable];
  double *entries = row_entries(dense, place), scale = 0;
  FOR_EACH (summand, definition)
    scale = fmax(scale, fabs(rational_to_double(summand->coefficient)));
  row->limits[LOWER] /= scale;
  row->limits[UPPER] /= scale;
  row->value = 0;
  row->weight = 1;
  FOR_EACH (summand, definition) {
    int column = column_of->items[summand->variable] - 1;
    entries[column] = rational_to_double(summand->coefficient) / scale;
    row->value += entries[column] * dense->columns.items[column].value;
    row->weight += entries[column] * entries[column];
  }
}

static bool build(DenseTableau *dense) {
  Simplex *simplex = dense->simplex;
  IntVector column_of = {0};
  for (int slack = 0; slack < simplex->variables.count; slack++) {
    if (!simplex_variable(simplex, slack)->is_slack || !simplex_is_bounded(simplex, slack))
      continue;
    VECTOR_PUSH(&dense->rows, line_of(simplex, slack));
    FOR_EACH (summand, &simplex->definitions.items[slack]) {
      if (int_map_get(&column_of, summand->variable))
        continue;
      VECTOR_PUSH(&dense->columns, line_of(simplex, summand->variable));
      place_column(&VECTOR_LAST(&dense->columns), &simplex->context->random);
      int_map_set(&column_of, summand->variable, dense->columns.count);
    }
  }
  int64_t size = (int64_t)dense->rows.count * dense->columns.count;
  dense->entries = size <= MOST_ENTRIES ? ALLOCATE(double, size) : NULL;
  for (int row = 0; dense->entries && row < dense->rows.count; row++)
    fill_row(dense, row, &column_of);
  VECTOR_FREE(&column_of);
  return dense->entries;
}

// The steepest edge: the largest error for the length of its row.
static int choose_row(const DenseTableau *dense) {
  int best = -1;
  double best_merit = 0;
  for (int i = 0; i < dense->rows.count; i++) {
    const Line *row = &dense->rows.items[i];
    double error = fmax(row->limits[LOWER] - row->value, row->value - row->limits[UPPER]);
    if (error > FEASIBLE * (1 + fabs(row->value)) && error * error > best_merit * row->weight) {
      best = i;
      best_merit = error * error / row->weight;
    }
  }
  return best;
}

static bool can_enter(const Line *column, double gain) {
  return fabs(gain) > LEAST_PIVOT &&
         (gain > 0 ? column->value < column->limits[UPPER] : column->value > column->limits[LOWER]);
}

// Harris's ratio test: the largest entry among those that nearly keep the costs' signs.
static int choose_column(const DenseTableau *dense, const double *entries, int direction) {
  double ratio = INFINITY, largest = 0;
  int best = -1;
  FOR_EACH (column, &dense->support)
    if (can_enter(&dense->columns.items[*column], direction * entries[*column]))
      ratio = fmin(ratio, (fabs(dense->columns.items[*column].weight) + COST_SLACK) /
                              fabs(entries[*column]));
  FOR_EACH (column, &dense->support) {
    const Line *line = &dense->columns.items[*column];
    double size = fabs(entries[*column]);
    if (size > largest && can_enter(line, direction * entries[*column]) &&
        fabs(line->weight) <= ratio * size) {
      largest = size;
      best = *column;
    }
  }
  return best;
}

static void eliminate(DenseTableau *dense, int place, const double *source, int column,
                      double step) {
  Line *row = &dense->rows.items[place];
  double *entries = row_entries(dense, place), factor = entries[column],
         length = row->weight - factor * factor;
  row->value += factor * step;
  entries[column] = 0;
  FOR_EACH (other, &dense->support) {
    double old = entries[*other], sum = old + factor * source[*other];
    entries[*other] = fabs(sum) < NEGLIGIBLE ? 0 : sum;
    length += sum * sum - old * old;
  }
  row->weight = fmax(length, 1);
  budget_spend(&dense->simplex->context->budget, 1 + dense->support.count / ENTRIES_PER_TICK);
}

static void pivot(DenseTableau *dense, int place, int column, Side broken) {
  Line *leaving = &dense->rows.items[place], *entering = &dense->columns.items[column];
  double *source = row_entries(dense, place), entry = source[column], cost = entering->weight;
  double step = (leaving->limits[broken] - leaving->value) / entry;
  entering->value += step;
  entering->weight = leaving->weight / (entry * entry);
  leaving->value = leaving->limits[broken];
  leaving->placement = broken == LOWER ? PLACE_LOWER : PLACE_UPPER;
  leaving->weight = 0;
  SWAP(*leaving, *entering);
  source[column] = -1;
  FOR_EACH (other, &dense->support) {
    source[*other] /= -entry;
    dense->columns.items[*other].weight += cost * source[*other];
  }
  for (int row = 0; row < dense->rows.count; row++)
    if (row != place && row_entries(dense, row)[column] != 0)
      eliminate(dense, row, source, column, step);
}

// Says whether there was a step to take.
static bool take_step(DenseTableau *dense) {
  int place = choose_row(dense);
  if (place < 0)
    return false;
  const Line *row = &dense->rows.items[place];
  const double *entries = row_entries(dense, place);
  Side broken = row->value < row->limits[LOWER] ? LOWER : UPPER;
  dense->support.count = 0;
  for (int column = 0; column < dense->columns.count; column++)
    if (entries[column] != 0)
      VECTOR_PUSH(&dense->support, column);
  int column = choose_column(dense, entries, -side_sign(broken));
  if (column >= 0)
    pivot(dense, place, column, broken);
  budget_spend(&dense->simplex->context->budget, dense->rows.count + dense->columns.count / 4);
  return column >= 0;
}

static CharVector read_placements(const DenseTableau *dense) {
  CharVector placements = {0};
  FOR_EACH (variable, &dense->simplex->variables)
    VECTOR_PUSH(&placements, variable->is_slack ? PLACE_BASIC : PLACE_UNMOVED);
  FOR_EACH (row, &dense->rows)
    placements.items[row->variable] = PLACE_BASIC;
  FOR_EACH (column, &dense->columns)
    placements.items[column->variable] = (char)column->placement;
  return placements;
}

CharVector floating_point_basis(Simplex *simplex, int64_t ticks) {
  Budget *budget = &simplex->context->budget;
  uint64_t end = budget->ticks + (uint64_t)ticks;
  DenseTableau dense = {.simplex = simplex};
  bool in_time = build(&dense);
  while (in_time && take_step(&dense))
    in_time = budget->ticks < end && !budget_expired(budget);
  CharVector placements = in_time ? read_placements(&dense) : (CharVector){0};
  free(dense.entries);
  VECTOR_FREE(&dense.rows);
  VECTOR_FREE(&dense.columns);
  VECTOR_FREE(&dense.support);
  return placements;
}
