#include "core/problem/refinement.h"

#include "core/problem/array_violations.h"
#include "core/problem/atom_index.h"
#include "core/problem/congruence_violations.h"
#include "core/problem/exponential_lemmas.h"

bool assignment_obeys_applications(const Assignment *assignment, const Problem *problem,
                                   Budget *budget) {
  CongruenceViolations functions = find_violations(&problem->applications, assignment);
  ArrayViolations arrays;
  array_violations_find(&arrays, problem, assignment, budget);
  bool obeys = !functions.count && !array_violations_count(&arrays);
  FOR_EACH (application, &problem->applications)
    obeys = obeys && !exponential_is_wrong(application, assignment, budget);
  VECTOR_FREE(&functions);
  array_violations_free(&arrays);
  return obeys && !budget->expiry;
}

typedef struct {
  AtomIndex index;
  Reason reason;
} Receiver;

static Literal find_equality(void *receiver, int left, int right) {
  return atom_index_equality(&((Receiver *)receiver)->index, left, right);
}

static Literal find_bound(void *receiver, Linear *sum, Side side, Rational limit) {
  return atom_index_compare(&((Receiver *)receiver)->index, sum, side, limit);
}

static void add_clause(void *client, IntVector *clause) {
  Receiver *receiver = client;
  Problem *problem = receiver->index.problem;
  if (problem->meanings.proof)
    state_clause(problem, (Clause){clause->items, clause->count}, &receiver->reason);
  problem_add_clause(problem, clause->items, clause->count);
}

bool problem_refine(Problem *problem, const Assignment *assignment, Context *context) {
  Statistics *statistics = context->statistics;
  Budget *budget = &context->budget;
  int clauses = problem_clause_count(problem);
  Receiver receiver = {0};
  atom_index_init(&receiver.index, problem);
  LemmaSink sink = {find_equality, find_bound, add_clause,
                    &receiver,     problem,    problem->meanings.proof ? &receiver.reason : NULL};
  CongruenceViolations functions = find_violations(&problem->applications, assignment);
  FOR_EACH (violation, &functions)
    forbid_violation(*violation, &sink);
  statistics->congruence_lemmas += (uint64_t)functions.count;
  ArrayViolations arrays;
  array_violations_find(&arrays, problem, assignment, budget);
  statistics->array_lemmas += (uint64_t)array_violations_forbid(&arrays, &sink, 0, budget);
  FOR_EACH (application, &problem->applications)
    if (exponential_is_wrong(application, assignment, budget))
      statistics->exponential_lemmas +=
          (uint64_t)exponential_forbid(problem, application, assignment, &sink, budget);
  array_violations_free(&arrays);
  VECTOR_FREE(&functions);
  atom_index_free(&receiver.index);
  reason_free(&receiver.reason);
  return problem_clause_count(problem) > clauses;
}
