#include "sls/sweep.h"

#include <math.h>

enum { HIGHEST_DEGREE = 12, TICKS_PER_POINT = 3 };
static const double LARGEST_VALUE = 0x1p52;

static int exponent_in(const Problem *problem, int monomial, int variable) {
  int exponent = monomial == variable;
  FOR_EACH (factor, &problem->monomials.items[monomial].factors)
    exponent += *factor == variable;
  return exponent;
}

// Returns the variable's exponent in the form, or 0 unless it has just one.
static int sole_exponent(const Problem *problem, const Linear *form, int variable) {
  int sole = 0;
  FOR_EACH (summand, form) {
    int exponent = exponent_in(problem, summand->variable, variable);
    if (exponent && sole && exponent != sole)
      return 0;
    sole = MAX(sole, exponent);
  }
  return sole;
}

static bool is_small(const Problem *problem) {
  int variables = 0;
  FOR_EACH (monomial, &problem->monomials) {
    variables += !monomial->factors.count;
    if (!monomial->is_integer || monomial->factors.count > HIGHEST_DEGREE)
      return false;
  }
  for (int boolean = 1; boolean < problem->atoms.count; boolean++)
    if (problem->atoms.items[boolean].relation == RELATION_NONE)
      return false;
  return variables >= 2 && variables <= MOST_SWEPT + 1;
}

// Sets the unknown to the variable of the highest exponent, which leaves the fewest candidates.
static const Atom *choose_equation(Sweep *sweep) {
  const Problem *problem = sweep->problem;
  const Atom *best = NULL;
  for (int i = 0; i < problem_clause_count(problem); i++) {
    Clause clause = problem_clause(problem, i);
    if (clause.count != 1 || clause.items[0] < 0 ||
        problem->atoms.items[clause.items[0]].relation != RELATION_EQUAL)
      continue;
    const Atom *atom = &problem->atoms.items[clause.items[0]];
    const Linear *form = &problem->forms.items[atom->form];
    for (int variable = 0; variable < problem->monomials.count; variable++) {
      int exponent = problem->monomials.items[variable].factors.count
                         ? 0
                         : sole_exponent(problem, form, variable);
      if (exponent <= sweep->exponent)
        continue;
      best = atom;
      sweep->unknown = variable;
      sweep->exponent = exponent;
    }
  }
  return best;
}

static Axis axis_of(const Problem *problem, int variable) {
  const Interval *domain = &problem->domains.items[variable];
  Axis axis = {variable, -LARGEST_VALUE, LARGEST_VALUE, 0};
  if (domain->finite[LOWER])
    axis.low = fmin(fmax(rational_to_double(domain->end[LOWER]), axis.low), axis.high);
  if (domain->finite[UPPER])
    axis.high = fmax(fmin(rational_to_double(domain->end[UPPER]), axis.high), axis.low);
  axis.home = fmin(fmax(0, axis.low), axis.high);
  return axis;
}

static void read_equation(Sweep *sweep, const Atom *equation) {
  const Problem *problem = sweep->problem;
  VECTOR_PUSH(&sweep->terms, (SweptTerm){.coefficient = -rational_to_double(equation->bound)});
  FOR_EACH (summand, &problem->forms.items[equation->form]) {
    SweptTerm term = {.coefficient = rational_to_double(summand->coefficient),
                      .has_unknown = exponent_in(problem, summand->variable, sweep->unknown)};
    for (int i = 0; i < sweep->axis_count; i++)
      term.exponents[i] = exponent_in(problem, summand->variable, sweep->axes[i].variable);
    VECTOR_PUSH(&sweep->terms, term);
  }
}

bool sweep_init(Sweep *sweep, const Problem *problem, Context *context) {
  *sweep = (Sweep){.problem = problem, .context = context, .done = -1};
  const Atom *equation = is_small(problem) ? choose_equation(sweep) : NULL;
  if (!equation)
    return false;
  for (int variable = 0; variable < problem->monomials.count; variable++) {
    if (variable == sweep->unknown || problem->monomials.items[variable].factors.count)
      continue;
    sweep->axes[sweep->axis_count] = axis_of(problem, variable);
    sweep->point[sweep->axis_count] = sweep->axes[sweep->axis_count].home;
    sweep->axis_count++;
  }
  read_equation(sweep, equation);
  assignment_init(&sweep->solution, problem);
  return true;
}

void sweep_free(Sweep *sweep) {
  VECTOR_FREE(&sweep->terms);
  assignment_free(&sweep->solution);
}

static double times_power(double product, double base, int exponent) {
  while (exponent-- > 0)
    product *= base;
  return product;
}

static bool solves_with(Sweep *sweep, double unknown) {
  const Problem *problem = sweep->problem;
  Rational *values = sweep->solution.values.items;
  rational_set(&values[sweep->unknown], rational_of((int64_t)unknown));
  for (int i = 0; i < sweep->axis_count; i++)
    rational_set(&values[sweep->axes[i].variable], rational_of((int64_t)sweep->point[i]));
  budget_spend(&sweep->context->budget,
               20 + 5 * (int64_t)(problem->monomials.count + problem->literals.count));
  return assignment_complete(&sweep->solution, problem);
}

static bool try_point(Sweep *sweep) {
  double parts[2] = {0};
  FOR_EACH (term, &sweep->terms) {
    double product = term->coefficient;
    for (int i = 0; i < sweep->axis_count; i++)
      product = times_power(product, sweep->point[i], term->exponents[i]);
    parts[term->has_unknown] += product;
  }
  budget_spend(&sweep->context->budget, TICKS_PER_POINT + sweep->terms.count / 2);
  double power = parts[1] != 0 ? -parts[0] / parts[1] : 0;
  double root = copysign(round(pow(fabs(power), 1.0 / sweep->exponent)), power);
  if (!(fabs(root) < LARGEST_VALUE) || times_power(parts[1], root, sweep->exponent) != -parts[0])
    return false;
  return solves_with(sweep, root) || (sweep->exponent % 2 == 0 && solves_with(sweep, -root));
}

static double box_end(const Axis *axis, double radius, Side side) {
  return side == LOWER ? fmax(axis->home - radius, axis->low)
                       : fmin(axis->home + radius, axis->high);
}

static bool is_done(const Sweep *sweep) {
  for (int i = 0; i < sweep->axis_count; i++)
    if (fabs(sweep->point[i] - sweep->axes[i].home) > sweep->done)
      return false;
  return true;
}

// Fails if the box was the whole domain.
static bool begin_next_box(Sweep *sweep) {
  bool grows = false;
  sweep->done = sweep->radius;
  sweep->radius += 1 + floor(sweep->radius / 8);
  for (int i = 0; i < sweep->axis_count; i++) {
    const Axis *axis = &sweep->axes[i];
    grows |= axis->home - sweep->done > axis->low || axis->home + sweep->done < axis->high;
    sweep->point[i] = box_end(axis, sweep->radius, LOWER);
  }
  return grows;
}

// Steps to the next point like an odometer. The first axis jumps over the inner box, which has been
// swept. Fails at the end of the domains.
static bool advance(Sweep *sweep) {
  if (is_done(sweep))
    sweep->point[0] = box_end(&sweep->axes[0], sweep->done, UPPER);
  for (int i = 0; i < sweep->axis_count; i++) {
    if (++sweep->point[i] <= box_end(&sweep->axes[i], sweep->radius, UPPER))
      return true;
    sweep->point[i] = box_end(&sweep->axes[i], sweep->radius, LOWER);
  }
  return begin_next_box(sweep);
}

Outcome sweep_run(Sweep *sweep) {
  while (!budget_wants_pause(&sweep->context->budget)) {
    if (try_point(sweep))
      return OUTCOME_SAT;
    if (!advance(sweep))
      return OUTCOME_GAVE_UP;
  }
  return OUTCOME_PAUSED;
}
