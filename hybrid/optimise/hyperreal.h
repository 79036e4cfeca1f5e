// A problem over numbers d * M + x + e * epsilon, where M is an infinite integer and epsilon is
// infinitesimal, written as formulas over the three parts.
//
// A model of these formulas is a model of the problem for every large M and small epsilon, so it
// stands for a sequence of models. The idea is that of the test points of virtual substitution
// (Loos and Weispfenning, Applying Linear Quantifier Elimination, 1993). For a linear problem,
// every limit of models is reached in this way. In a product, all factors but one must be ordinary
// numbers, which keeps the result in this form and loses the limits along curves.
#pragma once

#include "core/problem/problem.h"
#include "core/terms/terms.h"

// In descending order of magnitude.
typedef enum { PART_INFINITE, PART_STANDARD, PART_INFINITESIMAL, PARTS } Part;

typedef struct {
  Term parts[PARTS];
} Hyperreal;

typedef struct {
  Terms *terms;
  VECTOR(Hyperreal) values; // by monomial of the problem
  IntVector formulas;
} HyperrealProblem;

void hyperreal_problem_init(HyperrealProblem *lifted, const Problem *problem, Terms *terms);
void hyperreal_problem_free(HyperrealProblem *lifted);

// The formula that the number is at most, or at least, a rational.
Term hyperreal_bound(Terms *terms, Hyperreal number, Side side, Rational limit);
// Whether the problem can be lifted in this store. Hyperreals have no exponentials.
bool hyperreal_problem_exists(const Problem *problem, const Terms *terms);
