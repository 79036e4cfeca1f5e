#include "theory/minimisation.h"

#include "theory/integer/rounding.h"
#include "theory/simplex/primal.h"

typedef struct {
  const Problem *problem;
  int objective;
  const Assignment *start; // it satisfies every bound, so no check is needed
  Simplex simplex;
  CharVector is_kept;    // by Boolean
  RationalVector limits; // that bounds borrow
  Assignment best;       // if it has values
  Extended reached;
} Minimiser;

// Nothing is ever explained, so bounds have no cause.
static void bound(Minimiser *minimiser, int variable, Side side, DeltaRational limit) {
  bool is_consistent = simplex_assert(&minimiser->simplex, variable, side, &limit, 0);
  assert(is_consistent);
  (void)is_consistent;
  minimiser->simplex.checked = minimiser->simplex.bounds.count;
}

static void hold_at(Minimiser *minimiser, int variable, Rational value) {
  for (Side side = LOWER; side <= UPPER; side++)
    bound(minimiser, variable, side, (DeltaRational){.value = value});
}

static void hold(Minimiser *minimiser, int variable) {
  hold_at(minimiser, variable, minimiser->start->values.items[variable]);
}

// Keeps a variable on the side of a number where it is.
static void keep_apart(Minimiser *minimiser, int variable, Rational excluded) {
  Simplex *simplex = &minimiser->simplex;
  Side side =
      rational_compare(simplex_value(simplex, variable)->value, excluded) < 0 ? UPPER : LOWER;
  DeltaRational limit = {excluded, rational_of(-side_sign(side))};
  if (simplex_variable(simplex, variable)->is_integer) {
    VECTOR_PUSH(&minimiser->limits, limit.delta);
    rational_add(&VECTOR_LAST(&minimiser->limits), limit.delta, excluded);
    limit = (DeltaRational){.value = VECTOR_LAST(&minimiser->limits)};
  }
  bound(minimiser, variable, side, limit);
}

static void keep_atom(Minimiser *minimiser, int boolean) {
  const Atom *atom = &minimiser->problem->atoms.items[boolean];
  int variable = simplex_name(&minimiser->simplex, &minimiser->problem->forms.items[atom->form]);
  minimiser->is_kept.items[boolean] = true;
  if (!minimiser->start->truths.items[boolean])
    keep_apart(minimiser, variable, atom->bound);
  else if (atom->relation == RELATION_EQUAL)
    hold_at(minimiser, variable, atom->bound);
  else
    bound(minimiser, variable, atom->relation == RELATION_AT_MOST ? UPPER : LOWER,
          (DeltaRational){.value = atom->bound});
}

// Returns how many true atoms the clause could keep, and one of them; 0 if it needs none.
static int count_choices(Minimiser *minimiser, Clause clause, int *choice) {
  int count = 0;
  FOR_EACH (literal, &clause) {
    int boolean = literal_boolean(*literal);
    if (minimiser->start->truths.items[boolean] != (*literal > 0))
      continue;
    if (minimiser->is_kept.items[boolean] ||
        minimiser->problem->atoms.items[boolean].relation == RELATION_NONE)
      return 0;
    if (random_below(&minimiser->simplex.context->random, ++count) == 0)
      *choice = boolean;
  }
  return count;
}

// Those without a choice go first, as their atoms may serve others.
static void keep_clauses(Minimiser *minimiser) {
  const Problem *problem = minimiser->problem;
  for (int pass = 0; pass < 2; pass++) {
    for (int i = 0; i < problem_clause_count(problem); i++) {
      int choice = 0, count = count_choices(minimiser, problem_clause(problem, i), &choice);
      if (count == 1 || (count && pass))
        keep_atom(minimiser, choice);
    }
  }
  budget_spend(&minimiser->simplex.context->budget,
               2 * (int64_t)problem->literals.count +
                   20 * (int64_t)minimiser->simplex.bounds.count);
}

// Holds all factors but one, and ties the product to that. Which one differs from call to call.
static void linearise(Minimiser *minimiser, int product) {
  Simplex *simplex = &minimiser->simplex;
  const IntVector *factors = &minimiser->problem->monomials.items[product].factors;
  int first = random_below(&simplex->context->random, factors->count), moving = NO_VARIABLE;
  Rational slope = rational_of(-1);
  for (int i = 0; i < factors->count; i++) {
    int factor = factors->items[(first + i) % factors->count];
    if (moving == NO_VARIABLE && !simplex_is_fixed(simplex, factor)) {
      moving = factor;
      continue;
    }
    hold(minimiser, factor);
    rational_multiply(&slope, slope, minimiser->start->values.items[factor]);
  }
  if (moving == NO_VARIABLE || rational_is_zero(slope)) {
    hold(minimiser, product);
  } else {
    Linear line = {0};
    linear_add(&line, slope, moving);
    linear_add(&line, rational_of(1), product);
    linear_make_primitive(&line, &slope);
    hold_at(minimiser, simplex_name(simplex, &line), rational_of(0));
    linear_free(&line);
  }
  rational_clear(&slope);
}

// Keeps two variables equal or in their order, and says whether they are equal.
static bool keep_order(Minimiser *minimiser, int left, int right) {
  if (left == right)
    return true;
  Summand summands[] = {{rational_of(1), MIN(left, right)}, {rational_of(-1), MAX(left, right)}};
  int difference = simplex_name(&minimiser->simplex, &(Linear){summands, 2, 2});
  bool are_equal =
      rational_equal(minimiser->start->values.items[left], minimiser->start->values.items[right]);
  (are_equal ? hold_at : keep_apart)(minimiser, difference, rational_of(0));
  return are_equal;
}

typedef struct {
  const Application *application;
  const Rational *values;
} Point;

static int compare_points(const void *left, const void *right) {
  const Application *a = ((const Point *)left)->application,
                    *b = ((const Point *)right)->application;
  const Rational *values = ((const Point *)left)->values;
  int order = a->function - b->function;
  for (int i = 0; !order && i < a->arguments.count; i++)
    order = rational_compare(values[a->arguments.items[i]], values[b->arguments.items[i]]);
  return order ? order : a->result - b->result;
}

// The points of each function keep their lexicographic order, so no two can come to clash.
static void keep_arrangement(Minimiser *minimiser) {
  VECTOR(Point) points = {0};
  FOR_EACH (application, &minimiser->problem->applications)
    if (application->interpretation.operation == OPERATION_UNINTERPRETED)
      VECTOR_PUSH(&points, (Point){application, minimiser->start->values.items});
  VECTOR_SORT(&points, compare_points);
  for (int place = 1; place < points.count; place++) {
    const Application *first = points.items[place - 1].application,
                      *second = points.items[place].application;
    bool are_same = first->function == second->function;
    for (int i = 0; are_same && i < first->arguments.count; i++)
      are_same = keep_order(minimiser, first->arguments.items[i], second->arguments.items[i]);
    if (are_same)
      keep_order(minimiser, first->result, second->result);
  }
  VECTOR_FREE(&points);
}

// A variable in one slot of the operations on one array type.
typedef struct {
  int type;
  Slot slot;
  Rational value;
  int variable;
} Operand;

static int compare_operands(const void *left, const void *right) {
  const Operand *a = left, *b = right;
  int order = a->type != b->type ? a->type - b->type : (int)a->slot - (int)b->slot;
  order = order ? order : rational_compare(a->value, b->value);
  return order ? order : a->variable - b->variable;
}

// The arrays, the indices and the elements of each type keep their order, which is all that their
// theory looks at. An exponential keeps its values, except that all negative exponents are alike.
static void keep_operations(Minimiser *minimiser) {
  VECTOR(Operand) operands = {0};
  FOR_EACH (application, &minimiser->problem->applications) {
    Interpretation meaning = application->interpretation;
    for (int place = 0; place <= application->arguments.count; place++) {
      int variable = application_operand(application, place);
      if (meaning.operation == OPERATION_EXPONENTIAL && place == EXPONENT &&
          rational_sign(minimiser->start->values.items[variable]) < 0)
        keep_apart(minimiser, variable, rational_of(0));
      else if (meaning.operation == OPERATION_EXPONENTIAL)
        hold(minimiser, variable);
      else if (meaning.array_type)
        VECTOR_PUSH(&operands, (Operand){meaning.array_type, application_slot(application, place),
                                         minimiser->start->values.items[variable], variable});
    }
  }
  VECTOR_SORT(&operands, compare_operands);
  for (int i = 1; i < operands.count; i++) {
    const Operand *first = &operands.items[i - 1], *second = &operands.items[i];
    if (first->type == second->type && first->slot == second->slot)
      keep_order(minimiser, first->variable, second->variable);
  }
  VECTOR_FREE(&operands);
}

static void load(Minimiser *minimiser) {
  const Problem *problem = minimiser->problem;
  for (int i = 0; i < problem->monomials.count; i++) {
    simplex_add_variable(&minimiser->simplex, problem->monomials.items[i].is_integer);
    rational_set(&simplex_variable(&minimiser->simplex, i)->value.value,
                 minimiser->start->values.items[i]);
  }
  VECTOR_EXTEND(&minimiser->is_kept, problem->atoms.count);
  keep_clauses(minimiser);
  keep_arrangement(minimiser);
  keep_operations(minimiser);
  for (int i = 0; i < problem->monomials.count; i++)
    if (problem->monomials.items[i].factors.count)
      linearise(minimiser, i);
}

static bool is_integral(Minimiser *minimiser) {
  for (int variable = 0; variable < minimiser->problem->monomials.count; variable++)
    if (is_fractional(&minimiser->simplex, variable))
      return false;
  return true;
}

// If a relaxation has an integer point and no least value, its integer points have none either.
static void minimise(Minimiser *minimiser) {
  PrimalStatus status = simplex_minimise(&minimiser->simplex, minimiser->objective);
  if (status == PRIMAL_UNBOUNDED)
    extended_set(&minimiser->reached, extended_infinity(-1));
  if (status != PRIMAL_OPTIMAL || !is_integral(minimiser))
    return;
  const DeltaRational *least = simplex_value(&minimiser->simplex, minimiser->objective);
  assert(rational_sign(least->delta) >= 0);
  extended_set(&minimiser->reached,
               (Extended){real_of(least->value), .epsilon = rational_sign(least->delta)});
  if (!minimiser->best.values.count)
    assignment_copy(&minimiser->best, minimiser->start);
  simplex_read_values(&minimiser->simplex, &minimiser->best.values);
}

// With the integers held first, so that the reals reach their best whatever becomes of the rest.
static void minimise_in_stages(Minimiser *minimiser) {
  const Monomial *monomials = minimiser->problem->monomials.items;
  int relaxed = minimiser->simplex.bounds.count;
  for (int i = 0;
       i < minimiser->problem->monomials.count && !monomials[minimiser->objective].is_integer; i++)
    if (monomials[i].is_integer)
      hold(minimiser, i);
  if (minimiser->simplex.bounds.count > relaxed)
    minimise(minimiser);
  simplex_retract(&minimiser->simplex, relaxed);
  if (minimiser->reached.infinity >= 0)
    minimise(minimiser);
}

// The number that stands for the infinitesimal may be too large.
static bool is_improvement(Minimiser *minimiser) {
  Assignment *best = &minimiser->best;
  return best->values.count &&
         rational_compare(best->values.items[minimiser->objective],
                          minimiser->start->values.items[minimiser->objective]) <= 0 &&
         assignment_complete(best, minimiser->problem);
}

Extended minimise_solution(const Problem *problem, int objective, const IntVector *held,
                           Assignment *solution, Context *context) {
  Minimiser minimiser = {.problem = problem,
                         .objective = objective,
                         .start = solution,
                         .reached = extended_infinity(1)};
  simplex_init(&minimiser.simplex, context);
  load(&minimiser);
  FOR_EACH (variable, held)
    hold(&minimiser, *variable);
  minimise_in_stages(&minimiser);
  simplex_free(&minimiser.simplex);
  if (is_improvement(&minimiser))
    SWAP(*solution, minimiser.best);
  else if (extended_is_real(minimiser.reached))
    extended_set(&minimiser.reached, extended_infinity(1));
  assignment_free(&minimiser.best);
  rational_vector_free(&minimiser.limits);
  VECTOR_FREE(&minimiser.is_kept);
  return minimiser.reached;
}
