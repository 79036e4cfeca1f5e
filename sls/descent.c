#include "sls/descent.h"

#include <math.h>

enum { MOST_STEPS = 3000, MOST_TICKS = 5000000 };
// An inequality is pushed this far inside, so that rounding the values does no harm.
static const double MARGIN = 0.02;
static const double FIRST_RATE = 0.05, RATE_GROWTH = 1.1, RATE_SHRINKAGE = 0.5, MOMENTUM = 0.8;

typedef struct {
  Climber *climber;
  double *pulls;             // by form: the derivative of the penalty
  double *slopes, *velocity; // by monomial
  double worst;              // the largest error of a clause
} Descent;

// The change of its form that would make the literal hold with room; infinite if none can.
static double shortfall(const Climber *climber, Literal literal) {
  const Atom *atom = &climber->problem->atoms.items[literal_boolean(literal)];
  if (atom->relation == RELATION_NONE)
    return walk_holds(&climber->walk, literal) ? 0 : INFINITY;
  double gap = climber->bounds[literal_boolean(literal)] - climber->forms[atom->form];
  if (atom->relation == RELATION_EQUAL)
    return literal > 0 ? gap : 0;
  return (atom->relation == RELATION_AT_MOST) == (literal > 0) ? fmin(gap - MARGIN, 0)
                                                               : fmax(gap + MARGIN, 0);
}

// The sum over the clauses of the square of their least shortfall. Sets `pulls` and `worst`.
static double penalty(Descent *descent) {
  Climber *climber = descent->climber;
  double sum = descent->worst = 0;
  climber_evaluate(climber);
  memset(descent->pulls, 0, (size_t)climber->problem->forms.count * sizeof(double));
  for (int i = 0; i < climber->walk.clauses.count; i++) {
    Clause clause = walk_clause(&climber->walk, i);
    double least = INFINITY;
    int form = 0;
    FOR_EACH (literal, &clause) {
      double change = shortfall(climber, *literal);
      form = fabs(change) < fabs(least)
                 ? climber->problem->atoms.items[literal_boolean(*literal)].form
                 : form;
      least = fabs(change) < fabs(least) ? change : least;
    }
    descent->pulls[form] += least;
    descent->worst = fmax(descent->worst, fabs(least));
    sum += least * least;
  }
  budget_spend(&climber->walk.context->budget, climber->walk.literals.count);
  return sum;
}

// Passes the pulls from the forms to the monomials, and from those to their factors.
static void find_slopes(Descent *descent) {
  const Climber *climber = descent->climber;
  const Problem *problem = climber->problem;
  const double *coefficient = climber->coefficients;
  memset(descent->slopes, 0, (size_t)problem->monomials.count * sizeof(double));
  for (int form = 0; form < problem->forms.count; form++)
    FOR_EACH (summand, &problem->forms.items[form])
      descent->slopes[summand->variable] += descent->pulls[form] * *coefficient++;
  for (int product = 0; product < problem->monomials.count; product++) {
    const IntVector *factors = &problem->monomials.items[product].factors;
    FOR_EACH (factor, factors) {
      double slope = descent->slopes[product];
      FOR_EACH (other, factors)
        slope *= other == factor ? 1 : climber->values[*other];
      descent->slopes[*factor] += slope;
    }
    budget_spend(&climber->walk.context->budget, 1 + (int64_t)factors->count * factors->count / 4);
  }
}

static bool is_movable(const Climber *climber, int variable) {
  return climber->variables.items[variable].ranges.count &&
         !climber->problem->monomials.items[variable].is_integer;
}

static bool run(Descent *descent) {
  Climber *climber = descent->climber;
  Budget *budget = &climber->walk.context->budget;
  uint64_t end = budget->ticks + MOST_TICKS;
  double rate = FIRST_RATE, last = INFINITY;
  for (int step = 0; step < MOST_STEPS && budget->ticks < end && !budget_expired(budget); step++) {
    double present = penalty(descent);
    if (!isfinite(present) || descent->worst < MARGIN / 8)
      return isfinite(present);
    bool improves = present < last;
    rate *= improves ? RATE_GROWTH : RATE_SHRINKAGE;
    last = present;
    find_slopes(descent);
    for (int i = 0; i < climber->variables.count; i++) {
      descent->velocity[i] =
          improves * MOMENTUM * descent->velocity[i] + fmax(fmin(rate * descent->slopes[i], 1), -1);
      climber->values[i] += is_movable(climber, i) ? descent->velocity[i] : 0;
    }
  }
  return false;
}

bool climber_descend(Climber *climber) {
  int count = climber->variables.count, movable = 0;
  double *start = ALLOCATE(double, count);
  Descent descent = {climber, ALLOCATE(double, climber->problem->forms.count),
                     ALLOCATE(double, count), ALLOCATE(double, count), 0};
  memcpy(start, climber->values, (size_t)count * sizeof(double));
  // The start is perturbed, since a symmetric point, such as all zeros, has no slope.
  for (int i = 0; i < count; i++) {
    movable += is_movable(climber, i);
    if (is_movable(climber, i))
      climber->values[i] += random_between(&climber->walk.context->random, -500, 500) / 1000.0;
  }
  bool arrived = movable > 1 && climber->problem->forms.count && run(&descent);
  if (!arrived)
    memcpy(climber->values, start, (size_t)count * sizeof(double));
  free(start);
  free(descent.pulls);
  free(descent.slopes);
  free(descent.velocity);
  return arrived;
}
