// The simplex against Fourier-Motzkin elimination. Its own checks of the tableau and of every
// explanation run too, as assertions.
#include "tests/support/problems.h"
#include "tests/support/scripts.h"
#include "theory/simplex/feasibility.h"
#include "theory/simplex/peeling.h"
#include "theory/simplex/self_checks.h"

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

// With a limit, a first try may run out of ticks at any step. The next must not be misled by it.
static bool check_twice(Simplex *simplex, int most_ticks) {
  Context *context = simplex->context;
  if (most_ticks) {
    context->budget =
        budget_start((Limits){.ticks = (uint64_t)random_between(&context->random, 1, most_ticks)});
    SimplexStatus status = simplex_check(simplex);
    context->budget = budget_start((Limits){0});
    if (status != SIMPLEX_OUT_OF_TIME)
      return status == SIMPLEX_FEASIBLE;
    context->statistics->restarts++;
  }
  return simplex_check(simplex) == SIMPLEX_FEASIBLE;
}

static int assert_and_retract(Context *context, int most_ticks) {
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
                    check_twice(&simplex, most_ticks);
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
    conflicts += assert_and_retract(context, 0);
  }
  cr_expect(conflicts > 1000 && test.statistics.basis_jumps > 100 && test.statistics.pivots > 1000);
}

Test(simplex, a_check_that_is_cut_short_leaves_it_sound) {
  TestContext test;
  Context *context = test_context(&test);
  for (int round = 0; round < 600; round++) {
    test.options.exact_simplex_ticks = round % 2 ? 1000000 : round % 20;
    assert_and_retract(context, 10 + round % 150);
  }
  cr_expect_gt(test.statistics.restarts, 1000);
}

// Bounds a combination so that the move of its last variable toward `side` can satisfy it.
static void assert_triangular_bound(Simplex *simplex, Random *random, int last, Side side) {
  Linear form = {0};
  Rational divisor = {0};
  linear_add(&form, rational_of(random_below(random, 2) ? 1 : -2), random_below(random, last));
  linear_add(&form, rational_of(random_between(random, 1, 3)), last);
  linear_normalise(&form);
  linear_make_primitive(&form, &divisor);
  Side bounded = side_scaled(side_opposite(side), rational_sign(divisor));
  DeltaRational limit = {rational_of(random_between(random, -9, 9)),
                         rational_of(random_below(random, 2) ? -side_sign(bounded) : 0)};
  cr_assert(simplex_assert(simplex, simplex_name(simplex, &form), bounded, &limit, 1));
  linear_free(&form);
}

Test(simplex, peeling_solves_triangular_systems_without_a_pivot) {
  enum { COUNT = 12 };
  TestContext test;
  Context *context = test_context(&test);
  for (int round = 0; round < 300; round++) {
    Simplex simplex;
    simplex_init(&simplex, context);
    for (int i = 0; i < COUNT; i++)
      simplex_add_variable(&simplex, i % 2);
    for (int i = 2; i < 2 * COUNT; i++)
      assert_triangular_bound(&simplex, &context->random, i / 2, (Side)(round >> (i / 2 % 8) & 1));
    cr_assert(simplex_peel(&simplex));
    cr_assert(simplex_check(&simplex) == SIMPLEX_FEASIBLE && simplex_is_consistent(&simplex));
    for (int i = 1; i < COUNT; i += 2)
      cr_assert(delta_is_integer(simplex_value(&simplex, i)));
    simplex_free(&simplex);
  }
  cr_expect_eq(test.statistics.pivots, 0);
}

Test(simplex, a_long_chain_needs_few_pivots) {
  enum { LENGTH = 5000 };
  Tandem *solver = tandem_new();
  Text script = {0};
  text_append(&script, "(declare-const v0 Real)(assert (> v0 0))");
  for (int i = 1; i <= LENGTH; i++)
    text_format(&script, "(declare-const v%d Real)(assert (< v%d v%d 1))", i, i - 1, i);
  text_append(&script, "(check-sat)");
  cr_expect_str_eq(run_script(solver, text_string(&script)), "sat\n");
  cr_expect_lt(solver->statistics.pivots, LENGTH / 2);
  VECTOR_FREE(&script);
  tandem_delete(solver);
}
