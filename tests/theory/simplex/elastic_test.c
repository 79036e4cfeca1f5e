#include "tests/support/problems.h"
#include "theory/simplex/elastic.h"

#include <math.h>

// In the plane, the sum of infeasibilities is least where two limits cross, so all can be tried.
enum { FORMS = 8 };
static const int NORMALS[FORMS][2] = {{1, 0},  {0, 1}, {1, 1},   {1, -1},
                                      {2, -3}, {5, 1}, {1, 200}, {7, -4}};

typedef struct {
  double of[FORMS][2];
} PlaneLimits;

static void plane_problem(Problem *problem) {
  problem_init(problem);
  problem_add_variable(problem, false);
  problem_add_variable(problem, false);
  for (int form = 0; form < FORMS; form++) {
    Linear sum = {0};
    for (int variable = 0; variable < 2; variable++)
      linear_add(&sum, rational_of(NORMALS[form][variable]), variable);
    linear_normalise(&sum);
    problem_add_form(problem, &sum);
    linear_free(&sum);
  }
}

static double sum_at(const Elastic *elastic, const PlaneLimits *limits, double x, double y) {
  double sum = 0;
  for (int form = 0; form < FORMS; form++) {
    double value = NORMALS[form][0] * x + NORMALS[form][1] * y;
    sum += elastic_variable(elastic, form)->weight / elastic_scale(elastic, form) *
           (fmax(0, limits->of[form][LOWER] - value) + fmax(0, value - limits->of[form][UPPER]));
  }
  return sum;
}

// An infinite limit stands for a line through the origin, so that there always are crossings.
static double least_sum(const Elastic *elastic, const PlaneLimits *limits) {
  double least = INFINITY;
  for (int first = 0; first < 2 * FORMS; first++) {
    for (int second = 0; second / 2 < first / 2; second++) {
      const int *a = NORMALS[first / 2], *b = NORMALS[second / 2];
      double p = limits->of[first / 2][first % 2], q = limits->of[second / 2][second % 2];
      p = isinf(p) ? 0 : p;
      q = isinf(q) ? 0 : q;
      double determinant = a[0] * b[1] - a[1] * b[0];
      least = fmin(least, sum_at(elastic, limits, (p * b[1] - q * a[1]) / determinant,
                                 (q * a[0] - p * b[0]) / determinant));
    }
  }
  return least;
}

static void change_limits(Elastic *elastic, PlaneLimits *limits, Random *random) {
  int form = random_below(random, FORMS);
  for (Side side = LOWER; side <= UPPER; side++)
    limits->of[form][side] =
        side_sign(side) * (random_below(random, 2) ? HUGE_VAL : random_between(random, -4, 8));
  elastic_set_limits(elastic, form, limits->of[form][LOWER], limits->of[form][UPPER]);
}

static bool is_near(double left, double right) {
  return fabs(left - right) < 1e-4 * (1 + right);
}

Test(elastic, agrees_with_brute_force_through_changes_cutoffs_and_undos) {
  Problem problem;
  plane_problem(&problem);
  int feasible = 0, cut_short = 0;
  for (int seed = 0; seed < 50; seed++) {
    TestContext test;
    Random random = {(uint64_t)seed};
    Elastic elastic;
    cr_assert(elastic_init(&elastic, &problem, test_context(&test)));
    PlaneLimits limits, committed;
    for (int i = 0; i < 2 * FORMS; i++)
      committed.of[i / 2][i % 2] = side_sign((Side)(i % 2)) * HUGE_VAL;
    for (int round = 0; round < 100; round++) {
      if (round % 25 == 0)
        elastic_restart(&elastic, random_fraction(&random));
      limits = committed;
      for (int count = random_between(&random, 0, 3); count > 0; count--)
        change_limits(&elastic, &limits, &random);
      double expected = least_sum(&elastic, &limits), cutoff = 20 * random_fraction(&random);
      double found = elastic_minimise(&elastic, cutoff);
      if (found > cutoff) {
        cr_assert(found < expected || is_near(found, expected), "seed %d round %d", seed, round);
        cut_short += !is_near(found, expected);
        elastic_undo(&elastic);
        continue;
      }
      double at_values =
          sum_at(&elastic, &limits, elastic_value(&elastic, 0), elastic_value(&elastic, 1));
      cr_assert(is_near(found, expected) && is_near(at_values, expected), "seed %d round %d", seed,
                round);
      feasible += expected == 0;
      elastic_commit(&elastic);
      committed = limits;
    }
    elastic_free(&elastic);
  }
  cr_expect(feasible > 200 && cut_short > 50, "%d, %d", feasible, cut_short);
  problem_free(&problem);
}
