#include "theory/benders/cut.h"

// A polynomial in the parameters: parts[0] + the sum of parameter * parts[1 + k] over
// the drifts k. Each part is linear.
typedef Linear *Quantity;

typedef struct {
  Cut *cut;
  const Certificate *certificate;
  int part_count;
  Linear *parts; // the quantity of the constant, of a multiplier, and then of each column
} Derivation;

enum { MULTIPLIER = -2 };

void certificate_free(Certificate *certificate) {
  linear_free(&certificate->multipliers);
  FOR_EACH (drift, &certificate->drifts)
    linear_free(&drift->multipliers);
  VECTOR_FREE(&certificate->drifts);
}

void cut_free(Cut *cut) {
  FOR_EACH (inequality, &cut->inequalities)
    linear_free(&inequality->sum);
  VECTOR_FREE(&cut->inequalities);
  VECTOR_FREE(&cut->guards);
}

void cut_evaluate(const Cut *cut, const Linear *sum, Rational *value) {
  rational_clear(value);
  FOR_EACH (summand, sum)
    rational_add_product(value, summand->coefficient,
                         parameter_value(cut->candidate, summand->variable));
}

static void require_guard(Cut *cut, Literal guard) {
  if (guard)
    VECTOR_PUSH(&cut->guards, guard);
}

static void keep_variable(Cut *cut, int variable) {
  for (int sign = -1; sign <= 1; sign += 2) {
    Inequality bound = {0};
    linear_add_product(&bound.sum, rational_of(-sign), parameter_value(cut->candidate, variable),
                       CONSTANT);
    linear_add(&bound.sum, rational_of(sign), variable);
    linear_normalise(&bound.sum);
    VECTOR_PUSH(&cut->inequalities, bound);
  }
}

// Requires `sign * sum` to be at least 0, or above. A product keeps its value by its factors.
static void require(Cut *cut, int sign, const Linear *sum, bool is_strict) {
  Inequality inequality = {.is_strict = is_strict};
  FOR_EACH (summand, sum) {
    linear_add_product(&inequality.sum, rational_of(sign), summand->coefficient, summand->variable);
    if (summand->variable == CONSTANT ||
        !cut->master->monomials.items[summand->variable].factors.count)
      continue;
    FOR_EACH (factor, &cut->master->monomials.items[summand->variable].factors)
      keep_variable(cut, *factor);
    Summand *product = &VECTOR_LAST(&inequality.sum);
    rational_multiply(&product->coefficient, product->coefficient,
                      parameter_value(cut->candidate, product->variable));
    product->variable = CONSTANT;
  }
  linear_normalise(&inequality.sum);
  VECTOR_PUSH(&cut->inequalities, inequality);
}

static bool is_constant(const Linear *sum) {
  return !sum->count || VECTOR_LAST(sum).variable == CONSTANT;
}

// Requires a normal sum to keep its value, and replaces it by that. It is a coefficient of this
// parameter and column.
static void keep_value(Cut *cut, Linear *sum, int parameter, int column) {
  if (is_constant(sum))
    return;
  Rational value = {0};
  cut_evaluate(cut, sum, &value);
  linear_add_product(sum, rational_of(-1), value, CONSTANT);
  require(cut, 1, sum, false);
  require(cut, -1, sum, false);
  argue_zero(cut->argument, sum, parameter, column);
  linear_clear(sum);
  linear_add(sum, value, CONSTANT);
  linear_normalise(sum);
  rational_clear(&value);
}

static int compare_columns(const void *left, const void *right) {
  return ((const BlockTerm *)left)->column - ((const BlockTerm *)right)->column;
}

void cut_keep_row(Cut *cut, const BlockRow *row) {
  VECTOR(BlockTerm) terms = {0};
  Linear coefficient = {0};
  require_guard(cut, row->guard);
  argue_row(cut->argument, row, NULL);
  FOR_EACH (term, &row->terms)
    VECTOR_PUSH(&terms, *term);
  VECTOR_SORT(&terms, compare_columns);
  FOR_EACH (term, &terms) {
    linear_add(&coefficient, term->coefficient, term->parameter);
    if (term != &VECTOR_LAST(&terms) && term[1].column == term->column)
      continue;
    linear_normalise(&coefficient);
    keep_value(cut, &coefficient, CONSTANT, term->column);
    linear_clear(&coefficient);
  }
  linear_free(&coefficient);
  VECTOR_FREE(&terms);
}

static Quantity quantity_of(const Derivation *derivation, int column) {
  return derivation->parts + (ptrdiff_t)(column - MULTIPLIER) * derivation->part_count;
}

static const Linear *multipliers_of(const Derivation *derivation, int part) {
  const Certificate *certificate = derivation->certificate;
  return part ? &certificate->drifts.items[part - 1].multipliers : &certificate->multipliers;
}

// Has the parts of the drifts keep their values, which makes the column's quantity linear, and
// returns it.
static Linear *linearise(const Derivation *derivation, int column) {
  Quantity quantity = quantity_of(derivation, column);
  for (int part = 1; part < derivation->part_count; part++) {
    int parameter = derivation->certificate->drifts.items[part - 1].parameter;
    linear_normalise(&quantity[part]);
    keep_value(derivation->cut, &quantity[part], parameter, column);
    FOR_EACH (rate, &quantity[part])
      linear_add(quantity, rate->coefficient, parameter);
    linear_clear(&quantity[part]);
  }
  linear_normalise(quantity);
  return quantity;
}

// Adds the row's multiple to the quantities. That of an inequality must not be negative.
static void add_row(const Derivation *derivation, const Block *block, int index) {
  const BlockRow *row = &block->rows.items[index];
  Quantity multiplier = quantity_of(derivation, MULTIPLIER);
  for (int part = 0; part < derivation->part_count; part++) {
    FOR_EACH (summand, multipliers_of(derivation, part)) {
      if (summand->variable != index)
        continue;
      FOR_EACH (term, &row->terms)
        linear_add_product(&quantity_of(derivation, term->column)[part], summand->coefficient,
                           term->coefficient, term->parameter);
      if (!row->is_equality || derivation->cut->argument)
        linear_add(&multiplier[part], summand->coefficient, CONSTANT);
    }
  }
  require_guard(derivation->cut, row->guard);
  linearise(derivation, MULTIPLIER);
  if (!row->is_equality)
    require(derivation->cut, 1, multiplier, false);
  argue_row(derivation->cut->argument, row, multiplier);
  linear_clear(multiplier);
}

static void add_rows(const Derivation *derivation, const Block *block) {
  IntVector rows = {0};
  for (int part = 0; part < derivation->part_count; part++)
    FOR_EACH (summand, multipliers_of(derivation, part))
      VECTOR_PUSH(&rows, summand->variable);
  rows.count = sort_unique_ints(rows.items, rows.count);
  FOR_EACH (row, &rows)
    add_row(derivation, block, *row);
  VECTOR_FREE(&rows);
}

// The bound that keeps `coefficient * column` from falling. Any will do while the coefficient is
// 0, and the oldest depends on no branch.
static const Bound *supporting_bound(const Simplex *simplex, int column, int sign) {
  if (sign)
    return simplex_bound(simplex, column, side_scaled(LOWER, sign));
  const Bound *oldest = NULL;
  for (Side side = LOWER; side <= UPPER; side++) {
    const Bound *bound = simplex_bound(simplex, column, side);
    while (bound && bound->previous != NO_BOUND)
      bound = &simplex->bounds.items[bound->previous];
    if (bound && (!oldest || bound < oldest))
      oldest = bound;
  }
  return oldest;
}

// Moves the least value of the column's term into the constant.
static void bound_column(const Derivation *derivation, const Simplex *simplex, int column) {
  Cut *cut = derivation->cut;
  const Linear *coefficient = linearise(derivation, column);
  if (!coefficient->count)
    return;
  Rational value = {0};
  cut_evaluate(cut, coefficient, &value);
  const Bound *bound = supporting_bound(simplex, column, rational_sign(value));
  rational_clear(&value);
  for (Side side = LOWER; side <= UPPER; side++)
    if (!bound || bound->side == side)
      require(cut, -side_sign(side), coefficient, false);
  if (!bound) {
    argue_zero(cut->argument, coefficient, CONSTANT, column);
    return;
  }
  argue_bound(cut->argument, bound, coefficient);
  require_guard(cut, bound->cause);
  linear_add_multiple(quantity_of(derivation, CONSTANT), bound->limit.value, coefficient);
}

void cut_follow_certificate(Cut *cut, const Block *block, const Certificate *certificate,
                            const Simplex *simplex) {
  int part_count = 1 + certificate->drifts.count;
  int64_t size = (int64_t)(block->variables.count - MULTIPLIER) * part_count;
  Derivation derivation = {cut, certificate, part_count, ALLOCATE(Linear, size)};
  add_rows(&derivation, block);
  for (int column = 0; column < block->variables.count; column++)
    bound_column(&derivation, simplex, column);
  const Linear *constant = linearise(&derivation, CONSTANT);
  require(cut, 1, constant, true);
  argue_positive(cut->argument, constant);
  for (int64_t i = 0; i < size; i++)
    linear_free(&derivation.parts[i]);
  free(derivation.parts);
  budget_spend(&simplex->context->budget, 5 * size);
}
