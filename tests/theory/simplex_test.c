// The simplex against Fourier-Motzkin elimination. Its own checks of the tableau and of every
// explanation run too, as assertions.
#include "tests/support/problems.h"
#include "theory/simplex/verify.h"

enum { DIMENSION = 3, FORMS = 6, MOST_BOUNDS = 9 };

// coefficients * x <= limit
typedef struct {
  int64_t coefficients[DIMENSION], limit;
  bool is_strict;
} HalfSpace;

typedef VECTOR(HalfSpace) HalfSpaces;

static HalfSpace cancel(const HalfSpace *above, const HalfSpace *below, int variable) {
  int64_t a = -below->coefficients[variable], b = above->coefficients[variable];
  HalfSpace sum = {.limit = a * above->limit + b * below->limit,
                   .is_strict = above->is_strict || below->is_strict};
  for (int i = 0; i < DIMENSION; i++)
    sum.coefficients[i] = a * above->coefficients[i] + b * below->coefficients[i];
  return sum;
}

static bool is_feasible(const HalfSpace *given, int count, int variable) {
  HalfSpaces rest = {0};
  bool feasible = true;
  for (int i = 0; i < count; i++) {
    if (variable == DIMENSION)
      feasible &= given[i].limit >= given[i].is_strict;
    else if (given[i].coefficients[variable] == 0)
      VECTOR_PUSH(&rest, given[i]);
    else
      for (int j = 0; j < count; j++)
        if (given[i].coefficients[variable] > 0 && given[j].coefficients[variable] < 0)
          VECTOR_PUSH(&rest, cancel(&given[i], &given[j], variable));
  }
  feasible = variable == DIMENSION ? feasible : is_feasible(rest.items, rest.count, variable + 1);
  VECTOR_FREE(&rest);
  return feasible;
}

static int add_random_form(Simplex *simplex, Random *random) {
  Linear form = {0};
  Rational divisor = {0};
  while (!form.count) {
    for (int i = 0; i < DIMENSION; i++)
      linear_add(&form, rational_of(random_between(random, -3, 3)), i);
    linear_normalise(&form);
  }
  linear_make_primitive(&form, &divisor);
  int variable = simplex_name(simplex, &form);
  linear_free(&form);
  return variable;
}

// The cause of a bound is 1 + its place among the half-spaces.
static bool assert_random_bound(Simplex *simplex, Random *random, int variable,
                                HalfSpaces *spaces) {
  Side side = (Side)random_below(random, 2);
  int limit = random_between(random, -4, 4);
  HalfSpace space = {.limit = (int64_t)side_sign(side) * limit,
                     .is_strict = random_below(random, 3) == 0};
  Linear sum = {0};
  simplex_expand(simplex, &sum, rational_of(side_sign(side)), variable);
  FOR_EACH (summand, &sum)
    space.coefficients[summand->variable] = summand->coefficient.numerator;
  linear_free(&sum);
  VECTOR_PUSH(spaces, space);
  DeltaRational bound = {rational_of(limit), rational_of(space.is_strict ? -side_sign(side) : 0)};
  return simplex_assert(simplex, variable, side, &bound, spaces->count);
}

static bool conflict_is_infeasible(const Simplex *simplex, const HalfSpaces *spaces) {
  HalfSpace chosen[MOST_BOUNDS];
  for (int i = 0; i < simplex->conflict.count; i++)
    chosen[i] = spaces->items[simplex->conflict.items[i] - 1];
  return !is_feasible(chosen, simplex->conflict.count, 0);
}

static int assert_and_retract(Context *context) {
  Simplex simplex;
  HalfSpaces spaces = {0};
  int forms[FORMS], bound_counts[MOST_BOUNDS], conflicts = 0;
  simplex_init(&simplex, context);
  for (int i = 0; i < DIMENSION; i++)
    simplex_add_variable(&simplex, false);
  for (int i = 0; i < FORMS; i++)
    forms[i] = add_random_form(&simplex, &context->random);
  for (int step = 0; step < 60; step++) {
    bound_counts[spaces.count] = simplex.bounds.count;
    bool feasible = assert_random_bound(&simplex, &context->random,
                                        forms[random_below(&context->random, FORMS)], &spaces) &&
                    simplex_check(&simplex) == SIMPLEX_FEASIBLE;
    cr_assert_eq(feasible, is_feasible(spaces.items, spaces.count, 0));
    cr_assert(feasible ? simplex_is_consistent(&simplex)
                       : conflict_is_infeasible(&simplex, &spaces));
    conflicts += !feasible;
    if (!feasible || spaces.count == MOST_BOUNDS) {
      spaces.count = random_below(&context->random, spaces.count);
      simplex_retract(&simplex, bound_counts[spaces.count]);
    }
  }
  simplex_free(&simplex);
  VECTOR_FREE(&spaces);
  return conflicts;
}

Test(simplex, agrees_with_fourier_motzkin) {
  TestContext test;
  Context *context = test_context(&test);
  int conflicts = 0;
  for (int round = 0; round < 400; round++) {
    test.options.exact_simplex_ticks = round % 2 ? 1000000 : round % 20;
    conflicts += assert_and_retract(context);
  }
  cr_expect(conflicts > 1000 && test.statistics.basis_jumps > 100 && test.statistics.pivots > 1000);
}
