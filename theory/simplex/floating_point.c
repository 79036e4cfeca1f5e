#include "theory/simplex/floating_point.h"

#include "theory/simplex/dense_tableau.h"

#include <math.h>

static const double FEASIBLE = 1e-9, LEAST_PIVOT = 1e-7, COST_SLACK = 1e-7;

// A variable with its row or column. Each is scaled so that the entries are near 1.
typedef struct {
  int variable;
  double value, limits[2];
  double cost; // of a column: its reduced cost
  Placement placement;
} Line;

typedef struct {
  Simplex *simplex;
  VECTOR(Line) rows, columns;
  DenseTableau tableau;
} DualSimplex;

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
  column->cost = -side_sign(side) * (1 + random_below(random, 1000) / 1000.0);
}

static void fill_row(DualSimplex *dual, int place, const IntVector *column_of) {
  Line *row = &dual->rows.items[place];
  const Linear *definition = &dual->simplex->definitions.items[row->variable];
  double scale = 0;
  FOR_EACH (summand, definition)
    scale = fmax(scale, fabs(rational_to_double(summand->coefficient)));
  row->limits[LOWER] /= scale;
  row->limits[UPPER] /= scale;
  row->value = 0;
  FOR_EACH (summand, definition) {
    int column = column_of->items[summand->variable] - 1;
    double entry = rational_to_double(summand->coefficient) / scale;
    dense_set_entry(&dual->tableau, place, column, entry);
    row->value += entry * dual->columns.items[column].value;
  }
}

static bool build(DualSimplex *dual) {
  Simplex *simplex = dual->simplex;
  IntVector column_of = {0};
  for (int slack = 0; slack < simplex->variables.count; slack++) {
    if (!simplex_variable(simplex, slack)->is_slack || !simplex_is_bounded(simplex, slack))
      continue;
    VECTOR_PUSH(&dual->rows, line_of(simplex, slack));
    FOR_EACH (summand, &simplex->definitions.items[slack]) {
      if (int_map_get(&column_of, summand->variable))
        continue;
      VECTOR_PUSH(&dual->columns, line_of(simplex, summand->variable));
      place_column(&VECTOR_LAST(&dual->columns), &simplex->context->random);
      int_map_set(&column_of, summand->variable, dual->columns.count);
    }
  }
  bool fits = dense_tableau_init(&dual->tableau, dual->rows.count, dual->columns.count);
  for (int row = 0; fits && row < dual->rows.count; row++)
    fill_row(dual, row, &column_of);
  VECTOR_FREE(&column_of);
  return fits;
}

// The steepest edge: the largest error for the length of its row.
static int choose_row(const DualSimplex *dual) {
  int best = -1;
  double best_merit = 0;
  for (int i = 0; i < dual->rows.count; i++) {
    const Line *row = &dual->rows.items[i];
    double error = fmax(row->limits[LOWER] - row->value, row->value - row->limits[UPPER]);
    double length = dense_row_length(&dual->tableau, i);
    if (error > FEASIBLE * (1 + fabs(row->value)) && error * error > best_merit * length) {
      best = i;
      best_merit = error * error / length;
    }
  }
  return best;
}

static bool can_enter(const Line *column, double gain) {
  return fabs(gain) > LEAST_PIVOT &&
         (gain > 0 ? column->value < column->limits[UPPER] : column->value > column->limits[LOWER]);
}

// Harris's ratio test: the largest entry among those that nearly keep the costs' signs.
static int choose_column(const DualSimplex *dual, const double *entries, int direction) {
  double ratio = INFINITY, largest = 0;
  int best = -1;
  FOR_EACH (column, &dual->tableau.support)
    if (can_enter(&dual->columns.items[*column], direction * entries[*column]))
      ratio = fmin(ratio,
                   (fabs(dual->columns.items[*column].cost) + COST_SLACK) / fabs(entries[*column]));
  FOR_EACH (column, &dual->tableau.support) {
    const Line *line = &dual->columns.items[*column];
    double size = fabs(entries[*column]);
    if (size > largest && can_enter(line, direction * entries[*column]) &&
        fabs(line->cost) <= ratio * size) {
      largest = size;
      best = *column;
    }
  }
  return best;
}

static void pivot(DualSimplex *dual, int place, int column, Side broken) {
  Line *leaving = &dual->rows.items[place], *entering = &dual->columns.items[column];
  const double *source = dense_row(&dual->tableau, place);
  double step = (leaving->limits[broken] - leaving->value) / source[column], cost = entering->cost;
  for (int row = 0; row < dual->rows.count; row++)
    dual->rows.items[row].value += dense_row(&dual->tableau, row)[column] * step;
  entering->value += step;
  leaving->value = leaving->limits[broken];
  leaving->placement = broken == LOWER ? PLACE_LOWER : PLACE_UPPER;
  leaving->cost = 0;
  SWAP(*leaving, *entering);
  dense_pivot(&dual->tableau, place, column, &dual->simplex->context->budget);
  FOR_EACH (other, &dual->tableau.support)
    dual->columns.items[*other].cost += cost * source[*other];
}

// Says whether there was a step to take.
static bool take_step(DualSimplex *dual) {
  int place = choose_row(dual);
  if (place < 0)
    return false;
  const Line *row = &dual->rows.items[place];
  Side broken = row->value < row->limits[LOWER] ? LOWER : UPPER;
  dense_scan_row(&dual->tableau, place);
  int column = choose_column(dual, dense_row(&dual->tableau, place), -side_sign(broken));
  if (column >= 0)
    pivot(dual, place, column, broken);
  budget_spend(&dual->simplex->context->budget, dual->rows.count + dual->columns.count / 4);
  return column >= 0;
}

static CharVector read_placements(const DualSimplex *dual) {
  CharVector placements = {0};
  FOR_EACH (variable, &dual->simplex->variables)
    VECTOR_PUSH(&placements, variable->is_slack ? PLACE_BASIC : PLACE_UNMOVED);
  FOR_EACH (row, &dual->rows)
    placements.items[row->variable] = PLACE_BASIC;
  FOR_EACH (column, &dual->columns)
    placements.items[column->variable] = (char)column->placement;
  return placements;
}

CharVector floating_point_basis(Simplex *simplex, int64_t ticks) {
  Budget *budget = &simplex->context->budget;
  uint64_t end = budget->ticks + (uint64_t)ticks;
  DualSimplex dual = {.simplex = simplex};
  bool in_time = build(&dual);
  while (in_time && take_step(&dual))
    in_time = budget->ticks < end && !budget_expired(budget);
  CharVector placements = in_time ? read_placements(&dual) : (CharVector){0};
  dense_tableau_free(&dual.tableau);
  VECTOR_FREE(&dual.rows);
  VECTOR_FREE(&dual.columns);
  return placements;
}
