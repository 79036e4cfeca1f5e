#include "sls/hill_climbing.h"
#include "tests/support/problems.h"
#include "tests/support/scripts.h"

#include <math.h>

// b and x = y^2, as in Example 2 of Lipparini et al.
static void example_problem(Problem *problem) {
  problem_init(problem);
  Linear form = {0};
  int x = problem_add_variable(problem, true), y = problem_add_variable(problem, true);
  linear_add(&form, rational_of(1), x);
  linear_add(&form, rational_of(-1), problem_add_product(problem, (int[]){y, y}, 2));
  problem_add_clause(problem, (Literal[]){problem_add_boolean(problem)}, 1);
  problem_add_clause(problem,
                     (Literal[]){problem_add_atom(problem, problem_add_form(problem, &form),
                                                  RELATION_EQUAL, rational_of(0))},
                     1);
  linear_free(&form);
}

// The value that y reaches from 1, with x fixed.
static double climb(double x, const Range *ranges, int count) {
  static const signed char unassigned[3] = {0};
  TestContext test;
  Problem problem;
  Climber climber;
  example_problem(&problem);
  climber_init(&climber, &problem, test_context(&test));
  climber_load(&climber, unassigned);
  climber.values[0] = x;
  climber.values[1] = 1;
  for (int i = 0; i < count; i++)
    VECTOR_PUSH(&climber.variables.items[1].ranges, ranges[i]);
  climber_run(&climber, unassigned);
  cr_expect(walk_holds(&climber.walk, 1) && climber.values[0] == x);
  double y = climber.values[1];
  climber_free(&climber);
  problem_free(&problem);
  return y;
}

Test(hill_climbing, flips_and_climbs_to_a_zero) {
  cr_expect_eq(climb(4, &(Range){-INFINITY, INFINITY, 0}, 1), 2);
}

// Steps of 1 would run out of evaluations.
Test(hill_climbing, accelerates) {
  cr_expect_float_eq(climb(1e10, &(Range){0, INFINITY, 0}, 1), 1e5, 2e4);
}

Test(hill_climbing, jumps_between_feasible_intervals_and_stays_inside) {
  cr_expect_eq(climb(400, (const Range[]){{0, 2, 0}, {5, 6, 5}, {17, 19, 17}}, 3), 19);
}

// Ten unit vectors in space, no two closer than 60 degrees.
Test(descent, leads_mcsat_to_points_on_a_sphere) {
  Text script = {0};
  for (int i = 0; i < 10; i++) {
    text_format(&script, "(declare-const x%d Real)(declare-const y%d Real)(declare-const z%d Real)",
                i, i, i);
    text_format(&script, "(assert (= (+ (* x%d x%d) (* y%d y%d) (* z%d z%d)) 1))", i, i, i, i, i,
                i);
    for (int j = 0; j < i; j++)
      text_format(&script, "(assert (<= (+ (* x%d x%d) (* y%d y%d) (* z%d z%d)) 0.5))", i, j, i, j,
                  i, j);
  }
  text_append(&script, "(set-option :engine mcsat)(check-sat)");
  Tandem *solver = tandem_new();
  cr_expect_str_eq(run_script(solver, text_string(&script)), "sat\n");
  cr_expect(solver->statistics.hill_climbs >= 1 && solver->statistics.hill_climbs <= 3, "%d",
            (int)solver->statistics.hill_climbs);
  tandem_delete(solver);
  VECTOR_FREE(&script);
}
