#include "core/problem/digest.h"
#include "tests/support/problems.h"

enum { KINDS_OF_CHANGE = 10 };

static void change(Problem *problem, int what) {
  switch (what) {
  case 0:
    VECTOR_LAST(&problem->literals) *= -1;
    break;
  case 1:
    problem->clause_ends.items[0]++;
    break;
  case 2:
    VECTOR_LAST(&problem->atoms).bound.numerator++;
    break;
  case 3:
    VECTOR_LAST(&problem->atoms).relation = RELATION_AT_LEAST;
    break;
  case 4:
    VECTOR_LAST(&problem->monomials).factors.items[0] = 0;
    break;
  case 5:
    problem->monomials.items[0].is_integer = false;
    break;
  case 6:
    problem->domains.items[0].end[UPPER].numerator++;
    break;
  case 7:
    applications_add(&problem->applications, 0, &(IntVector){(int[]){0}, 1, 1}, 1);
    break;
  case 8:
    problem->is_partial = true;
    break;
  default:
    VECTOR_LAST(&problem->forms).items[0].coefficient.numerator++;
  }
}

Test(digest, changes_with_every_part_and_with_nothing_else) {
  for (int seed = 0; seed < 200; seed++) {
    Problem problem, other;
    random_problem(&problem, (uint64_t)seed, 2);
    random_problem(&other, (uint64_t)seed, 2);
    cr_assert_eq(problem_digest(&other), problem_digest(&problem));
    change(&other, seed % KINDS_OF_CHANGE);
    cr_assert_neq(problem_digest(&other), problem_digest(&problem), "seed %d", seed);
    problem_free(&other);
    problem_free(&problem);
  }
}

Test(digest, tells_long_numbers_apart) {
  int64_t digests[2];
  for (int i = 0; i < 2; i++) {
    Problem problem;
    random_problem(&problem, 0, 2);
    rational_multiply(&VECTOR_LAST(&problem.atoms).bound, rational_of(INT64_MAX),
                      rational_of(INT64_MAX - i));
    digests[i] = problem_digest(&problem);
    problem_free(&problem);
  }
  cr_expect_neq(digests[0], digests[1]);
}
