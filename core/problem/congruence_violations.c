#include "core/problem/congruence_violations.h"

#include "core/problem/atom_index.h"

static bool are_equal(const Assignment *assignment, int left, int right) {
  return real_compare(assignment_value(assignment, left), assignment_value(assignment, right)) == 0;
}

static bool are_at_one_point(const Assignment *assignment, const Application *left,
                             const Application *right) {
  bool same = left->function == right->function;
  for (int i = 0; same && i < left->arguments.count; i++)
    same = are_equal(assignment, left->arguments.items[i], right->arguments.items[i]);
  return same;
}

CongruenceViolations find_violations(const Applications *applications,
                                     const Assignment *assignment) {
  CongruenceViolations violations = {0};
  HashIndex points = {0};
  FOR_EACH (application, applications) {
    uint32_t hash = (uint32_t)application->function;
    FOR_EACH (argument, &application->arguments)
      hash = hash_combine(hash, real_hash(assignment_value(assignment, *argument)));
    const Application *first = NULL;
    HASH_INDEX_FOR_MATCHES (slot, &points, hash)
      if (are_at_one_point(assignment, &applications->items[slot->id], application))
        first = &applications->items[slot->id];
    if (!first)
      hash_index_insert(&points, hash, (int)(application - applications->items));
    else if (!are_equal(assignment, first->result, application->result))
      VECTOR_PUSH(&violations, (CongruenceViolation){first, application});
  }
  hash_index_free(&points);
  return violations;
}

void ackermann_lemma(CongruenceViolation violation,
                     Literal (*equality)(void *client, int left, int right), void *client,
                     IntVector *lemma) {
  lemma->count = 0;
  for (int i = 0; i < violation.first->arguments.count; i++)
    if (violation.first->arguments.items[i] != violation.second->arguments.items[i])
      VECTOR_PUSH(lemma, -equality(client, violation.first->arguments.items[i],
                                   violation.second->arguments.items[i]));
  VECTOR_PUSH(lemma, equality(client, violation.first->result, violation.second->result));
  lemma->count = sort_unique_ints(lemma->items, lemma->count);
}

bool assignment_is_congruent(const Assignment *assignment, const Problem *problem) {
  CongruenceViolations violations = find_violations(&problem->applications, assignment);
  bool is_congruent = !violations.count;
  VECTOR_FREE(&violations);
  return is_congruent;
}

static Literal find_equality(void *index, int left, int right) {
  return atom_index_equality(index, left, right);
}

void problem_forbid_violations(Problem *problem, const Assignment *assignment) {
  CongruenceViolations violations = find_violations(&problem->applications, assignment);
  IntVector lemma = {0};
  AtomIndex index;
  atom_index_init(&index, problem);
  FOR_EACH (violation, &violations) {
    ackermann_lemma(*violation, find_equality, &index, &lemma);
    problem_add_clause(problem, lemma.items, lemma.count);
  }
  atom_index_free(&index);
  VECTOR_FREE(&lemma);
  VECTOR_FREE(&violations);
}

void application_tabulate(const Application *application, const Assignment *assignment,
                          int function, Model *model) {
  RealVector point = {0};
  FOR_EACH (argument, &application->arguments)
    VECTOR_PUSH(&point, assignment_value(assignment, *argument));
  model_set_entry(model, function, point.items, point.count,
                  assignment_value(assignment, application->result));
  VECTOR_FREE(&point);
}
