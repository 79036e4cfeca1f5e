// Gives the meaning of applications to an engine that ignores it. The engine solves the problem as
// if their results were free, and the lemmas that its solution breaks are added to the problem.
#pragma once

#include "core/context.h"
#include "core/problem/problem.h"

// Whether the assignment obeys all applications. It also fails if the budget expires.
bool assignment_obeys_applications(const Assignment *assignment, const Problem *problem,
                                   Budget *budget);

// Adds lemmas against an assignment that does not, and says whether it has found any.
bool problem_refine(Problem *problem, const Assignment *assignment, Context *context);
