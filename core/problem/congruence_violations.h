// Where an assignment gives a function two results at one point, and the lemmas of Ackermann that
// forbid it. A lemma is made only for a pair of applications that violates congruence.
#pragma once

#include "core/problem/problem.h"
#include "core/terms/model.h"

typedef struct {
  const Application *first, *second;
} CongruenceViolation;

typedef VECTOR(CongruenceViolation) CongruenceViolations;

// Pairs each application with the first at the same point, if their results differ.
CongruenceViolations find_violations(const Applications *applications,
                                     const Assignment *assignment);
// Sets `lemma` to a clause that forbids the violation, over the literals that `equality` gives.
void ackermann_lemma(CongruenceViolation violation,
                     Literal (*equality)(void *client, int left, int right), void *client,
                     IntVector *lemma);

bool assignment_is_congruent(const Assignment *assignment, const Problem *problem);
// Adds the lemmas for all violations of the assignment.
void problem_forbid_violations(Problem *problem, const Assignment *assignment);

// Enters the application's result in the model, for the function of this ordinal.
void application_tabulate(const Application *application, const Assignment *assignment,
                          int function, Model *model);
