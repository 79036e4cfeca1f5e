#include "theory/integer/lattice.h"

static Coordinate *coordinate_at(const Lattice *lattice, int index) {
  return &lattice->coordinates.items[index];
}

static void read_values(Lattice *lattice) {
  for (int i = 0; i < lattice->first_new; i++)
    if (!simplex_variable(lattice->simplex, i)->is_slack)
      rational_set(&coordinate_at(lattice, i)->value, simplex_value(lattice->simplex, i)->value);
  budget_spend(&lattice->simplex->context->budget, 2 * (int64_t)lattice->first_new);
}

void lattice_init(Lattice *lattice, Simplex *simplex) {
  *lattice = (Lattice){.simplex = simplex, .first_new = simplex->variables.count};
  VECTOR_EXTEND(&lattice->coordinates, lattice->first_new);
  read_values(lattice);
}

void lattice_free(Lattice *lattice) {
  FOR_EACH (coordinate, &lattice->coordinates) {
    rational_clear(&coordinate->value);
    linear_free(&coordinate->offset);
    VECTOR_FREE(&coordinate->premises);
  }
  VECTOR_FREE(&lattice->coordinates);
  linear_free(&lattice->free_part);
  linear_free(&lattice->fixed_part);
  linear_free(&lattice->scratch);
}

// Replaces each coordinate of the sum by the next newer ones, or the next older. Says whether any
// changed. The sum is of no use once the budget has expired.
static bool change_coordinates(Lattice *lattice, Linear *sum, bool toward_newer) {
  Linear *changed = &lattice->scratch;
  Rational factor = {0};
  Budget *budget = &lattice->simplex->context->budget;
  bool any = false;
  FOR_EACH (summand, sum) {
    if (budget_expired(budget))
      break;
    const Coordinate *coordinate = coordinate_at(lattice, summand->variable);
    if (toward_newer ? !coordinate->successor : summand->variable < lattice->first_new) {
      linear_add(changed, summand->coefficient, summand->variable);
      continue;
    }
    any = true;
    const Coordinate *newer =
        toward_newer ? coordinate_at(lattice, coordinate->successor) : coordinate;
    linear_add(changed, summand->coefficient,
               toward_newer ? coordinate->successor : coordinate->replaced);
    rational_multiply(&factor, summand->coefficient, rational_of(toward_newer ? -1 : 1));
    linear_add_multiple(changed, factor, &newer->offset);
    budget_spend(budget, newer->offset.count * rational_extra_ticks(factor));
  }
  budget_spend(budget, 2 + 3 * (int64_t)changed->count);
  SWAP(*sum, *changed);
  linear_clear(changed);
  if (any)
    linear_normalise(sum);
  rational_clear(&factor);
  return any;
}

static bool has_expired(const Lattice *lattice) {
  return budget_expired(&lattice->simplex->context->budget);
}

bool lattice_express(Lattice *lattice, int variable) {
  Linear *sum = &lattice->free_part;
  linear_clear(sum);
  linear_clear(&lattice->fixed_part);
  simplex_expand(lattice->simplex, sum, rational_of(1), variable);
  while (change_coordinates(lattice, sum, true))
    continue;
  int kept = 0;
  FOR_EACH (summand, sum) {
    if (coordinate_at(lattice, summand->variable)->is_fixed)
      VECTOR_PUSH(&lattice->fixed_part, *summand);
    else
      sum->items[kept++] = *summand;
  }
  sum->count = kept;
  return !has_expired(lattice);
}

bool lattice_definition(Lattice *lattice, int coordinate, Linear *sum) {
  linear_add(sum, rational_of(1), coordinate);
  while (change_coordinates(lattice, sum, false))
    continue;
  return !has_expired(lattice);
}

// value += sign * sum
static void add_value_of(const Lattice *lattice, Rational *value, int sign, const Linear *sum) {
  Rational total = {0};
  FOR_EACH (summand, sum)
    rational_add_product(&total, summand->coefficient,
                         coordinate_at(lattice, summand->variable)->value);
  rational_add_product(value, rational_of(sign), total);
  rational_clear(&total);
}

static void compute_value(const Lattice *lattice, Coordinate *coordinate) {
  rational_set(&coordinate->value, coordinate_at(lattice, coordinate->replaced)->value);
  add_value_of(lattice, &coordinate->value, 1, &coordinate->offset);
}

static Summand *smallest_summand(const Linear *sum) {
  Summand *smallest = NULL;
  Rational least = {0}, size = {0};
  FOR_EACH (summand, sum) {
    rational_absolute(&size, summand->coefficient);
    if (!smallest || rational_compare(size, least) <= 0) {
      smallest = summand;
      SWAP(least, size);
    }
  }
  rational_clear(&least);
  rational_clear(&size);
  return smallest;
}

// Reduces all other coefficients of `free_part` modulo the smallest.
static void euclid_step(Lattice *lattice) {
  Summand *pivot = smallest_summand(&lattice->free_part);
  Coordinate next = {.replaced = pivot->variable};
  Rational quotient = {0};
  FOR_EACH (summand, &lattice->free_part) {
    if (summand == pivot)
      continue;
    rational_divide(&quotient, summand->coefficient, pivot->coefficient);
    rational_round(&quotient, quotient);
    linear_add(&next.offset, quotient, summand->variable);
    rational_negate(&quotient, quotient);
    rational_add_product(&summand->coefficient, quotient, pivot->coefficient);
  }
  rational_clear(&quotient);
  compute_value(lattice, &next);
  pivot->variable = coordinate_at(lattice, next.replaced)->successor = lattice->coordinates.count;
  VECTOR_PUSH(&lattice->coordinates, next);
  budget_spend(&lattice->simplex->context->budget,
               (10 + rational_extra_ticks(pivot->coefficient)) * lattice->free_part.count);
  linear_normalise(&lattice->free_part);
}

int lattice_add_equation(Lattice *lattice, int variable) {
  assert(simplex_variable(lattice->simplex, variable)->is_integer);
  if (!lattice_express(lattice, variable))
    return NO_COORDINATE;
  while (lattice->free_part.count > 1 && !has_expired(lattice))
    euclid_step(lattice);
  if (lattice->free_part.count != 1)
    return NO_COORDINATE;
  int index = lattice->free_part.items[0].variable;
  Coordinate *fixed = coordinate_at(lattice, index);
  fixed->is_fixed = true;
  fixed->equation = variable;
  FOR_EACH (summand, &lattice->fixed_part)
    VECTOR_PUSH(&fixed->premises, summand->variable);
  return rational_is_integer(fixed->value) ? NO_COORDINATE : index;
}

// Whether this bound is the later of the two that fix an integer variable.
static bool completes_equation(const Simplex *simplex, int place) {
  int variable = simplex->bounds.items[place].variable;
  const Variable *state = simplex_variable(simplex, variable);
  return state->is_integer && place == MAX(state->bounds[LOWER], state->bounds[UPPER]) &&
         simplex_is_fixed(simplex, variable);
}

int lattice_add_fixed(Lattice *lattice) {
  const Simplex *simplex = lattice->simplex;
  int fraction = NO_COORDINATE;
  for (int place = 0; place < simplex->bounds.count && fraction == NO_COORDINATE; place++)
    if (completes_equation(simplex, place) && !has_expired(lattice))
      fraction = lattice_add_equation(lattice, simplex->bounds.items[place].variable);
  return fraction;
}

void lattice_explain(const Lattice *lattice, const Linear *fixed, IntVector *equations) {
  bool *seen = ALLOCATE(bool, lattice->coordinates.count);
  IntVector stack = {0};
  FOR_EACH (summand, fixed)
    VECTOR_PUSH(&stack, summand->variable);
  while (stack.count) {
    int index = VECTOR_POP(&stack);
    if (seen[index])
      continue;
    seen[index] = true;
    assert(coordinate_at(lattice, index)->is_fixed);
    VECTOR_PUSH(equations, coordinate_at(lattice, index)->equation);
    FOR_EACH (premise, &coordinate_at(lattice, index)->premises)
      VECTOR_PUSH(&stack, *premise);
  }
  VECTOR_FREE(&stack);
  free(seen);
}

void lattice_round(Lattice *lattice) {
  int count = lattice->coordinates.count;
  read_values(lattice);
  for (int i = lattice->first_new; i < count; i++)
    compute_value(lattice, coordinate_at(lattice, i));
  for (int i = 0; i < count; i++)
    if (i >= lattice->first_new || simplex_variable(lattice->simplex, i)->is_integer)
      rational_round(&coordinate_at(lattice, i)->value, coordinate_at(lattice, i)->value);
  for (int i = count - 1; i >= lattice->first_new; i--) {
    const Coordinate *newer = coordinate_at(lattice, i);
    Rational *value = &coordinate_at(lattice, newer->replaced)->value;
    rational_set(value, newer->value);
    add_value_of(lattice, value, -1, &newer->offset);
  }
}
