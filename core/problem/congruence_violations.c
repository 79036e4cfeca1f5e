#include "core/problem/congruence_violations.h"

#include "core/support/hash_index.h"

static bool are_at_one_point(const Assignment *assignment, const Application *left,
                             const Application *right) {
  bool same = left->function == right->function;
  for (int i = 0; same && i < left->arguments.count; i++)
    same = assignment_equates(assignment, left->arguments.items[i], right->arguments.items[i]);
  return same;
}

CongruenceViolations find_violations(const Applications *applications,
                                     const Assignment *assignment) {
  CongruenceViolations violations = {0};
  HashIndex points = {0};
  FOR_EACH (application, applications) {
    if (application->interpretation.operation != OPERATION_UNINTERPRETED)
      continue;
    uint32_t hash = (uint32_t)application->function;
    FOR_EACH (argument, &application->arguments)
      hash = hash_combine(hash, real_hash(assignment_value(assignment, *argument)));
    const Application *first = NULL;
    HASH_INDEX_FOR_MATCHES (slot, &points, hash)
      if (are_at_one_point(assignment, &applications->items[slot->id], application))
        first = &applications->items[slot->id];
    if (!first)
      hash_index_insert(&points, hash, (int)(application - applications->items));
    else if (!assignment_equates(assignment, first->result, application->result))
      VECTOR_PUSH(&violations, (CongruenceViolation){first, application});
  }
  hash_index_free(&points);
  return violations;
}

void forbid_violation(CongruenceViolation violation, const LemmaSink *sink) {
  IntVector lemma = {0};
  for (int i = 0; i < violation.first->arguments.count; i++)
    if (violation.first->arguments.items[i] != violation.second->arguments.items[i])
      VECTOR_PUSH(&lemma, -sink->equality(sink->client, violation.first->arguments.items[i],
                                          violation.second->arguments.items[i]));
  VECTOR_PUSH(&lemma,
              sink->equality(sink->client, violation.first->result, violation.second->result));
  if (sink->reason)
    reason_cite(sink->reason,
                proof_congruence(sink->problem->meanings.proof,
                                 meaning_of_monomial(sink->problem, violation.first->result),
                                 meaning_of_monomial(sink->problem, violation.second->result)));
  sink->add(sink->client, &lemma);
  VECTOR_FREE(&lemma);
}
