#include "theory/polish.h"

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
} Polisher;

// Nothing is ever explained, so bounds have no cause.
static void bound(Polisher *polisher, int variable, Side side, DeltaRational limit) {
  bool is_consistent = simplex_assert(&polisher->simplex, variable, side, &limit, 0);
  assert(is_consistent);
  (void)is_consistent;
  polisher->simplex.checked = polisher->simplex.bounds.count;
}

static void hold_at(Polisher *polisher, int variable, Rational value) {
  for (Side side = LOWER; side <= UPPER; side++)
    bound(polisher, variable, side, (DeltaRational){.value = value});
}

static void hold(Polisher *polisher, int variable) {
  hold_at(polisher, variable, polisher->start->values.items[variable]);
}

// Keeps a variable on the side of a number where it is.
static void keep_apart(Polisher *polisher, int variable, Rational excluded) {
  Simplex *simplex = &polisher->simplex;
  Side side =
      rational_compare(simplex_value(simplex, variable)->value, excluded) < 0 ? UPPER : LOWER;
  DeltaRational limit = {excluded, rational_of(-side_sign(side))};
  if (simplex_variable(simplex, variable)->is_integer) {
    VECTOR_PUSH(&polisher->limits, limit.delta);
    rational_add(&VECTOR_LAST(&polisher->limits), limit.delta, excluded);
    limit = (DeltaRational){.value = VECTOR_LAST(&polisher->limits)};
  }
  bound(polisher, variable, side, limit);
}

static void keep_atom(Polisher *polisher, int boolean) {
  const Atom *atom = &polisher->problem->atoms.items[boolean];
  int variable = simplex_name(&polisher->simplex, &polisher->problem->forms.items[atom->form]);
  polisher->is_kept.items[boolean] = true;
  if (!polisher->start->truths.items[boolean])
    keep_apart(polisher, variable, atom->bound);
  else if (atom->relation == RELATION_EQUAL)
    hold_at(polisher, variable, atom->bound);
  else
    bound(polisher, variable, atom->relation == RELATION_AT_MOST ? UPPER : LOWER,
          (DeltaRational){.value = atom->bound});
}

// Returns how many true atoms the clause could keep, and one of them; 0 if it needs none.
static int count_choices(Polisher *polisher, Clause clause, int *choice) {
  int count = 0;
  FOR_EACH (literal, &clause) {
    int boolean = literal_boolean(*literal);
    if (polisher->start->truths.items[boolean] != (*literal > 0))
      continue;
    if (polisher->is_kept.items[boolean] ||
        polisher->problem->atoms.items[boolean].relation == RELATION_NONE)
      return 0;
    if (random_below(&polisher->simplex.context->random, ++count) == 0)
      *choice = boolean;
  }
  return count;
}

// Those without a choice go first, as their atoms may serve others.
static void keep_clauses(Polisher *polisher) {
  const Problem *problem = polisher->problem;
  for (int pass = 0; pass < 2; pass++) {
    for (int i = 0; i < problem_clause_count(problem); i++) {
      int choice = 0, count = count_choices(polisher, problem_clause(problem, i), &choice);
      if (count == 1 || (count && pass))
        keep_atom(polisher, choice);
    }
  }
  budget_spend(&polisher->simplex.context->budget,
               2 * (int64_t)problem->literals.count + 20 * (int64_t)polisher->simplex.bounds.count);
}

// Holds all factors but one, and ties the product to that. Which one differs from call to call.
static void linearise(Polisher *polisher, int product) {
  Simplex *simplex = &polisher->simplex;
  const IntVector *factors = &polisher->problem->monomials.items[product].factors;
  int first = random_below(&simplex->context->random, factors->count), moving = NO_VARIABLE;
  Rational slope = rational_of(-1);
  for (int i = 0; i < factors->count; i++) {
    int factor = factors->items[(first + i) % factors->count];
    if (moving == NO_VARIABLE && !simplex_is_fixed(simplex, factor)) {
      moving = factor;
      continue;
    }
    hold(polisher, factor);
    rational_multiply(&slope, slope, polisher->start->values.items[factor]);
  }
  if (moving == NO_VARIABLE || rational_is_zero(slope)) {
    hold(polisher, product);
  } else {
    Linear line = {0};
    linear_add(&line, slope, moving);
    linear_add(&line, rational_of(1), product);
    linear_make_primitive(&line, &slope);
    hold_at(polisher, simplex_name(simplex, &line), rational_of(0));
    linear_free(&line);
  }
  rational_clear(&slope);
}

// Keeps two variables equal or in their order, and says whether they are equal.
static bool keep_order(Polisher *polisher, int left, int right) {
  if (left == right)
    return true;
  Summand summands[] = {{rational_of(1), MIN(left, right)}, {rational_of(-1), MAX(left, right)}};
  int difference = simplex_name(&polisher->simplex, &(Linear){summands, 2, 2});
  bool are_equal =
      rational_equal(polisher->start->values.items[left], polisher->start->values.items[right]);
  (are_equal ? hold_at : keep_apart)(polisher, difference, rational_of(0));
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
static void keep_arrangement(Polisher *polisher) {
  VECTOR(Point) points = {0};
  FOR_EACH (application, &polisher->problem->applications)
    VECTOR_PUSH(&points, (Point){application, polisher->start->values.items});
  VECTOR_SORT(&points, compare_points);
  for (int place = 1; place < points.count; place++) {
    const Application *first = points.items[place - 1].application,
                      *second = points.items[place].application;
    bool are_same = first->function == second->function;
    for (int i = 0; are_same && i < first->arguments.count; i++)
      are_same = keep_order(polisher, first->arguments.items[i], second->arguments.items[i]);
    if (are_same)
      keep_order(polisher, first->result, second->result);
  }
  VECTOR_FREE(&points);
}

static void load(Polisher *polisher) {
  const Problem *problem = polisher->problem;
  for (int i = 0; i < problem->monomials.count; i++) {
    simplex_add_variable(&polisher->simplex, problem->monomials.items[i].is_integer);
    rational_set(&simplex_variable(&polisher->simplex, i)->value.value,
                 polisher->start->values.items[i]);
  }
  VECTOR_EXTEND(&polisher->is_kept, problem->atoms.count);
  keep_clauses(polisher);
  keep_arrangement(polisher);
  for (int i = 0; i < problem->monomials.count; i++)
    if (problem->monomials.items[i].factors.count)
      linearise(polisher, i);
}

static bool is_integral(Polisher *polisher) {
  for (int variable = 0; variable < polisher->problem->monomials.count; variable++)
    if (is_fractional(&polisher->simplex, variable))
      return false;
  return true;
}

// If a relaxation has an integer point and no least value, its integer points have none either.
static void minimise(Polisher *polisher) {
  PrimalStatus status = simplex_minimise(&polisher->simplex, polisher->objective);
  if (status == PRIMAL_UNBOUNDED)
    extended_set(&polisher->reached, extended_infinity(-1));
  if (status != PRIMAL_OPTIMAL || !is_integral(polisher))
    return;
  const DeltaRational *least = simplex_value(&polisher->simplex, polisher->objective);
  assert(rational_sign(least->delta) >= 0);
  extended_set(&polisher->reached,
               (Extended){real_of(least->value), .epsilon = rational_sign(least->delta)});
  if (!polisher->best.values.count)
    assignment_copy(&polisher->best, polisher->start);
  simplex_read_values(&polisher->simplex, &polisher->best.values);
}

// With the integers held first, so that the reals reach their best whatever becomes of the rest.
static void minimise_in_stages(Polisher *polisher) {
  const Monomial *monomials = polisher->problem->monomials.items;
  int relaxed = polisher->simplex.bounds.count;
  for (int i = 0;
       i < polisher->problem->monomials.count && !monomials[polisher->objective].is_integer; i++)
    if (monomials[i].is_integer)
      hold(polisher, i);
  if (polisher->simplex.bounds.count > relaxed)
    minimise(polisher);
  simplex_retract(&polisher->simplex, relaxed);
  if (polisher->reached.infinity >= 0)
    minimise(polisher);
}

// The number that stands for the infinitesimal may be too large.
static bool is_improvement(Polisher *polisher) {
  Assignment *best = &polisher->best;
  return best->values.count &&
         rational_compare(best->values.items[polisher->objective],
                          polisher->start->values.items[polisher->objective]) <= 0 &&
         assignment_complete(best, polisher->problem);
}

Extended polish(const Problem *problem, int objective, const IntVector *held, Assignment *solution,
                Context *context) {
  Polisher polisher = {.problem = problem,
                       .objective = objective,
                       .start = solution,
                       .reached = extended_infinity(1)};
  simplex_init(&polisher.simplex, context);
  load(&polisher);
  FOR_EACH (variable, held)
    hold(&polisher, *variable);
  minimise_in_stages(&polisher);
  simplex_free(&polisher.simplex);
  if (is_improvement(&polisher))
    SWAP(*solution, polisher.best);
  else if (extended_is_real(polisher.reached))
    extended_set(&polisher.reached, extended_infinity(1));
  assignment_free(&polisher.best);
  rational_vector_free(&polisher.limits);
  VECTOR_FREE(&polisher.is_kept);
  return polisher.reached;
}
