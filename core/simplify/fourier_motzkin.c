#include "core/simplify/fourier_motzkin.h"

#include "core/terms/polynomial.h"

// These limits keep one elimination short, so it never looks at the budget.
enum {
  MOST_INEQUALITIES = 64,
  MOST_CONSTRAINTS = 96,
  MOST_SUMMANDS = 256,
  MOST_COEFFICIENT_BITS = 256
};
enum { TICKS_PER_SUMMAND = 4 };

typedef enum { IS_ZERO, IS_NOT_POSITIVE, IS_NEGATIVE } Comparison;

typedef struct {
  Polynomial sum;
  Comparison comparison;
  uint64_t origins; // a bit for each inequality of the input that is a part of this one
  Term variable;    // once it is retired: the variable whose elimination has used it up
} Constraint;

typedef VECTOR(Constraint) Constraints;

// How many constraints have a variable.
typedef struct {
  int equations, bounds[2]; // by Side
} Occurrences;

typedef struct {
  const IntVector *variables;
  Constraints current;
  Constraints retired; // in the order of elimination
  VECTOR(Occurrences) occurrences;
  IntVector untouched; // the literals that have none of the variables
  int64_t ticks;
} Elimination;

static void elimination_free(Elimination *elimination) {
  FOR_EACH (constraint, &elimination->current)
    linear_free(&constraint->sum);
  FOR_EACH (constraint, &elimination->retired)
    linear_free(&constraint->sum);
  VECTOR_FREE(&elimination->current);
  VECTOR_FREE(&elimination->retired);
  VECTOR_FREE(&elimination->occurrences);
  VECTOR_FREE(&elimination->untouched);
}

static Rational coefficient_of(const Constraint *constraint, Term variable) {
  return linear_coefficient(&constraint->sum, variable);
}

// Adds the constraint to the counts of its variables, and says whether it has any.
static bool count_occurrences(Elimination *elimination, const Constraint *constraint) {
  const IntVector *variables = elimination->variables;
  bool has_any = false;
  int place = 0;
  FOR_EACH (summand, &constraint->sum) {
    while (place < variables->count && variables->items[place] < summand->variable)
      place++;
    if (place == variables->count || variables->items[place] != summand->variable)
      continue;
    Occurrences *occurrences = &elimination->occurrences.items[place];
    if (constraint->comparison == IS_ZERO)
      occurrences->equations++;
    else
      occurrences->bounds[side_scaled(UPPER, rational_sign(summand->coefficient))]++;
    has_any = true;
  }
  elimination->ticks += constraint->sum.count + place;
  return has_any;
}

static Constraint constraint_of(const Terms *terms, Term literal) {
  bool is_negated = term_is_negated(literal), is_equation = term_is(terms, literal, KIND_EQUAL);
  Constraint constraint = {.comparison = is_negated ? IS_NEGATIVE : IS_NOT_POSITIVE};
  constraint.comparison = is_equation ? IS_ZERO : constraint.comparison;
  polynomial_add_atom(terms, &constraint.sum, literal);
  linear_normalise(&constraint.sum);
  if (atom_is_lower_bound(terms, literal) != is_negated)
    linear_negate(&constraint.sum);
  return constraint;
}

static bool read_literals(Elimination *elimination, const Terms *terms, const IntVector *literals) {
  int inequalities = 0;
  FOR_EACH (literal, literals) {
    Constraint constraint =
        is_convex_literal(terms, *literal) ? constraint_of(terms, *literal) : (Constraint){0};
    if (!count_occurrences(elimination, &constraint)) {
      VECTOR_PUSH(&elimination->untouched, *literal);
      linear_free(&constraint.sum);
      continue;
    }
    VECTOR_PUSH(&elimination->current, constraint);
    bool is_inequality = constraint.comparison != IS_ZERO;
    if (elimination->current.count > MOST_CONSTRAINTS ||
        inequalities + is_inequality > MOST_INEQUALITIES)
      return false;
    if (is_inequality)
      VECTOR_LAST(&elimination->current).origins = (uint64_t)1 << inequalities++;
  }
  return true;
}

// Prefers a variable that an equation defines, and then one that adds the fewest constraints.
// Returns TERM_NONE once all are gone.
static Term choose_variable(Elimination *elimination) {
  elimination->occurrences.count = 0;
  VECTOR_EXTEND(&elimination->occurrences, elimination->variables->count);
  FOR_EACH (constraint, &elimination->current)
    count_occurrences(elimination, constraint);
  Term best = TERM_NONE;
  int best_cost = INT32_MAX;
  for (int i = 0; i < elimination->variables->count; i++) {
    Occurrences counts = elimination->occurrences.items[i];
    int total = counts.equations + counts.bounds[LOWER] + counts.bounds[UPPER];
    int cost =
        counts.equations ? INT32_MIN + total : counts.bounds[LOWER] * counts.bounds[UPPER] - total;
    if (total && cost < best_cost) {
      best = elimination->variables->items[i];
      best_cost = cost;
    }
  }
  return best;
}

// Adds to `target` the multiple of `source` that cancels the variable. Fails if that makes a long
// number or a long sum.
static bool cancel(Elimination *elimination, Constraint *target, const Constraint *source,
                   Term variable) {
  assert(source->comparison == IS_ZERO || rational_sign(coefficient_of(target, variable)) ==
                                              -rational_sign(coefficient_of(source, variable)));
  elimination->ticks += TICKS_PER_SUMMAND * (int64_t)(target->sum.count + source->sum.count);
  linear_eliminate(&target->sum, &source->sum, variable);
  target->origins |= source->origins;
  target->comparison = MAX(target->comparison, source->comparison);
  FOR_EACH (summand, &target->sum)
    if (rational_is_big(summand->coefficient) &&
        rational_bits(summand->coefficient) > MOST_COEFFICIENT_BITS)
      return false;
  return target->sum.count <= MOST_SUMMANDS;
}

static void retire(Elimination *elimination, Constraint *constraint, Term variable) {
  constraint->variable = variable;
  VECTOR_PUSH(&elimination->retired, *constraint);
  *constraint = VECTOR_POP(&elimination->current);
}

static bool has_variable(const Constraint *constraint, Term variable) {
  return !rational_is_zero(coefficient_of(constraint, variable));
}

static Constraint *shortest_equation(const Elimination *elimination, Term variable) {
  Constraint *best = NULL;
  FOR_EACH (constraint, &elimination->current)
    if (constraint->comparison == IS_ZERO && has_variable(constraint, variable) &&
        (!best || constraint->sum.count < best->sum.count))
      best = constraint;
  return best;
}

static bool substitute(Elimination *elimination, Constraint *equation, Term variable) {
  retire(elimination, equation, variable);
  FOR_EACH (constraint, &elimination->current)
    if (has_variable(constraint, variable) &&
        !cancel(elimination, constraint, &VECTOR_LAST(&elimination->retired), variable))
      return false;
  return true;
}

// Two inequalities are adjacent unless the origins of a third, among the first `count`, are a
// subset of the union of theirs. Only the sums of adjacent ones are needed.
static bool are_adjacent(Elimination *elimination, int first, int second, int count) {
  const Constraint *constraints = elimination->current.items;
  uint64_t origins = constraints[first].origins | constraints[second].origins;
  elimination->ticks += count / 4;
  for (int i = 0; i < count; i++)
    if (i != first && i != second && constraints[i].origins && !(constraints[i].origins & ~origins))
      return false;
  return true;
}

static bool add_opposite_bounds(Elimination *elimination, Term variable) {
  Constraints *current = &elimination->current;
  int count = current->count;
  for (int upper = 0; upper < count; upper++) {
    if (rational_sign(coefficient_of(&current->items[upper], variable)) <= 0)
      continue;
    for (int lower = 0; lower < count; lower++) {
      if (rational_sign(coefficient_of(&current->items[lower], variable)) >= 0 ||
          !are_adjacent(elimination, upper, lower, count))
        continue;
      Constraint sum = current->items[upper];
      sum.sum = (Polynomial){0};
      linear_add_multiple(&sum.sum, rational_of(1), &current->items[upper].sum);
      VECTOR_PUSH(current, sum);
      if (!cancel(elimination, &VECTOR_LAST(current), &current->items[lower], variable) ||
          current->count - count > MOST_CONSTRAINTS)
        return false;
    }
  }
  for (int i = count - 1; i >= 0; i--)
    if (has_variable(&current->items[i], variable))
      retire(elimination, &current->items[i], variable);
  return current->count <= MOST_CONSTRAINTS;
}

static bool eliminate(Elimination *elimination, const Terms *terms,
                      const ExistentialConjunction *conjunction) {
  *elimination = (Elimination){.variables = &conjunction->variables};
  VECTOR_EXTEND(&elimination->occurrences, conjunction->variables.count);
  bool is_small = conjunction->variables.count <= MOST_SUMMANDS &&
                  read_literals(elimination, terms, &conjunction->literals);
  for (Term variable; is_small && (variable = choose_variable(elimination));) {
    Constraint *equation = shortest_equation(elimination, variable);
    is_small = equation ? substitute(elimination, equation, variable)
                        : add_opposite_bounds(elimination, variable);
  }
  return is_small;
}

// Leaves the sum empty.
static Term literal_of(Terms *terms, Constraint *constraint) {
  bool is_strict = constraint->comparison == IS_NEGATIVE;
  if (is_strict)
    linear_negate(&constraint->sum);
  TermKind relation = constraint->comparison == IS_ZERO ? KIND_EQUAL : KIND_LESS_EQUAL;
  return term_not_if(polynomial_atom(terms, &constraint->sum, relation), is_strict);
}

bool fourier_motzkin_project(Terms *terms, const ExistentialConjunction *conjunction,
                             IntVector *result, Budget *budget) {
  Elimination elimination;
  bool is_small = eliminate(&elimination, terms, conjunction);
  if (is_small) {
    FOR_EACH (literal, &elimination.untouched)
      VECTOR_PUSH(result, *literal);
    FOR_EACH (constraint, &elimination.current)
      VECTOR_PUSH(result, literal_of(terms, constraint));
  }
  budget_spend(budget, elimination.ticks);
  elimination_free(&elimination);
  return is_small;
}

// Narrows the interval in which a retired constraint's variable may lie, given the other values.
static bool narrow(Interval *room, const Constraint *constraint, Evaluator *evaluator) {
  Rational limit = {0}, own = coefficient_of(constraint, constraint->variable);
  bool has_values = true;
  FOR_EACH (summand, &constraint->sum) {
    Real value = real_of(rational_of(1));
    if (summand->variable == constraint->variable)
      continue;
    if (summand->variable)
      has_values = has_values && evaluate(evaluator, summand->variable, &value);
    assert(!value.root);
    rational_add_product(&limit, summand->coefficient, value.value);
  }
  rational_divide(&limit, limit, own);
  rational_negate(&limit, limit);
  for (Side side = LOWER; side <= UPPER; side++)
    if (constraint->comparison == IS_ZERO || side == side_scaled(UPPER, rational_sign(own)))
      interval_tighten(room, side, limit);
  rational_clear(&limit);
  return has_values;
}

// Chooses a value at neither end unless the interval is a point, so that strict bounds hold too.
static void choose_inside(const Interval *room, Rational *value) {
  if (interval_is_finite(room)) {
    rational_add(value, room->end[LOWER], room->end[UPPER]);
    rational_divide(value, *value, rational_of(2));
    return;
  }
  for (Side side = LOWER; side <= UPPER; side++)
    if (room->finite[side])
      rational_subtract(value, room->end[side], rational_of(side_sign(side)));
}

bool fourier_motzkin_solve(const ExistentialConjunction *conjunction, Evaluator *evaluator,
                           Model *model) {
  Elimination elimination;
  bool has_values = eliminate(&elimination, evaluator->terms, conjunction);
  assert(has_values);
  const Constraint *retired = elimination.retired.items;
  for (int place = elimination.retired.count - 1; place >= 0 && has_values;) {
    Term variable = retired[place].variable;
    Interval room = {0};
    Rational value = {0};
    for (; place >= 0 && retired[place].variable == variable; place--)
      has_values &= narrow(&room, &retired[place], evaluator);
    choose_inside(&room, &value);
    model_set(model, term_ordinal(evaluator->terms, variable), real_of(value));
    rational_clear(&value);
    interval_clear(&room);
  }
  elimination_free(&elimination);
  return has_values;
}
