#include "core/symmetry/symmetry.h"
#include "tests/support/problems.h"

typedef VECTOR(SharedLiterals) Cubes;

static void keep_cube(void *client, const SharedLiterals *cube) {
  Cubes *cubes = client;
  VECTOR_PUSH(cubes, (SharedLiterals){0});
  FOR_EACH (shared, cube)
    VECTOR_PUSH(&VECTOR_LAST(cubes), *shared);
}

static bool lies_in_one(const Cubes *cubes, const Assignment *point) {
  FOR_EACH (cube, cubes) {
    bool lies = true;
    FOR_EACH (shared, cube)
      lies &= shared_literal_holds(*shared, point);
    if (lies)
      return true;
  }
  return false;
}

// Counts the solutions, and those of them that are kept.
static void count_solutions(const Problem *problem, int *all, int *kept) {
  Cubes cubes = {0};
  Budget budget = budget_start((Limits){0});
  break_symmetries(problem, &budget, keep_cube, &cubes);
  Assignment point;
  assignment_init(&point, problem);
  *all = *kept = 0;
  for (int number = 0; set_point(&point, problem, number); number++) {
    bool solves = assignment_complete(&point, problem);
    *all += solves;
    *kept += solves && !lies_in_one(&cubes, &point);
  }
  assignment_free(&point);
  FOR_EACH (cube, &cubes)
    VECTOR_FREE(cube);
  VECTOR_FREE(&cubes);
}

Test(symmetry, keeps_a_solution_and_drops_its_images) {
  int reduced = 0, satisfiable = 0;
  for (uint64_t seed = 0; seed < 300; seed++) {
    Problem problem;
    int all, kept;
    symmetric_problem(&problem, seed, 0);
    count_solutions(&problem, &all, &kept);
    cr_assert_eq(kept > 0, all > 0, "seed %d", (int)seed);
    satisfiable += all > 0;
    reduced += kept < all;
    problem_free(&problem);
  }
  cr_expect(satisfiable > 60 && reduced > satisfiable * 9 / 10, "%d of %d", reduced, satisfiable);
}

Test(symmetry, is_not_seen_where_other_clauses_spoil_it) {
  int untouched = 0;
  for (uint64_t seed = 0; seed < 300; seed++) {
    Problem problem;
    int all, kept;
    symmetric_problem(&problem, seed, 2);
    count_solutions(&problem, &all, &kept);
    cr_assert_eq(kept > 0, all > 0, "seed %d", (int)seed);
    untouched += all > 0 && kept == all;
    problem_free(&problem);
  }
  cr_expect_gt(untouched, 30);
}
