// Small random integer problems, and brute force as their oracle.
#pragma once

#include "core/context.h"
#include "core/problem/problem.h"

#include <criterion/criterion.h>

// Unit clauses keep each of the variables within -DOMAIN_RADIUS..DOMAIN_RADIUS.
enum { PROBLEM_VARIABLES = 3, PROBLEM_BOOLEANS = 2, DOMAIN_RADIUS = 3 };

void random_problem(Problem *problem, uint64_t seed, int highest_degree);
bool has_solution(const Problem *problem);

// Default options and no limits. It must stay in place.
typedef struct {
  Options options;
  Statistics statistics;
  Context context;
} TestContext;

Context *test_context(TestContext *test);
