#include "theory/benders/relaxation.h"

#include "core/problem/cover.h"

// Bounds the variable, of which the row is `sign * variable + constant`.
static void assert_row(Relaxation *relaxation, int index, int variable, int sign,
                       Rational constant) {
  const BlockRow *row = &relaxation->block->rows.items[index];
  DeltaRational limit = {0};
  rational_multiply(&limit.value, constant, rational_of(-sign));
  VECTOR_PUSH(&relaxation->limits, limit.value);
  for (int multiplier = row->is_equality ? -1 : 1; multiplier <= 1; multiplier += 2) {
    if (simplex_assert(&relaxation->simplex, variable, side_scaled(UPPER, sign * multiplier),
                       &limit, row->guard))
      continue;
    relaxation->false_row = index + 1;
    relaxation->false_sign = multiplier;
  }
}

static void load_row(Relaxation *relaxation, int index, Linear *form) {
  const BlockRow *row = &relaxation->block->rows.items[index];
  Rational constant = {0};
  FOR_EACH (term, &row->terms) {
    Rational value = parameter_value(relaxation->candidate, term->parameter);
    if (term->column == CONSTANT)
      rational_add_product(&constant, term->coefficient, value);
    else
      linear_add_product(form, term->coefficient, value, term->column);
  }
  linear_normalise(form);
  if (row_is_column_bound(row)) {
    assert_row(relaxation, index, form->items[0].variable,
               rational_sign(form->items[0].coefficient), constant);
  } else if (form->count) {
    int slack = simplex_add_slack(&relaxation->simplex, form);
    int_map_set(&relaxation->rows, slack, index + 1);
    assert_row(relaxation, index, slack, 1, constant);
  } else if (row->is_equality ? !rational_is_zero(constant) : rational_sign(constant) > 0) {
    relaxation->false_row = index + 1;
    relaxation->false_sign = rational_sign(constant);
  }
  budget_spend(&relaxation->simplex.context->budget, 10 + 5 * (int64_t)row->terms.count);
  rational_clear(&constant);
  linear_clear(form);
}

void relaxation_init(Relaxation *relaxation, const Block *block, const Problem *master,
                     const Assignment *candidate, Context *context) {
  *relaxation = (Relaxation){.block = block, .master = master, .candidate = candidate};
  simplex_init(&relaxation->simplex, context);
  for (int column = 0; column < block->variables.count; column++)
    simplex_add_variable(&relaxation->simplex, true);
  budget_spend(&context->budget, 10 * (int64_t)block->variables.count);
  Linear form = {0};
  for (int i = 0; i < block->rows.count; i++)
    if (row_is_active(&block->rows.items[i], candidate))
      load_row(relaxation, i, &form);
  linear_free(&form);
}

void relaxation_free(Relaxation *relaxation) {
  simplex_free(&relaxation->simplex);
  VECTOR_FREE(&relaxation->rows);
  rational_vector_free(&relaxation->limits);
}

SimplexStatus relaxation_check(Relaxation *relaxation) {
  return relaxation->false_row ? SIMPLEX_INFEASIBLE : simplex_check(&relaxation->simplex);
}

// Appends the part of `factor * (basic - its row of the tableau)` that is made of slacks. As the
// whole is 0, that part is the negative of the part that is made of columns.
static void add_slacks(const Relaxation *relaxation, Linear *multipliers, Rational factor,
                       int basic) {
  const Row *row = simplex_row(&relaxation->simplex, basic);
  Rational rate = {0};
  if (int_map_get(&relaxation->rows, basic))
    linear_add(multipliers, factor, relaxation->rows.items[basic] - 1);
  FOR_EACH (cell, &row->cells) {
    if (!int_map_get(&relaxation->rows, cell->variable))
      continue;
    cell_rate(&rate, row, cell);
    rational_negate(&rate, rate);
    linear_add_product(multipliers, factor, rate, relaxation->rows.items[cell->variable] - 1);
  }
  rational_clear(&rate);
}

Certificate relaxation_certificate(const Relaxation *relaxation) {
  const Simplex *simplex = &relaxation->simplex;
  Certificate certificate = {0};
  if (relaxation->false_row)
    linear_add(&certificate.multipliers, rational_of(relaxation->false_sign),
               relaxation->false_row - 1);
  else
    add_slacks(relaxation, &certificate.multipliers, rational_of(side_sign(simplex->refuted_side)),
               simplex->refuted);
  linear_normalise(&certificate.multipliers);
  return certificate;
}

static Drift *drift_of(Certificate *certificate, int parameter) {
  FOR_EACH (drift, &certificate->drifts)
    if (drift->parameter == parameter)
      return drift;
  VECTOR_PUSH(&certificate->drifts, (Drift){.parameter = parameter});
  return &VECTOR_LAST(&certificate->drifts);
}

static bool is_wide(const Relaxation *relaxation, const BlockTerm *term) {
  return term->parameter != CONSTANT && term->column != CONSTANT &&
         !has_small_domain(relaxation->master, term->parameter);
}

// The multiplier of this row must not drift, or the sum would be quadratic in the parameter.
static void hold_multiplier(Certificate *certificate, Drift *drift, const Summand *held) {
  Rational factor = {0};
  FOR_EACH (summand, &drift->multipliers)
    if (summand->variable == held->variable)
      rational_subtract(&factor, factor, summand->coefficient);
  rational_divide(&factor, factor, held->coefficient);
  linear_add_multiple(&drift->multipliers, factor, &certificate->multipliers);
  linear_normalise(&drift->multipliers);
  rational_clear(&factor);
}

void relaxation_add_drifts(const Relaxation *relaxation, Certificate *certificate) {
  const Summand *held = NULL;
  Rational rate = {0};
  FOR_EACH (multiplier, &certificate->multipliers) {
    FOR_EACH (term, &relaxation->block->rows.items[multiplier->variable].terms) {
      if (!is_wide(relaxation, term))
        continue;
      held = held ? held : multiplier;
      if (simplex_variable(&relaxation->simplex, term->column)->row == NON_BASIC)
        continue;
      rational_multiply(&rate, multiplier->coefficient, term->coefficient);
      add_slacks(relaxation, &drift_of(certificate, term->parameter)->multipliers, rate,
                 term->column);
    }
  }
  FOR_EACH (drift, &certificate->drifts)
    hold_multiplier(certificate, drift, held);
  FOR_EACH (drift, &certificate->drifts) {
    rational_negate(&rate, parameter_value(relaxation->candidate, drift->parameter));
    linear_add_multiple(&certificate->multipliers, rate, &drift->multipliers);
  }
  linear_normalise(&certificate->multipliers);
  rational_clear(&rate);
}
