// Small random integer problems, and brute force as their oracle.
#pragma once

#include "core/context.h"
#include "core/problem/problem.h"

#include <criterion/criterion.h>

// Unit clauses keep each of the variables within -DOMAIN_RADIUS..DOMAIN_RADIUS.
enum { PROBLEM_VARIABLES = 3, PROBLEM_BOOLEANS = 2, DOMAIN_RADIUS = 3 };

void random_problem(Problem *problem, uint64_t seed, int highest_degree);
// Each variable has a radius of its own.
void random_problem_within(Problem *problem, uint64_t seed, int highest_degree,
                           const int radii[PROBLEM_VARIABLES]);
// Two of the variables can trade places, but for so many further clauses.
void symmetric_problem(Problem *problem, uint64_t seed, int other_clauses);
// The points of a random problem's box are numbered from 0. Fails past the last.
bool set_point(Assignment *assignment, const Problem *problem, int number);
bool has_solution(const Problem *problem);

// Default options and no limits. It must stay in place.
typedef struct {
  Options options;
  Statistics statistics;
  Context context;
} TestContext;

Context *test_context(TestContext *test);
