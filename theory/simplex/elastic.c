#include "theory/simplex/elastic.h"

#include <math.h>

enum { SCALING_PASSES = 8, STEPS_PER_VARIABLE = 5 };
static const double FEASIBLE = 1e-7, LEAST_PIVOT = 1e-7, SLOPE_SLACK = 1e-9, NO_SLOPE = 1e-12;
// A slope needs a kink to rest on, so an infinite limit is put this far out.
static const double FAR = 1e5;
// The bounds of single variables are nearly hard. Otherwise a fraction would be the cheapest way to
// meet any row, and the sum would say little about variables that must be 0 or 1.
static const double BOUND_WEIGHT = 100;

static ElasticVariable *row_variable(const Elastic *elastic, int row) {
  return &elastic->variables.items[elastic->rows.items[row]];
}

static ElasticVariable *column_variable(const Elastic *elastic, int column) {
  return &elastic->variables.items[elastic->columns.items[column]];
}

static int add_variable(Elastic *elastic) {
  VECTOR_PUSH(&elastic->scales, 1);
  VECTOR_PUSH(&elastic->variables, (ElasticVariable){.kinks = {-FAR, FAR}, .weight = BOUND_WEIGHT});
  return elastic->variables.count - 1;
}

static double magnitude(const Summand *summand) {
  return log(fabs(rational_to_double(summand->coefficient)));
}

// One pass of geometric scaling: the entries of each row, and then of each column, get the
// geometric mean 1.
static void rescale(Elastic *elastic) {
  double *scales = elastic->scales.items, *sums = ALLOCATE(double, elastic->columns.count);
  int *counts = ALLOCATE(int, elastic->columns.count);
  for (int index = 0; index < elastic->problem->forms.count; index++) {
    const Linear *form = &elastic->problem->forms.items[index];
    if (form->count == 1)
      continue;
    double mean = 0;
    FOR_EACH (summand, form)
      mean += (magnitude(summand) + log(scales[summand->variable])) / form->count;
    scales[elastic->variable_of.items[index]] = exp(mean);
    FOR_EACH (summand, form) {
      sums[summand->variable] += mean - magnitude(summand);
      counts[summand->variable]++;
    }
    budget_spend(&elastic->context->budget, 5 * (int64_t)form->count);
  }
  for (int column = 0; column < elastic->columns.count; column++)
    scales[column] = exp(sums[column] / MAX(counts[column], 1));
  free(sums);
  free(counts);
}

bool elastic_init(Elastic *elastic, const Problem *problem, Context *context) {
  *elastic = (Elastic){.problem = problem, .context = context};
  for (int i = 0; i < problem->monomials.count; i++)
    VECTOR_PUSH(&elastic->columns, add_variable(elastic));
  FOR_EACH (form, &problem->forms) {
    if (form->count != 1)
      VECTOR_PUSH(&elastic->rows, add_variable(elastic));
    VECTOR_PUSH(&elastic->variable_of,
                form->count == 1 ? form->items[0].variable : VECTOR_LAST(&elastic->rows));
  }
  if (!dense_tableau_init(&elastic->tableau, elastic->rows.count, elastic->columns.count))
    return false;
  elastic->saved_variables = ALLOCATE(ElasticVariable, elastic->variables.count);
  VECTOR_EXTEND(&elastic->is_saved, elastic->rows.count);
  for (int pass = 0; pass < SCALING_PASSES; pass++)
    rescale(elastic);
  elastic_restart(elastic, 0);
  return true;
}

void elastic_free(Elastic *elastic) {
  VECTOR_FREE(&elastic->variable_of);
  VECTOR_FREE(&elastic->scales);
  VECTOR_FREE(&elastic->variables);
  dense_tableau_free(&elastic->tableau);
  VECTOR_FREE(&elastic->rows);
  VECTOR_FREE(&elastic->columns);
  free(elastic->saved_variables);
  VECTOR_FREE(&elastic->saved_rows);
  VECTOR_FREE(&elastic->is_saved);
  VECTOR_FREE(&elastic->saved_entries);
}

static void set_place(Elastic *elastic, int variable, int place) {
  elastic->variables.items[variable].place = place;
  *(place < 0 ? &elastic->rows.items[~place] : &elastic->columns.items[place]) = variable;
}

// The nearest value at which the variable's cost has its slope, if that slope is 0, and otherwise
// the kink at which the slope begins.
static double resting_value(const ElasticVariable *variable) {
  if (variable->slope != 0)
    return variable->kinks[variable->slope > 0 ? UPPER : LOWER];
  return MIN(MAX(variable->value, variable->kinks[LOWER]), variable->kinks[UPPER]);
}

static void load_row(Elastic *elastic, int index, const Linear *form, double softness) {
  int row = index - elastic->columns.count;
  ElasticVariable *variable = &elastic->variables.items[index];
  set_place(elastic, index, ~row);
  variable->slope = variable->value = 0;
  variable->weight = pow(form->count, -softness);
  dense_clear_row(&elastic->tableau, row);
  FOR_EACH (summand, form) {
    double entry = rational_to_double(summand->coefficient) *
                   elastic->scales.items[summand->variable] / elastic->scales.items[index];
    dense_set_entry(&elastic->tableau, row, summand->variable, entry);
    variable->value += entry * elastic->variables.items[summand->variable].value;
  }
  budget_spend(&elastic->context->budget, form->count + elastic->columns.count / 32);
}

void elastic_restart(Elastic *elastic, double softness) {
  for (int column = 0; column < elastic->columns.count; column++) {
    ElasticVariable *variable = &elastic->variables.items[column];
    set_place(elastic, column, column);
    variable->slope = variable->value = 0;
    variable->value = resting_value(variable);
  }
  for (int form = 0; form < elastic->problem->forms.count; form++)
    if (elastic->variable_of.items[form] >= elastic->columns.count)
      load_row(elastic, elastic->variable_of.items[form], &elastic->problem->forms.items[form],
               softness);
  elastic->gap_cost = 0;
  FOR_EACH (variable, &elastic->variables)
    elastic->gap_cost += variable->weight * variable->gap;
  elastic_commit(elastic);
}

static void move_column(Elastic *elastic, int column, double value) {
  double step = value - column_variable(elastic, column)->value;
  if (step == 0)
    return;
  column_variable(elastic, column)->value = value;
  for (int row = 0; row < elastic->rows.count; row++)
    row_variable(elastic, row)->value += step * dense_row(&elastic->tableau, row)[column];
  budget_spend(&elastic->context->budget, elastic->rows.count / 8);
}

void elastic_set_limits(Elastic *elastic, int form, double lower, double upper) {
  ElasticVariable *variable = &elastic->variables.items[elastic->variable_of.items[form]];
  lower /= elastic_scale(elastic, form);
  upper /= elastic_scale(elastic, form);
  lower = isinf(lower) ? MIN(upper, 0) - FAR : lower;
  upper = isinf(upper) ? MAX(lower, 0) + FAR : upper;
  double gap = MAX(lower - upper, 0);
  elastic->gap_cost += variable->weight * (gap - variable->gap);
  variable->gap = gap;
  variable->kinks[LOWER] = MIN(lower, upper);
  variable->kinks[UPPER] = MAX(lower, upper);
  if (variable->place >= 0)
    move_column(elastic, variable->place, resting_value(variable));
}

static size_t row_bytes(const Elastic *elastic) {
  return (size_t)dense_row_size(&elastic->tableau) * sizeof(double);
}

static void save_row(Elastic *elastic, int row) {
  int size = dense_row_size(&elastic->tableau), start = elastic->saved_rows.count * size;
  VECTOR_RESERVE(&elastic->saved_entries, start + size);
  memcpy(elastic->saved_entries.items + start, dense_row(&elastic->tableau, row),
         row_bytes(elastic));
  VECTOR_PUSH(&elastic->saved_rows, row);
  elastic->is_saved.items[row] = true;
  budget_spend(&elastic->context->budget, size / 16);
}

void elastic_commit(Elastic *elastic) {
  while (elastic->saved_rows.count)
    elastic->is_saved.items[VECTOR_POP(&elastic->saved_rows)] = false;
  for (int i = 0; i < elastic->variables.count; i++)
    elastic->saved_variables[i] = elastic->variables.items[i];
  elastic->saved_gap_cost = elastic->gap_cost;
  budget_spend(&elastic->context->budget, elastic->variables.count / 4);
}

void elastic_undo(Elastic *elastic) {
  while (elastic->saved_rows.count) {
    int row = VECTOR_POP(&elastic->saved_rows);
    int start = elastic->saved_rows.count * dense_row_size(&elastic->tableau);
    memcpy(dense_row(&elastic->tableau, row), elastic->saved_entries.items + start,
           row_bytes(elastic));
    elastic->is_saved.items[row] = false;
  }
  for (int i = 0; i < elastic->variables.count; i++) {
    elastic->variables.items[i] = elastic->saved_variables[i];
    set_place(elastic, i, elastic->variables.items[i].place);
  }
  elastic->gap_cost = elastic->saved_gap_cost;
  budget_spend(&elastic->context->budget, elastic->variables.count / 4);
}

// The row whose variable is furthest from a value that has its slope, by the steepest edge, or -1
// if the basis is optimal. `bound` gets the lower bound that the slopes prove.
static int choose_row(const Elastic *elastic, double *bound) {
  int best = -1;
  double best_merit = 0, sum = elastic->gap_cost;
  for (int row = 0; row < elastic->rows.count; row++) {
    const ElasticVariable *variable = row_variable(elastic, row);
    double error = variable->value - resting_value(variable), cost = variable->slope * error;
    if (fabs(error) <= FEASIBLE)
      continue;
    sum += cost;
    if (cost > 0 && fabs(variable->slope) >= variable->weight)
      continue;
    double merit = error * error / dense_row_length(&elastic->tableau, row);
    if (merit > best_merit) {
      best = row;
      best_merit = merit;
    }
  }
  budget_spend(&elastic->context->budget, 1 + elastic->rows.count / 3);
  *bound = sum;
  return best;
}

// The greatest slope that the variable's cost has at this value, or the least if `toward` is
// negative.
static double last_slope(const ElasticVariable *variable, double value, double toward) {
  if (toward > 0)
    return value >= variable->kinks[UPPER] ? variable->weight : 0;
  return value <= variable->kinks[LOWER] ? -variable->weight : 0;
}

// How far the slope of a non-basic variable can change in this direction.
static double slope_room(const ElasticVariable *variable, double toward) {
  return fabs(last_slope(variable, variable->value, toward) - variable->slope);
}

// Harris's ratio test. The slope of the scanned row's variable is to change by `step` in this
// direction, and the slopes of the columns must cancel that. If one of them runs out of room first,
// the step is shortened and its column is returned. Otherwise the result is -1.
static int choose_column(const Elastic *elastic, const double *entries, int direction,
                         double *step) {
  double ratio = *step, largest = 0;
  FOR_EACH (column, &elastic->tableau.support) {
    double size = fabs(entries[*column]);
    double room = slope_room(column_variable(elastic, *column), -direction * entries[*column]);
    if (size > LEAST_PIVOT && room + SLOPE_SLACK < ratio * size)
      ratio = (room + SLOPE_SLACK) / size;
  }
  int best = -1;
  if (ratio == *step)
    return best;
  FOR_EACH (column, &elastic->tableau.support) {
    double size = fabs(entries[*column]);
    double room = slope_room(column_variable(elastic, *column), -direction * entries[*column]);
    if (size > largest && room <= ratio * size) {
      largest = size;
      best = *column;
      *step = room / size;
    }
  }
  return best;
}

// Cancels a step of the scanned row's slope by the slopes of the columns. The slope of the entering
// column, and any that the tolerance lets overshoot, end exactly where their room does.
static void shift_slopes(Elastic *elastic, const double *entries, int direction, double step,
                         int entering) {
  FOR_EACH (column, &elastic->tableau.support) {
    ElasticVariable *variable = column_variable(elastic, *column);
    double toward = -direction * entries[*column], slope = variable->slope + step * toward;
    double last = last_slope(variable, variable->value, toward);
    if (*column == entering || (slope - last) * toward > 0)
      slope = last;
    variable->slope = fabs(slope) < NO_SLOPE ? 0 : slope;
  }
}

static void pivot(Elastic *elastic, int row, int column, double kink) {
  int leaving = elastic->rows.items[row], entering = elastic->columns.items[column];
  double distance = kink - row_variable(elastic, row)->value;
  move_column(elastic, column,
              column_variable(elastic, column)->value +
                  distance / dense_row(&elastic->tableau, row)[column]);
  row_variable(elastic, row)->value = kink;
  for (int other = 0; other < elastic->rows.count; other++)
    if (!elastic->is_saved.items[other] && dense_row(&elastic->tableau, other)[column] != 0)
      save_row(elastic, other);
  dense_pivot(&elastic->tableau, row, column, &elastic->context->budget);
  set_place(elastic, leaving, column);
  set_place(elastic, entering, ~row);
  budget_spend(&elastic->context->budget, elastic->rows.count / 4);
}

static void take_step(Elastic *elastic, int row) {
  ElasticVariable *leaving = row_variable(elastic, row);
  const double *entries = dense_row(&elastic->tableau, row);
  double kink = resting_value(leaving);
  int direction = leaving->value > kink ? 1 : -1;
  double last = last_slope(leaving, kink, direction), step = fabs(last - leaving->slope);
  dense_scan_row(&elastic->tableau, row);
  int column = choose_column(elastic, entries, direction, &step);
  shift_slopes(elastic, entries, direction, step, column);
  leaving->slope = column < 0 ? last : leaving->slope + direction * step;
  budget_spend(&elastic->context->budget,
               elastic->columns.count / 8 + elastic->tableau.support.count);
  if (column >= 0)
    pivot(elastic, row, column, kink);
}

// Rounding and degeneracy can keep the steps from ending. The limits then count as too costly.
double elastic_minimise(Elastic *elastic, double cutoff) {
  for (int steps = 0; steps <= STEPS_PER_VARIABLE * elastic->variables.count &&
                      !budget_wants_pause(&elastic->context->budget);
       steps++) {
    double bound;
    int row = choose_row(elastic, &bound);
    if (row < 0 || bound > cutoff)
      return bound;
    take_step(elastic, row);
  }
  return INFINITY;
}
